import type { Interval, Limits } from "@tfm/dsp";

/** A true region, by its position, that a predicted one overlaps. */
export interface Overlap {
  readonly truth: number;
  readonly iou: number;
}

/** So that rounding does not keep equal boxes from matching at a threshold of 1. */
export const HIGHEST_THRESHOLD = 1 - 1e-10;

const lengthOf = ([from, to]: Interval) => to - from;
const shared = (a: Interval, b: Interval) =>
  Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));

/** By time alone if either spans the whole band. */
function iouOf(a: Limits, b: Limits): number {
  const [heightA, heightB, height] =
    a.frequency && b.frequency
      ? [lengthOf(a.frequency), lengthOf(b.frequency), shared(a.frequency, b.frequency)]
      : [1, 1, 1];
  const both = shared(a.time, b.time) * height;
  return both / (lengthOf(a.time) * heightA + lengthOf(b.time) * heightB - both);
}

/** For each predicted region, the true ones with an IoU of `least` or more, the best first. */
export function overlapsOf(
  truth: readonly Limits[],
  predicted: readonly Limits[],
  least: number,
): Overlap[][] {
  const overlaps = predicted.map((): Overlap[] => []);
  const sides = [truth, predicted] as const;
  const starts = sides
    .flatMap((regions, side) => regions.map(({ time }, index) => ({ at: time[0], side, index })))
    .sort((a, b) => a.at - b.at);
  // Only regions that are under way at the same time are compared.
  const open = [new Set<number>(), new Set<number>()];
  for (const { at, side, index } of starts) {
    const others = open[1 - side]!;
    for (const other of others) {
      const [t, p] = side === 0 ? [index, other] : [other, index];
      if (sides[1 - side]![other]!.time[1] <= at) others.delete(other);
      const iou = iouOf(truth[t]!, predicted[p]!);
      if (iou >= least) overlaps[p]!.push({ truth: t, iou });
    }
    open[side]!.add(index);
  }
  // Of equals, COCO takes the later.
  return overlaps.map((list) => list.sort((a, b) => b.iou - a.iou || b.truth - a.truth));
}

/** For each prediction, in order of falling score: the best true region that is still free, if any. */
export function matchGreedily(
  ranked: readonly (readonly Overlap[])[],
  threshold: number,
): (number | undefined)[] {
  const taken = new Set<number>();
  return ranked.map((overlaps) => {
    const best = overlaps.find(({ truth, iou }) => iou >= threshold && !taken.has(truth));
    if (best) taken.add(best.truth);
    return best?.truth;
  });
}

/** A prediction that counts. */
export interface Ranked {
  readonly score: number;
  readonly isHit: boolean;
}

/** The counts that each threshold would give, from the highest. `ranked` falls in score. */
export function curveOf(ranked: readonly Ranked[]) {
  let matched = 0;
  return ranked.flatMap(({ score, isHit }, rank) => {
    if (isHit) matched++;
    return ranked[rank + 1]?.score === score
      ? []
      : { threshold: score, predicted: rank + 1, matched };
  });
}

/** COCO's AP: the mean, at recalls 0, 0.01 … 1, of the best precision at that recall or beyond. */
export function averagePrecision(hits: readonly boolean[], truths: number): number {
  const precisions: number[] = [];
  hits.forEach((isHit, rank) => {
    if (isHit) precisions.push((precisions.length + 1) / (rank + 1));
  });
  for (let i = precisions.length - 2; i >= 0; i--)
    precisions[i] = Math.max(precisions[i]!, precisions[i + 1]!);
  let [sum, found] = [0, 1];
  for (let point = 0; point <= 100; point++) {
    // Not point / 100: this rounds as COCO's own recall points do.
    while (found / truths < point * 0.01) found++;
    sum += precisions[found - 1] ?? 0;
  }
  return sum / 101;
}
