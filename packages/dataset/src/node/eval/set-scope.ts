// --dataset: labels are scored as the set that the model was trained on has them.
import { listOf, quote, suggest, TfmError } from "@tfm/core";
import type { LabelFile } from "@tfm/labels";
import type { Comparison, ScoredRegion } from "@tfm/mask";
import { applyClassChoices, classOf, fold, stemOf } from "@tfm/project/internal";
import type { DatasetDescription, DatasetRecording } from "../../description.js";
import { splitAt } from "../../split-blocks.js";
import { readRecord } from "../export/record.js";
import { readDatasetDescription } from "../read-description.js";
import type { LabelPart } from "./separate-sites.js";

/** How the set's label files were read, and its recordings, of which a report has pictures. */
const READING = [
  "labelColumn",
  "columns",
  "frequencyUnit",
  "timeUnit",
  "where",
  "encoding",
  "sheet",
  "sampleRate",
  "centerFrequency",
  "dataType",
  "signalFormat",
  "variable",
  "sampleRateVariable",
];

export interface SetScope {
  readonly dataset: DatasetDescription;
  readonly split: string | undefined;
  /** Options that count where the caller gives none. */
  readonly defaults: object;
}

export async function readSetScope(
  path: string | undefined,
  split: string | undefined,
): Promise<SetScope | undefined> {
  if (path === undefined) {
    if (split === undefined) return undefined;
    throw new TfmError("invalid-option", "--split names a split of a set. Add --dataset.");
  }
  const dataset = await readDatasetDescription(path);
  const splits = Object.keys(dataset.splits).filter((name) => dataset.splits[name]!.tiles > 0);
  if (split !== undefined && !splits.includes(split))
    throw new TfmError(
      "invalid-option",
      `The set has no tiles in ${quote(split)}. ${suggest(split, splits)}`,
    );
  const reading = Object.entries(readRecord(path)?.options ?? {}).filter(([name]) =>
    READING.includes(name),
  );
  const { timeExpansion, iq, minOverlap, mix } = dataset;
  return {
    dataset,
    split,
    defaults: {
      ...Object.fromEntries(reading),
      timeExpansion,
      iq,
      minOverlap,
      channel: mix && "mix",
    },
  };
}

/** With the set's names, and without the classes that it left out. A model's labels have those names already. */
export function inClassesOf({ dataset }: SetScope, { side, labels }: LabelPart): LabelFile {
  const { classes, ignore, rename } = dataset;
  const renames = Object.entries(rename).filter(
    ([old]) => side === "truth" || !classes.includes(old),
  );
  const { regions } = applyClassChoices(labels, { ignore, rename: Object.fromEntries(renames) });
  return {
    ...labels,
    regions: regions.filter((region) => region.ignore ?? classes.includes(classOf(region))),
  };
}

const shareEnd = (a: string, b: string) => `/${a}`.endsWith(`/${b}`) || `/${b}`.endsWith(`/${a}`);

/** The set's recording that some labels are about, by the `name` that they were paired under. */
export function recordingIn(
  { dataset }: SetScope,
  name: string,
  parts: readonly LabelPart[],
): DatasetRecording | undefined {
  const byName = dataset.recordings.filter((each) => shareEnd(fold(stemOf(each.name)), name));
  const byFile = (byName.length > 0 ? byName : dataset.recordings).filter(({ labelFiles = [] }) =>
    parts.some(
      (part) => part.side === "truth" && labelFiles.some((file) => shareEnd(file, part.name)),
    ),
  );
  if (byName.length <= 1) return byName[0] ?? (byFile.length === 1 ? byFile[0] : undefined);
  if (byFile.length === 1) return byFile[0];
  const message = `The labels of ${quote(name)} fit ${listOf(byName.map((each) => each.name))} of the set. Name the folder that holds all their label files.`;
  throw new TfmError("ambiguous-recording", message);
}

/** Of a recording that is divided by time, the regions whose middle is in the split. */
export function withinSplit<Pair extends Comparison>(
  pair: Pair,
  recording: DatasetRecording,
  split: string,
): Pair {
  const isIn = ({ time, ignore }: ScoredRegion) =>
    ignore ?? splitAt(recording, (time[0] + time[1]) / 2) === split;
  return { ...pair, truth: pair.truth.filter(isIn), predicted: pair.predicted.filter(isIn) };
}
