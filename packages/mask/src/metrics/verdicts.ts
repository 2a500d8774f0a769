// What became of each region of one comparison, for a report or a review.
import { groupBy } from "@tfm/core/internal";
import { NO_LABEL } from "@tfm/labels";
import type { Comparison, ScoredRegion } from "./evaluate.js";
import { HIGHEST_THRESHOLD, matchGreedily, overlapsOf } from "./match.js";
import { unknownSpans } from "./unknown-spans.js";

/** Positions count in the comparison's lists. */
export interface Verdict {
  /** `excused`: it matches nothing, but lies where the truth is unknown. */
  readonly kind: "hit" | "false" | "excused";
  /** The true region that it matches. For a false alarm, a missed one of another class in its place. */
  readonly truth?: number;
}

/** A verdict for each prediction, as `evaluateRegions` would count it. */
export function judgePredictions({ truth, predicted }: Comparison, iou: number): Verdict[] {
  const threshold = Math.min(iou, HIGHEST_THRESHOLD);
  const knownOf = (regions: readonly ScoredRegion[]) =>
    [...regions.keys()].filter((i) => !regions[i]!.ignore);
  const nameOf = ({ value }: ScoredRegion) => String(value ?? NO_LABEL);
  const ranked = knownOf(predicted).sort(
    (a, b) => (predicted[b]!.score ?? 1) - (predicted[a]!.score ?? 1),
  );

  function pairsOf(
    truths: readonly number[],
    guesses: readonly number[],
  ): (readonly [number, number])[] {
    const overlaps = overlapsOf(
      truths.map((i) => truth[i]!),
      guesses.map((i) => predicted[i]!),
      threshold,
    );
    return matchGreedily(overlaps, threshold).flatMap((match, rank) =>
      match === undefined ? [] : [[guesses[rank]!, truths[match]!] as const],
    );
  }

  const truthsByClass = groupBy(knownOf(truth), (i) => nameOf(truth[i]!));
  const hits = new Map(
    [...groupBy(ranked, (i) => nameOf(predicted[i]!))].flatMap(([name, own]) =>
      pairsOf(truthsByClass.get(name) ?? [], own),
    ),
  );
  const unknown = unknownSpans(truth.filter(({ ignore }) => ignore));
  const alarms = new Set(ranked.filter((i) => !hits.has(i) && !unknown.contain(predicted[i]!)));
  const found = new Set(hits.values());
  const confusions = new Map(
    pairsOf(
      knownOf(truth).filter((i) => !found.has(i)),
      [...alarms],
    ),
  );
  return predicted.map((_, i): Verdict => {
    if (hits.has(i)) return { kind: "hit", truth: hits.get(i) };
    return alarms.has(i) ? { kind: "false", truth: confusions.get(i) } : { kind: "excused" };
  });
}
