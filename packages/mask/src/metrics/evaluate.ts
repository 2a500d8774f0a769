import {
  compareText,
  type OptionSchema,
  type Problem,
  quote,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { misnamedFields, withoutIndex } from "@tfm/core/internal";
import type { Interval, Limits } from "@tfm/dsp";
import { NO_LABEL, type Value } from "@tfm/labels";
import { withoutUnknown } from "../regions.js";
import {
  averagePrecision,
  curveOf,
  HIGHEST_THRESHOLD,
  type Ranked,
  matchGreedily,
  type Overlap,
  overlapsOf,
} from "./match.js";
import { unionArea } from "./union-area.js";
import { type UnknownSpans, unknownSpans } from "./unknown-spans.js";

/** A region with finite limits and some area. Without `frequency` it is compared by time alone. */
export interface ScoredRegion extends Limits {
  readonly value: Value | null;
  /** Higher is surer. Default 1. */
  readonly score?: number;
  /** An unknown span is not scored. In the truth, it excuses a prediction that lies half in it. */
  readonly ignore?: true;
}

/** The true and the predicted regions of one channel of one recording. */
export interface Comparison {
  readonly truth: readonly ScoredRegion[];
  readonly predicted: readonly ScoredRegion[];
}

/** Counts of regions, and measures from 0 to 1. A measure is null where it would divide by zero. */
export interface Scores {
  readonly truth: number;
  /** Without those that match nothing and lie in an unknown span. */
  readonly predicted: number;
  /** Pairs at the IoU threshold, which `precision`, `recall`, `f1` and `ap` also go by. */
  readonly matched: number;
  readonly precision: number | null;
  readonly recall: number | null;
  readonly f1: number | null;
  /** Average precision, at 101 recall points. */
  readonly ap: number | null;
  /** COCO's: the mean of AP at IoU 0.50, 0.55 … 0.95. */
  readonly mAP: number | null;
  /** Shared over covered area, in seconds × Hz. By time alone in a class with whole-band regions. */
  readonly pixelIoU: number | null;
  /** Of a class whose predictions differ in score: the least score that gives the best F1, and that F1. */
  readonly best?: { readonly threshold: number; readonly f1: number };
}

/** How well predictions agree with the truth. */
export interface Evaluation {
  /** The threshold. */
  readonly iou: number;
  /** Sorted by name. */
  readonly classes: readonly (Scores & { readonly value: string })[];
  /** Counts are pooled. `ap`, `mAP` and `pixelIoU` are means over the classes that have one. */
  readonly overall: Scores;
  /** Present if regions have misnamed fields. */
  readonly problems?: readonly Problem[];
}

/** A comparison's regions of one class, and where its truth is unknown. */
interface ClassPart extends Record<keyof Comparison, ScoredRegion[]> {
  readonly unknown: UnknownSpans;
}

const SCHEMA: OptionSchema<{ iou: number }> = {
  iou: {
    type: "number",
    description: "The least IoU of a match",
    exclusiveMinimum: 0,
    maximum: 1,
    default: 0.5,
  },
};
const COCO_THRESHOLDS = Array.from({ length: 10 }, (_, i) => 0.5 + i * ((0.95 - 0.5) / 9));

const ratio = (part: number, whole: number) => (whole > 0 ? part / whole : null);
const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);
function mean(values: readonly (number | null)[]): number | null {
  const known = values.filter((value) => value !== null);
  return ratio(sum(known), known.length);
}

function counted(truth: number, predicted: number, matched: number) {
  const [precision, recall] = [ratio(matched, predicted), ratio(matched, truth)];
  return {
    truth,
    predicted,
    matched,
    precision,
    recall,
    f1: ratio(2 * matched, truth + predicted),
  };
}

function pixelIoU(comparisons: readonly ClassPart[]): number | null {
  const hasBands = comparisons.every(({ truth, predicted }) =>
    [...truth, ...predicted].every(({ frequency }) => frequency),
  );
  const areaOf = (regions: readonly Limits[]) =>
    unionArea(
      regions.map(({ time, frequency }) => ({ time, frequency: hasBands ? frequency! : [0, 1] })),
    );
  const covered = sum(comparisons.map(({ truth, predicted }) => areaOf([...truth, ...predicted])));
  const apart = sum(comparisons.map(({ truth, predicted }) => areaOf(truth) + areaOf(predicted)));
  const excused = comparisons.map(({ truth, predicted, unknown }) => {
    const parts = predicted.flatMap((region) => unknown.partsOf(region));
    return parts.length === 0 ? 0 : areaOf([...truth, ...parts]) - areaOf(truth);
  });
  const judged = covered - sum(excused);
  return ratio(Math.min(Math.max(apart - covered, 0), judged), judged);
}

function bestOf(hits: readonly Ranked[], truths: number): Pick<Scores, "best"> {
  const points = curveOf(hits).map(({ threshold, predicted, matched }) => ({
    threshold,
    f1: (2 * matched) / (truths + predicted),
  }));
  const best = points.reduce((a, b) => (b.f1 > a.f1 ? b : a), { threshold: 1, f1: 0 });
  return points.length > 1 && best.f1 > 0 ? { best } : {};
}

function scoreClass(comparisons: readonly ClassPart[], iou: number): Scores {
  const found: { score: number; overlaps: Overlap[]; isExcused: boolean }[] = [];
  let truths = 0;
  for (const { truth, predicted, unknown } of comparisons) {
    overlapsOf(truth, predicted, Math.min(iou, 0.5)).forEach((own, i) => {
      const overlaps = own.map((overlap) => ({ ...overlap, truth: truths + overlap.truth }));
      const region = predicted[i]!;
      found.push({ score: region.score ?? 1, overlaps, isExcused: unknown.contain(region) });
    });
    truths += truth.length;
  }
  const ranked = found.sort((a, b) => b.score - a.score).map(({ overlaps }) => overlaps);
  const apOf = (hits: readonly Ranked[]) =>
    truths > 0
      ? averagePrecision(
          hits.map(({ isHit }) => isHit),
          truths,
        )
      : null;
  const hitsAt = (threshold: number) =>
    matchGreedily(ranked, threshold).flatMap((truth, rank): Ranked | [] => {
      const { score, isExcused } = found[rank]!;
      return truth === undefined && isExcused ? [] : { score, isHit: truth !== undefined };
    });
  const hits = hitsAt(Math.min(iou, HIGHEST_THRESHOLD));
  return {
    ...counted(truths, hits.length, hits.filter(({ isHit }) => isHit).length),
    ...bestOf(hits, truths),
    ap: apOf(hits),
    mAP: mean(COCO_THRESHOLDS.map((threshold) => apOf(hitsAt(threshold)))),
    pixelIoU: pixelIoU(comparisons),
  };
}

function checkRegion({ time, frequency, score = 1 }: ScoredRegion): void {
  const isSound = ([from, to]: Interval) => from < to && Number.isFinite(to - from);
  if (isSound(time) && (!frequency || isSound(frequency)) && Number.isFinite(score)) return;
  const message = `The region at ${quote(time)} cannot be scored. Give it finite, rising limits and a finite score.`;
  throw new TfmError("invalid-region", message);
}

/** Scores predictions as COCO does, but with no cap on their number. `iou` is 0.5 by default. */
export function evaluateRegions(
  comparisons: readonly Comparison[],
  options: { readonly iou?: number } = {},
): Evaluation {
  options = withoutIndex(options, arguments);
  const { iou } = resolveOptions("evaluateRegions", SCHEMA, options);
  const byClass = new Map<string, ClassPart[]>();
  for (const comparison of comparisons) {
    const parts = new Map<string, ClassPart>();
    comparison.truth.forEach(checkRegion);
    comparison.predicted.forEach(checkRegion);
    const unknown = unknownSpans(comparison.truth.filter(({ ignore }) => ignore));
    for (const side of ["truth", "predicted"] as const) {
      for (const region of withoutUnknown(comparison[side])) {
        const name = String(region.value ?? NO_LABEL);
        if (!parts.has(name)) parts.set(name, { truth: [], predicted: [], unknown });
        parts.get(name)![side].push(region);
      }
    }
    for (const [name, part] of parts) if (!byClass.get(name)?.push(part)) byClass.set(name, [part]);
  }
  const classes = [...byClass]
    .sort(([a], [b]) => compareText(a, b))
    .map(([value, parts]) => ({ value, ...scoreClass(parts, iou) }))
    .filter(({ truth, predicted }) => truth + predicted > 0);
  const total = (key: "truth" | "predicted" | "matched") => sum(classes.map((each) => each[key]));
  const meanOf = (key: "ap" | "mAP" | "pixelIoU") => mean(classes.map((each) => each[key]));
  const overall = {
    ...counted(total("truth"), total("predicted"), total("matched")),
    ap: meanOf("ap"),
    mAP: meanOf("mAP"),
    pixelIoU: meanOf("pixelIoU"),
  };
  const problems = misnamedFields(
    comparisons.flatMap(({ truth, predicted }) => [...truth, ...predicted]),
  );
  return { iou, classes, overall, ...(problems.length > 0 && { problems }) };
}
