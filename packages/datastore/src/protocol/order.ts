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

/** One of `parts` runs of neighbours, whose sizes differ by one at most. */
export function partitionOrder(parts: number, index: number, length: number): number[] {
  checkCount("The number of partitions", parts);
  checkIndex(index, parts, "partition");
  const startOf = (part: number) => Math.ceil((part * length) / parts);
  return range(startOf(index), startOf(index + 1));
}
