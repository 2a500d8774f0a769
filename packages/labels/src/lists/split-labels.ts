import { checkOptionNames, count, quote, suggest, TfmError } from "@tfm/core";
import { shuffledOrder } from "@tfm/core/internal";
import type { Value } from "../region.js";
import { indicesByLabel } from "./count-labels.js";

/** Which labels are split, and in what order. */
export interface SplitLabelsOptions {
  /** A whole number. With it the split is random, and always the same. Without it, labels go in their order. */
  readonly seed?: number;
  /** Only labels of these values are in any set. */
  readonly include?: readonly (Value | null)[];
  /** Labels of these values are in no set. */
  readonly exclude?: readonly (Value | null)[];
}

/** 0.7 + 0.2 + 0.1 is not quite 1. */
const ROUNDING = 1e-9;

const refuse = (fault: string) => new TfmError("invalid-option", `splitLabels: ${fault}`);

/** Gives, for a value that has `size` labels, where each set ends. */
function cutter(proportions: number | readonly number[]) {
  const parts = [proportions].flat();
  let sum = 0;
  const totals = parts.map((part) => (sum += part));
  const areCounts = parts.every(Number.isInteger);
  if (
    !parts.every((part) => Number.isFinite(part) && part >= 0) ||
    sum === 0 ||
    (!areCounts && sum > 1 + ROUNDING)
  )
    throw refuse(
      `the proportions are ${quote(proportions)}. Give shares that add up to 1 at most, or whole numbers of labels.`,
    );
  return (value: Value | null, size: number): number[] => {
    if (!areCounts)
      return totals.map((total) => Math.min(size, Math.round(total * size + ROUNDING)));
    if (sum <= size) return totals;
    throw refuse(
      `${quote(value)} has ${count(size, "label")}, and the sets need ${sum}. Ask for fewer, give shares, or exclude it.`,
    );
  };
}

function checkedValues(
  name: string,
  given: SplitLabelsOptions["include"],
  present: readonly (Value | null)[],
) {
  if (given === undefined) return undefined;
  const values = new Set([given].flat());
  const absent = [...values].find((value) => !present.includes(value));
  if (absent === undefined) return values;
  throw refuse(
    `${name} holds ${quote(absent)}, which no label is. ${suggest(String(absent), present.map(String))}`,
  );
}

/**
 * Splits a list of labels into sets that each get a share, or a whole number, of every value, as
 * MATLAB's `splitlabels` does. Gives each set's ascending indices, and a last set with the rest.
 */
export function splitLabels(
  labels: ArrayLike<Value | null>,
  proportions: number | readonly number[],
  options: SplitLabelsOptions = {},
): number[][] {
  checkOptionNames("splitLabels", ["seed", "include", "exclude"], options);
  const groups = indicesByLabel("splitLabels", labels);
  const include = checkedValues("include", options.include, [...groups.keys()]);
  const exclude = checkedValues("exclude", options.exclude, [...groups.keys()]);
  const endsFor = cutter(proportions);
  const places =
    options.seed === undefined ? undefined : shuffledOrder(options.seed, labels.length);

  const sets = Array.from({ length: [proportions].flat().length + 1 }, (): number[] => []);
  for (const [value, indices] of groups) {
    if (include?.has(value) === false || exclude?.has(value)) continue;
    if (places) indices.sort((a, b) => places[a]! - places[b]!);
    const ends = [...endsFor(value, indices.length), indices.length];
    indices.forEach((index, rank) => sets[ends.findIndex((end) => rank < end)]!.push(index));
  }
  return sets.map((set) => set.sort((a, b) => a - b));
}
