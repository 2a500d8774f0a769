import { checkOptionNames, quote, resolveOptions, TfmError } from "@tfm/core";
import { frameStarts, SPACING_OPTIONS } from "@tfm/core/internal";
import type { FrameSpacing } from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";
import type { MaskReport } from "../report.js";
import type { CatMask } from "../signal-mask/results.js";
import { signalMask } from "../signal-mask/signal-mask.js";
import { consolidator } from "./consolidate.js";

/** How the labels of a frame's samples become one. Samples without a label have no say. */
export type ConsolidationMethod = "none" | "mode" | "priority" | "max" | "median" | "mean";

/** How labels are cut into frames. */
export interface FrameLabelsOptions<
  Method extends ConsolidationMethod = ConsolidationMethod,
> extends FrameSpacing {
  /** Default `none`, which keeps a label for each sample. `max`, `median` and `mean` are for numbers. */
  readonly consolidationMethod?: Method;
  /** Every value, the winner first. It also settles overlaps and ties. By default the lowest wins, or `true`. */
  readonly priorityList?: readonly Value[];
  /** Labels that come before these: the `finalCondition` of the call before. */
  readonly initialCondition?: readonly (Value | null)[];
  /** What becomes of a last frame that the labels do not fill. Default `drop`. */
  readonly incompleteFrameRule?: "drop" | "padwithmissing";
  /** For regions, in samples. By default they end with the last region. */
  readonly signalLength?: number;
  /** For regions, in Hz. Without it, their limits are samples. */
  readonly sampleRate?: number;
}

/** The labels of each frame. Null is no label. */
export interface LabelFrames<Method extends ConsolidationMethod = "none"> {
  /** For each frame a list of its samples' labels or, if they were consolidated, one label. */
  readonly labels: (Method extends "none" ? (Value | null)[] : Value | null)[];
  /** The labels of the dropped frame. */
  readonly finalCondition: (Value | null)[];
  /** The `initialIndex` for the labels that follow. */
  readonly finalIndex: number;
  /** For regions: what became of each on the way to samples. */
  readonly report?: MaskReport;
}

type Source = ArrayLike<Value | null> | readonly Region[] | CatMask;

const SCHEMA = {
  ...SPACING_OPTIONS,
  consolidationMethod: {
    type: "string",
    enum: ["none", "mode", "priority", "max", "median", "mean"],
    description: "One label a frame",
  },
  incompleteFrameRule: {
    type: "string",
    enum: ["drop", "padwithmissing"],
    description: "The last frame",
  },
  signalLength: {
    type: "integer",
    minimum: 0,
    unit: "samples",
    description: "The signal's length",
  },
  sampleRate: { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "The sample rate" },
} as const;

const refuse = (fault: string) => new TfmError("invalid-option", `frameLabels: ${fault}`);

function paintRegions(
  regions: readonly Region[],
  { signalLength, sampleRate, priorityList }: FrameLabelsOptions,
): CatMask {
  const mask = signalMask(regions, {
    sampleRate,
    overlapAction: "prioritizeByList",
    maskPriority: priorityList,
  });
  const length =
    signalLength ??
    mask.roimask().regions.reduce((end, { samples }) => Math.max(end, samples[1]), 0);
  if (length === Infinity) throw refuse("a region has an open end. Give the signalLength.");
  return mask.catmask(length);
}

const labelsOf = ({ data, values, report }: CatMask) => ({
  sequence: Array.from(data, (index) => values[index - 1] ?? null),
  report,
});

function checkedLabel(label: unknown, sample: number): Value | null {
  if (label == null || Number.isNaN(label)) return null;
  if (["boolean", "number", "string"].includes(typeof label)) return label as Value;
  throw refuse(
    `label ${sample} is ${quote(label)}. Give true or false, a number, a string, or null.`,
  );
}

function sequenceOf(
  source: Source,
  options: FrameLabelsOptions,
): { sequence: (Value | null)[]; report?: MaskReport } {
  const isForRegions = (options.signalLength ?? options.sampleRate) !== undefined;
  const first: unknown = Array.isArray(source) ? source[0] : null;
  if ((typeof first === "object" && first !== null) || (first === undefined && isForRegions))
    return labelsOf(paintRegions(source as readonly Region[], options));
  if (isForRegions) throw refuse("signalLength and sampleRate are for regions. Leave them out.");
  if (Array.isArray(source) || ArrayBuffer.isView(source))
    return { sequence: Array.from(source as ArrayLike<unknown>, checkedLabel) };
  if ("values" in Object(source)) return labelsOf(source as CatMask);
  throw refuse(
    `the labels are ${quote(source)}. Give a list with one for each sample, regions, or a catmask.`,
  );
}

/** Cuts labels into the frames of `frameSignal`, as MATLAB's `framelbl` does: one for each sample, regions, or a `catmask`. */
export function frameLabels<Method extends ConsolidationMethod = "none">(
  source: ArrayLike<Value | null> | readonly Region[] | CatMask,
  frameLength: number,
  options: FrameLabelsOptions<Method> = {},
): LabelFrames<Method> {
  checkOptionNames(
    "frameLabels",
    [...Object.keys(SCHEMA), "priorityList", "initialCondition"],
    options,
  );
  const { priorityList, initialCondition = [], ...plain } = options;
  resolveOptions("frameLabels", SCHEMA, plain);
  const { sequence, report } = sequenceOf(source, options);
  const all = Array.from(initialCondition, checkedLabel).concat(sequence);
  const pads = plain.incompleteFrameRule === "padwithmissing";
  const { starts, next } = frameStarts("frameLabels", all.length, frameLength, plain, pads);

  const method: ConsolidationMethod = plain.consolidationMethod ?? "none";
  const values = [...new Set(all)].filter((label) => label !== null);
  const consolidate = method === "none" ? undefined : consolidator(method, values, priorityList);
  const labels = starts.map((start) => {
    if (!consolidate) return Array.from({ length: frameLength }, (_, i) => all[start + i] ?? null);
    const present = all.slice(start, start + frameLength).filter((label) => label !== null);
    return present.length > 0 ? consolidate(present) : null;
  });
  return {
    labels: labels as LabelFrames<Method>["labels"],
    finalCondition: pads ? [] : all.slice(next),
    finalIndex: Math.max(0, next - all.length),
    ...(report && { report }),
  };
}
