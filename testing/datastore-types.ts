// Checked by tsc and never run: results follow their arguments, without casts.
import { expectTypeOf } from "vitest";
import type { TFMap } from "../packages/dsp/src/index.js";
import {
  labeledSignalSet,
  type LabeledSignalSet,
  type MemberSignal,
  signalLabelDefinition,
} from "../packages/labels/src/index.js";
import type {
  BinaryMask,
  MaskFormat,
  MaskReport,
  PerPixelMask,
  XywhMask,
} from "../packages/mask/src/index.js";
import type { Image } from "../packages/render/src/index.js";
import { arrayDatastore, createDatastores } from "../packages/datastore/src/index.js";
import { labeledSetFromFolder, signalDatastore } from "../packages/datastore/src/node.js";
declare const plugin: MaskFormat<bigint>;
declare const loose: LabeledSignalSet;
const set = labeledSignalSet(
  [[1]],
  [
    signalLabelDefinition("Call", { labelType: "roiTimeFrequency" }),
    signalLabelDefinition("Site", { labelDataType: "string" }),
  ],
);
const raw = createDatastores(set, ["Site"]);
expectTypeOf(await raw.signals.combine(raw.labels).preview()).toEqualTypeOf<
  [readonly MemberSignal[], string | null]
>();
const image = createDatastores(set, ["Call"], {
  timeFrequencyImageSize: [2, 2],
  timeFrequencyLabelFormat: "xywh",
});
expectTypeOf(await image.signals.combine(image.labels).preview()).toEqualTypeOf<
  [Image, XywhMask]
>();
expectTypeOf((await image.labels.read()).info.report).toEqualTypeOf<MaskReport>();
const both = createDatastores(set, ["Call", "Site"], { pixelType: "binary" });
expectTypeOf(await both.signals.preview()).toEqualTypeOf<TFMap>();
expectTypeOf(await both.labels.preview()).toEqualTypeOf<{
  readonly Call: BinaryMask;
  readonly Site: string | null;
}>();
expectTypeOf((await both.labels.read()).info.labels.Call.report).toEqualTypeOf<MaskReport>();
expectTypeOf(
  await createDatastores(loose, ["x"], { colormap: "gray" }).labels.preview(),
).toEqualTypeOf<PerPixelMask>();
expectTypeOf(
  await createDatastores(set, ["Call"], { timeFrequencyLabelFormat: plugin }).labels.preview(),
).toEqualTypeOf<bigint>();
const [n, s] = [arrayDatastore([1]), arrayDatastore(["a"])];
expectTypeOf(await n.combine(s, { readOrder: "sequential" }).preview()).toEqualTypeOf<
  number | string
>();
expectTypeOf(await n.combine(s, n).shuffle(1).batch(2).preview()).toEqualTypeOf<
  [number, string, number][]
>();
labeledSignalSet((await signalDatastore("a")).shuffle(1).partition(2, 0));
expectTypeOf(
  (await labeledSetFromFolder("a")).set.getLabelValues(0, "Label")[0]!.value,
).toEqualTypeOf<string | null>();
