import { listOf, TfmError } from "@tfm/core";
import { range } from "./order.js";

/** What one read gives: the data, and where it came from. */
export interface Item<Data, Info> {
  readonly data: Data;
  readonly info: Info;
}

/** All that a datastore needs of its source. Indices are checked before they get here. */
export interface Items<Data, Info> {
  readonly length: number;
  readAt(index: number): Item<Data, Info> | Promise<Item<Data, Info>>;
}

const unzip = <Data, Info>(items: readonly Item<Data, Info>[]): Item<Data[], Info[]> => ({
  data: items.map(({ data }) => data),
  info: items.map(({ info }) => info),
});

/** Items [from, to) as one. They are read in turn, so a large batch opens one file at a time. */
export async function readRange<Data, Info>(
  items: Items<Data, Info>,
  from: number,
  to: number,
): Promise<Item<Data[], Info[]>> {
  const read: Item<Data, Info>[] = [];
  for (const index of range(from, Math.min(to, items.length))) read.push(await items.readAt(index));
  return unzip(read);
}

export function sideBySide<Data, Info>(parts: readonly Items<Data, Info>[]): Items<Data[], Info[]> {
  const lengths = parts.map(({ length }) => length);
  if (lengths.some((length) => length !== lengths[0])) {
    const message = `Datastores side by side must be equally long, but these have ${listOf(lengths)} items. Take the same subset of each, or combine them with { readOrder: "sequential" }.`;
    throw new TfmError("length-mismatch", message);
  }
  return {
    length: lengths[0]!,
    readAt: async (index) =>
      unzip(await Promise.all(parts.map(async (part) => part.readAt(index)))),
  };
}

export function inSequence<Data, Info>(parts: readonly Items<Data, Info>[]): Items<Data, Info> {
  return {
    length: parts.reduce((sum, { length }) => sum + length, 0),
    readAt(index) {
      let [part, offset] = [0, index];
      while (offset >= parts[part]!.length) offset -= parts[part++]!.length;
      return parts[part]!.readAt(offset);
    },
  };
}
