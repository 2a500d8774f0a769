// How one member's labels are held. An attribute is a list of one entry, or none until it is set.
import { count, quote, TfmError } from "@tfm/core";
import { withFields } from "@tfm/core/internal";
import { type Address, findDefinition } from "./definition.js";
import type {
  AnyLabelData,
  AnyRow,
  GetLabelOptions,
  LabelDefinition,
  RowIndices,
} from "./label-types.js";
import { checkedRow, checkedValue, isRecord } from "./values.js";

/** Entries by label name. */
export type Slots = Map<string, Entry[]>;

/** A frozen row. Only entries of a label with sublabels have children. */
export interface Entry {
  readonly row: AnyRow;
  readonly children?: Slots;
}

export const isAttribute = (definition: LabelDefinition): boolean =>
  definition.labelType === "attribute";

export function copySlots(slots: Slots): Slots {
  const copyEntry = (entry: Entry): Entry =>
    entry.children ? { row: entry.row, children: copySlots(entry.children) } : entry;
  return new Map(Array.from(slots, ([name, entries]) => [name, entries.map(copyEntry)]));
}

/** A label's entries, with the default standing in for an attribute that was never set. */
export function entriesOf(slots: Slots | undefined, definition: LabelDefinition): readonly Entry[] {
  return (
    slots?.get(definition.name) ??
    (isAttribute(definition) ? [{ row: Object.freeze({ value: definition.defaultValue }) }] : [])
  );
}

function toEntries(definition: LabelDefinition, given: unknown, inSamples: boolean): Entry[] {
  // A row may leave its value to the default, but a bare `undefined` is a mistake.
  const isBare =
    isAttribute(definition) && !(isRecord(given) && ("value" in given || "sublabels" in given));
  if (isBare) return [{ row: Object.freeze({ value: checkedValue(definition, given) }) }];
  const rows: unknown[] = [given].flat();
  return rows.map((input) => {
    const row = checkedRow(definition, input, inSamples);
    const sublabels = Object.entries((input as AnyRow).sublabels ?? {});
    if (sublabels.length === 0) return { row };
    const children = sublabels.map(
      ([name, data]) =>
        [
          name,
          toEntries(findDefinition(definition.sublabels, name, definition.name), data, inSamples),
        ] as const,
    );
    return { row, children: new Map(children) };
  });
}

function checkedIndex(
  definition: LabelDefinition,
  entries: readonly Entry[],
  index: number,
  option: keyof RowIndices,
): number {
  if (isAttribute(definition)) {
    throw new TfmError(
      "invalid-row",
      `${quote(definition.name)} is an attribute and has no rows. Leave ${option} out.`,
    );
  }
  if (Number.isInteger(index) && index >= 0 && index < entries.length) return index;
  const message = `${option} is ${quote(index)}, but ${quote(definition.name)} has ${count(entries.length, "row")} there, counted from 0.`;
  throw new TfmError("invalid-row", message);
}

/** The option that picks the addressed label's own row, and its value. */
function ownRow({ label, parent }: Address, indices: RowIndices) {
  if (!parent && indices.sublabelRowIndex !== undefined) {
    throw new TfmError(
      "invalid-row",
      `sublabelRowIndex needs a sublabel. Name one as [${quote(label.name)}, sublabel].`,
    );
  }
  const option = parent ? "sublabelRowIndex" : "labelRowIndex";
  return { option, index: indices[option] } as const;
}

/** Which of the parent's entries is meant. Undefined if it has rows and none was picked. */
function parentRow(
  slots: Slots,
  parent: LabelDefinition,
  { labelRowIndex }: RowIndices,
): number | undefined {
  if (labelRowIndex !== undefined)
    return checkedIndex(parent, entriesOf(slots, parent), labelRowIndex, "labelRowIndex");
  return isAttribute(parent) ? 0 : undefined;
}

function needParentRow(parent: LabelDefinition): never {
  throw new TfmError(
    "invalid-row",
    `Each row of ${quote(parent.name)} has its own sublabels. Pick one with labelRowIndex.`,
  );
}

/** Runs `change` on the slots that hold the addressed label. If it throws, nothing has changed. */
function within(
  slots: Slots,
  { parent }: Address,
  indices: RowIndices,
  change: (slots: Slots) => void,
): void {
  if (!parent) return change(slots);
  const at = parentRow(slots, parent, indices) ?? needParentRow(parent);
  const entries = entriesOf(slots, parent) as Entry[];
  const { row, children = new Map<string, Entry[]>() } = entries[at]!;
  change(children);
  entries[at] = { row, children };
  slots.set(parent.name, entries);
}

/** Sets an attribute, appends rows, or replaces the row that `indices` pick. */
export function writeEntries(
  slots: Slots,
  address: Address,
  given: unknown,
  indices: RowIndices,
  inSamples: boolean,
): void {
  const { label } = address;
  const { option, index } = ownRow(address, indices);
  const added = toEntries(label, given, inSamples);
  within(slots, address, indices, (target) => {
    const entries = entriesOf(target, label) as Entry[];
    if (index === undefined && !isAttribute(label)) {
      for (const entry of added) entries.push(entry);
    } else {
      const at = index === undefined ? 0 : checkedIndex(label, entries, index, option);
      if (added.length !== 1)
        throw new TfmError(
          "invalid-row",
          `${option} replaces one row, but ${added.length} were given.`,
        );
      entries[at] = { row: added[0]!.row, children: added[0]!.children ?? entries[at]!.children };
    }
    target.set(label.name, entries);
  });
}

/** Removes the row that `indices` pick, or else all, which gives an attribute its default again. */
export function removeEntries(slots: Slots, address: Address, indices: RowIndices): void {
  const { label, parent } = address;
  const { option, index } = ownRow(address, indices);
  if (parent && index === undefined && indices.labelRowIndex === undefined) {
    for (const entry of entriesOf(slots, parent)) entry.children?.delete(label.name);
    return;
  }
  within(slots, address, indices, (target) => {
    const entries = entriesOf(target, label) as Entry[];
    if (index === undefined) target.delete(label.name);
    else entries.splice(checkedIndex(label, entries, index, option), 1);
  });
}

function rowOf(
  { row, children }: Entry,
  definition: LabelDefinition,
  withSublabels: boolean,
): AnyRow {
  if (!withSublabels || definition.sublabels.length === 0) return row;
  return Object.freeze(
    withFields(row, { sublabels: readAll(children, definition.sublabels, false) }),
  );
}

function dataOf(
  slots: Slots | undefined,
  definition: LabelDefinition,
  withSublabels: boolean,
): AnyLabelData {
  const rows = entriesOf(slots, definition).map((entry) => rowOf(entry, definition, withSublabels));
  if (!isAttribute(definition)) return Object.freeze(rows);
  return rows[0]!.sublabels ? rows[0]! : rows[0]!.value;
}

export function readAll(
  slots: Slots | undefined,
  definitions: readonly LabelDefinition[],
  withSublabels: boolean,
) {
  return Object.freeze(
    Object.fromEntries(
      definitions.map((definition) => [definition.name, dataOf(slots, definition, withSublabels)]),
    ),
  );
}

export function readEntries(
  slots: Slots,
  address: Address,
  options: GetLabelOptions,
): AnyLabelData | readonly AnyLabelData[] {
  const { label, parent } = address;
  const { option, index } = ownRow(address, options);
  const { sublabels = true } = options;
  function read(target: Slots | undefined): AnyLabelData {
    if (index === undefined) return dataOf(target, label, sublabels);
    const entries = entriesOf(target, label);
    return rowOf(entries[checkedIndex(label, entries, index, option)]!, label, sublabels);
  }
  if (!parent) return read(slots);
  const at = parentRow(slots, parent, options);
  if (at !== undefined) return read(entriesOf(slots, parent)[at]!.children);
  if (index !== undefined) needParentRow(parent);
  return Object.freeze(entriesOf(slots, parent).map(({ children }) => read(children)));
}
