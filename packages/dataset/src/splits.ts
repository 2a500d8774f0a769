import { chanceOf } from "./seeded.js";

/** Recordings that must stay on one side of every split. */
export interface Group {
  readonly name: string;
  readonly tiles: number;
  /** Regions by class. */
  readonly classes: ReadonlyMap<string, number>;
  /** Its split, if that is settled. */
  readonly fixed?: number;
}

// What a split is charged, beside the squared error of its share of each class.
/** For each class that there is: the shares of tiles come first. */
const TILE_WEIGHT = 10;
/** For lacking a class. The first split learns from it, and is charged three times. */
const MISSING_CLASS = 1;
/** With `trainsOnAll`, for a class that the first split lacks: more than all else together. */
const UNLEARNT_CLASS = 1e6;
const TRIALS_PER_GROUP = 200;
const MOST_TRIALS = 100_000;

/**
 * Each group's split, as an index into `shares`. Large groups are placed first, where they do most
 * good, and seeded moves and swaps then mend what they can. A split with a share gets a group if
 * there are enough. Groups whose split is settled stay there, and the others make up for them.
 */
export function assignSplits(
  groups: readonly Group[],
  shares: readonly number[],
  seed: number,
  trainsOnAll = false,
): number[] {
  const names = [...new Set(groups.flatMap(({ classes }) => [...classes.keys()]))];
  const featureOf = new Map(names.map((name, i) => [name, i + 1]));
  // Feature 0 is tiles, and the others are classes.
  const amounts = groups.map(({ tiles, classes }) => [
    [0, tiles] as const,
    ...Array.from(classes, ([name, amount]) => [featureOf.get(name)!, amount] as const),
  ]);
  const totals = new Float64Array(names.length + 1);
  for (const [feature, amount] of amounts.flat()) totals[feature]! += amount;
  const held = shares.map(() => new Float64Array(totals.length));
  const open = [...shares.keys()].filter((split) => shares[split]! > 0);
  const tileWeight = TILE_WEIGHT * Math.max(1, names.length);
  const unlearnt = trainsOnAll ? UNLEARNT_CLASS : 3 * MISSING_CLASS;

  function charge(split: number, feature: number): number {
    const amount = held[split]![feature]!;
    const error = (amount / (totals[feature]! || 1) - shares[split]!) ** 2;
    if (feature > 0) return error + (amount > 0 ? 0 : split === open[0] ? unlearnt : MISSING_CLASS);
    return tileWeight * (error + (amount > 0 ? 0 : 10 * (shares.length - split)));
  }

  /** Adds a group to a split or takes it out, and gives the change in the charge. */
  function shift(group: number, split: number, sign: 1 | -1): number {
    return amounts[group]!.reduce((change, [feature, amount]) => {
      const before = charge(split, feature);
      held[split]![feature]! += sign * amount;
      return change + charge(split, feature) - before;
    }, 0);
  }

  // Sizes are compared coarsely, so that the seed decides among groups that are alike.
  const rank = groups.map(
    ({ name, tiles }) => Math.floor(Math.log2(tiles + 1) / 2) + chanceOf(seed, name),
  );
  const splitOf = groups.map(({ fixed }) => fixed ?? open[0]!);
  const free = [...groups.keys()].filter((group) => groups[group]!.fixed === undefined);
  for (const [group, { fixed }] of groups.entries())
    if (fixed !== undefined) shift(group, fixed, 1);
  for (const group of free.toSorted((a, b) => rank[b]! - rank[a]!)) {
    const changes = open.map((split) => [shift(group, split, 1), shift(group, split, -1)][0]!);
    shift(group, (splitOf[group] = open[changes.indexOf(Math.min(...changes))]!), 1);
  }

  function move(group: number, split: number): number {
    const change = shift(group, splitOf[group]!, -1) + shift(group, split, 1);
    splitOf[group] = split;
    return change;
  }

  for (let trial = 0; trial < Math.min(TRIALS_PER_GROUP * free.length, MOST_TRIALS); trial++) {
    const [a, b] = ["a", "b"].map(
      (key) => free[Math.floor(chanceOf(seed, `${trial}${key}`) * free.length)],
    ) as [number, number];
    const [from, to] = [splitOf[a]!, splitOf[b]!];
    if (from === to) continue;
    const change = move(a, to) + (trial % 2 === 0 ? move(b, from) : 0);
    if (change < -1e-9) continue;
    move(a, from);
    move(b, to);
  }
  return splitOf;
}
