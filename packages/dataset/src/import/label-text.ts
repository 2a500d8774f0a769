// From one recording's predictions to its label file, for `import` and `predict` alike.
import { type OptionSchema, resolveOptions } from "@tfm/core";
import { formatLabels, type FormatLabelsOptions, type Region } from "@tfm/labels";
import { baseNameOf } from "@tfm/project/internal";
import type { TileSettings } from "../description.js";
import { joinGaps } from "./join-gaps.js";
import type { Joined, Prediction } from "./prediction.js";
import { type PredictedRecording, regionMaker } from "./to-region.js";

/** Which predictions are kept, and how they are written. */
export interface PredictionOptions {
  /** The label format to write. Default `raven`, and `tfm` with `outlines`. */
  readonly to?: string;
  /** Predictions that score less are dropped. One without a score counts as 1. */
  readonly minScore?: number;
  /** In a mask's own pixels. Connected regions with fewer are dropped. Default 1. */
  readonly minSize?: number;
  /** The least probability that puts a pixel in a class. Default 0.5. */
  readonly threshold?: number;
  /** In seconds. Predictions of one class that are no further apart become one. */
  readonly joinGap?: number;
  /** Keeps the outline of each polygon or mask as its region's `shape`. */
  readonly outlines?: boolean;
  /** Replace label files that exist. */
  readonly overwrite?: boolean;
}

export type PredictionSettings = PredictionOptions &
  Required<Pick<PredictionOptions, "to" | "minSize" | "threshold">>;

const SCHEMA: OptionSchema<PredictionSettings> = {
  to: { type: "string", description: "The label format", default: "raven" },
  minScore: { type: "number", description: "The least score" },
  minSize: {
    type: "integer",
    description: "The least size",
    minimum: 0,
    default: 1,
    unit: "pixels",
  },
  threshold: {
    type: "number",
    description: "The least probability",
    exclusiveMinimum: 0,
    maximum: 1,
    default: 0.5,
  },
  joinGap: { type: "number", description: "The longest gap", minimum: 0, unit: "s" },
  outlines: { type: "boolean", description: "Keep outlines" },
  overwrite: { type: "boolean", description: "Replace label files" },
};

/** With the caller's `own` options, in one check, so that a misspelt one is offered all. */
export function predictionSettings<Own extends object>(
  owner: string,
  own: OptionSchema<Own>,
  given: PredictionOptions,
): PredictionSettings & Own {
  const to = given.to ?? (given.outlines ? "tfm" : undefined);
  const schema = { ...own, ...SCHEMA } as OptionSchema<PredictionSettings & Own>;
  return resolveOptions(owner, schema, { ...given, to });
}

export const isTooWeak = ({ score = 1 }: Prediction, minScore = -Infinity): boolean =>
  score < minScore;

/** What became of the predictions so far, counted in the pieces that were read. */
export type Tally = Record<"faulty" | "lowScore" | "tooSmall" | "outside" | "joined", number>;

export const emptyTally = (): Tally => ({
  faulty: 0,
  lowScore: 0,
  tooSmall: 0,
  outside: 0,
  joined: 0,
});

/** One recording's predictions as regions, in order. Those that are dropped or joined are counted. */
export function keptRegions(
  predictions: readonly Joined[],
  recording: PredictedRecording,
  { tiling, mix }: TileSettings,
  { minScore, minSize, joinGap }: PredictionSettings,
  tally: Tally,
): Region[] {
  const toRegion = regionMaker(tiling, mix);
  // A box that is to be dropped must not stretch another.
  const isLost = (each: Joined) =>
    each.size === undefined && (isTooWeak(each, minScore) || !toRegion(each, recording));
  const whole =
    joinGap === undefined
      ? predictions
      : [
          ...joinGaps(
            predictions.filter((each) => !isLost(each)),
            joinGap,
            tiling,
          ),
          ...predictions.filter(isLost),
        ];
  const regions: Region[] = [];
  for (const prediction of whole) {
    const region = toRegion(prediction, recording);
    if (isTooWeak(prediction, minScore)) tally.lowScore += prediction.pieces;
    else if ((prediction.size ?? Infinity) < minSize) tally.tooSmall += prediction.pieces;
    else if (!region) tally.outside += prediction.pieces;
    else {
      regions.push(region);
      tally.joined += prediction.pieces - 1;
    }
  }
  const lowOf = ({ frequency }: Region) => frequency?.[0] ?? 0;
  return regions.sort((a, b) => a.time[0] - b.time[0] || lowOf(a) - lowOf(b));
}

/** `options` has the format, the file's `name`, and for radio the first centre frequency. */
export function labelText(
  regions: readonly Region[],
  { name, sampleRate, duration }: PredictedRecording,
  { tiling: { complex } }: TileSettings,
  options: FormatLabelsOptions,
) {
  const centerFrequency = options.centerFrequency ?? (complex ? 0 : undefined);
  return formatLabels(
    { regions, recording: baseNameOf(name), name: options.name },
    { ...options, sampleRate, duration, centerFrequency, complex },
  );
}
