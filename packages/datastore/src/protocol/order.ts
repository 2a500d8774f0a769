// Which items a view takes. These depend on a length alone, so datastores of one length stay in step.
import { count, quote, TfmError } from "@tfm/core";

export const range = (from: number, to: number): number[] =>
  Array.from({ length: to - from }, (_, i) => from + i);

export function checkCount(name: string, value: number): void {
  if (Number.isSafeInteger(value) && value > 0) return;
  const message = `${name} is ${quote(value)}, but must be a whole number above 0.`;
  throw new TfmError("invalid-option", message);
}

export function checkIndex(index: unknown, length: number, noun = "item"): asserts index is number {
  if (typeof index === "number" && Number.isInteger(index) && index >= 0 && index < length) return;
  const message = `There is no ${noun} ${quote(index)} among ${count(length, noun)}, counted from 0.`;
  throw new TfmError("invalid-index", message);
}

/** Checked indices, from indices or from one flag an item. */
export function subsetOrder(
  selection: Iterable<number> | Iterable<boolean>,
  length: number,
): number[] {
  if (!(Symbol.iterator in Object(selection))) {
    const message = `subset got ${quote(selection)}. Give a list of indices, or of one flag an item.`;
    throw new TfmError("invalid-option", message);
  }
  const given: unknown[] = [...selection];
  if (given.length === 0 || given.some((flag) => typeof flag !== "boolean")) {
    return given.map((index) => {
      checkIndex(index, length);
      return index;
    });
  }
  if (given.length !== length) {
    const message = `subset got ${count(given.length, "flag")} for ${count(length, "item")}. Give one for each.`;
    throw new TfmError("length-mismatch", message);
  }
  return range(0, length).filter((index) => given[index]);
}

/** MurmurHash3's 32-bit finalizer: neighbouring inputs give unrelated outputs. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return (twice ^ (twice >>> 16)) >>> 0;
}

/** A Fisher-Yates shuffle. People rely on a seed's order, so it must never change. */
export function shuffledOrder(seed: number, length: number): number[] {
  if (!Number.isSafeInteger(seed)) {
    const message = `The seed is ${quote(seed)}. Give shuffle a whole number, such as the epoch.`;
    throw new TfmError("invalid-option", message);
  }
  let state = scramble(seed ^ scramble(Math.floor(seed / 2 ** 32)));
  const order = range(0, length);
  for (let last = length - 1; last > 0; last--) {
    state = (state + 0x9e3779b9) >>> 0;
    const pick = Math.floor((scramble(state) / 2 ** 32) * (last + 1));
    [order[last], order[pick]] = [order[pick]!, order[last]!];
  }
  return order;
}

/** One of `parts` runs of neighbours, whose sizes differ by one at most. */
export function partitionOrder(parts: number, index: number, length: number): number[] {
  checkCount("The number of partitions", parts);
  checkIndex(index, parts, "partition");
  const startOf = (part: number) => Math.ceil((part * length) / parts);
  return range(startOf(index), startOf(index + 1));
}
