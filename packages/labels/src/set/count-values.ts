import { compareText, quote, TfmError } from "@tfm/core";
import type { Address } from "./definition.js";
import { type Entry, entriesOf, isAttribute } from "./entries.js";
import type { LabelValue } from "./label-types.js";
import type { Member } from "./members.js";

/** How often a label has one value. */
export interface ValueCount<Value = LabelValue> {
  /** Null counts the regions or points without a value. */
  readonly value: Value | null;
  readonly count: number;
  /** Of all the label's values, 0 to 100. */
  readonly percent: number;
  /** How many members hold it. */
  readonly members: number;
}

/** Ascending, then lists, NaN and null. */
export function compareLabels(a: LabelValue | null, b: LabelValue | null): number {
  const rank = (value: unknown) =>
    value === null ? 3 : Number.isNaN(value) ? 2 : typeof value === "object" ? 1 : 0;
  if (rank(a) > 0 || rank(b) > 0) return rank(a) - rank(b);
  return typeof a === "string" ? compareText(a, b as string) : Number(a) - Number(b);
}

export function countValues(members: readonly Member[], { label, parent }: Address): ValueCount[] {
  if (label.labelDataType === "table" || label.labelDataType === "timetable") {
    throw new TfmError(
      "invalid-value",
      `${quote(label.name)} holds tables, which cannot be counted. Read them with getLabelValues.`,
    );
  }
  const tallies = new Map<
    unknown,
    { value: LabelValue | null; count: number; members: number; last?: Member }
  >();
  for (const value of label.categories ?? []) tallies.set(value, { value, count: 0, members: 0 });
  let total = 0;

  function add(member: Member, entries: readonly Entry[]): void {
    for (const { row } of entries) {
      const { value } = row;
      if (row.ignore || (value === null && isAttribute(label))) continue;
      const key = Array.isArray(value) ? value.join() : value;
      const tally = tallies.get(key) ?? tallies.set(key, { value, count: 0, members: 0 }).get(key)!;
      tally.count++;
      if (tally.last !== member) tally.members++;
      tally.last = member;
      total++;
    }
  }

  for (const member of members) {
    if (!parent) add(member, entriesOf(member.slots, label));
    else
      for (const { children } of entriesOf(member.slots, parent))
        add(member, entriesOf(children, label));
  }
  const counts = Array.from(tallies.values(), ({ value, count, members }) => ({
    value,
    count,
    percent: total > 0 ? (100 * count) / total : 0,
    members,
  }));
  return label.categories ? counts : counts.sort((a, b) => compareLabels(a.value, b.value));
}
