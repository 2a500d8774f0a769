// What a report shows of an evaluation: the errors, the confusions, and each class's curve.
import { groupBy } from "@tfm/core/internal";
import { NO_LABEL } from "@tfm/labels";
import type { Comparison, ScoredRegion } from "@tfm/mask";
import { curveOf, judgePredictions } from "@tfm/mask/internal";

export interface Mistake<Pair> {
  readonly kind: "miss" | "false alarm";
  readonly region: ScoredRegion;
  readonly pair: Pair;
}

export interface Findings<Pair> {
  readonly mistakes: readonly Mistake<Pair>[];
  /** Counts by true and then by predicted class. Null is nothing. */
  readonly confusions: ReadonlyMap<string | null, ReadonlyMap<string | null, number>>;
  readonly curves: ReadonlyMap<string, ReturnType<typeof curveOf>>;
}

export const classNameOf = ({ value }: ScoredRegion): string => String(value ?? NO_LABEL);

export function findingsOf<Pair extends Comparison>(
  pairs: readonly Pair[],
  iou: number,
): Findings<Pair> {
  const mistakes: Mistake<Pair>[] = [];
  const ranked: { name: string; score: number; isHit: boolean }[] = [];
  const confusions = new Map<string | null, Map<string | null, number>>();
  function confuse(truth: ScoredRegion | undefined, predicted: ScoredRegion | undefined): void {
    const [from, to] = [truth, predicted].map((region) =>
      region ? classNameOf(region) : null,
    ) as [string, string];
    const row = confusions.get(from) ?? confusions.set(from, new Map()).get(from)!;
    row.set(to, (row.get(to) ?? 0) + 1);
  }

  for (const pair of pairs) {
    const verdicts = judgePredictions(pair, iou);
    verdicts.forEach(({ kind, truth = -1 }, i) => {
      const region = pair.predicted[i]!;
      if (kind === "excused") return;
      ranked.push({ name: classNameOf(region), score: region.score ?? 1, isHit: kind === "hit" });
      confuse(pair.truth[truth], region);
      if (kind === "false") mistakes.push({ kind: "false alarm", region, pair });
    });
    const met = new Map(verdicts.map(({ kind, truth }) => [truth, kind]));
    pair.truth.forEach((region, i) => {
      if (region.ignore ?? met.get(i) === "hit") return;
      mistakes.push({ kind: "miss", region, pair });
      if (!met.has(i)) confuse(region, undefined);
    });
  }
  const byClass = groupBy(
    ranked.sort((a, b) => b.score - a.score),
    ({ name }) => name,
  );
  return {
    mistakes,
    confusions,
    curves: new Map(Array.from(byClass, ([name, own]) => [name, curveOf(own)])),
  };
}

/** The surest false alarms, or the longest misses, of each class in turn. */
export function worstOf<Pair>(
  mistakes: readonly Mistake<Pair>[],
  kind: Mistake<Pair>["kind"],
  most: number,
): Mistake<Pair>[] {
  const lengthOf = ({ region: { time } }: Mistake<Pair>) => time[1] - time[0];
  const sorted = mistakes
    .filter((mistake) => mistake.kind === kind)
    .sort((a, b) => (b.region.score ?? 1) - (a.region.score ?? 1) || lengthOf(b) - lengthOf(a));
  const lists = [...groupBy(sorted, ({ region }) => classNameOf(region)).values()];
  return Array.from({ length: most }, (_, turn) => lists.flatMap((list) => list[turn] ?? []))
    .flat()
    .slice(0, most);
}
