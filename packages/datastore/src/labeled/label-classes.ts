import { checkOptionNames, compareText, listOf, quote, TfmError } from "@tfm/core";
import {
  type AnyRow,
  type LabelDefinition,
  type LabeledSignalSet,
  NO_LABEL,
  type Value,
} from "@tfm/labels";
import { withoutUnknown } from "@tfm/mask/internal";
import { range } from "../protocol/order.js";
import type { TimeFrequencySettings } from "./options.js";

type FixedValues = TimeFrequencySettings["values"];

export const rowsOf = (set: LabeledSignalSet, member: number, name: string) =>
  set.getLabelValues(member, name) as readonly AnyRow[];

const isNumber = (value: unknown): value is number =>
  typeof value === "number" && !Number.isNaN(value);

const isList = (values: FixedValues): values is readonly Value[] => Array.isArray(values);

/** Throws if `values` has a list for a label that gets no mask. */
export function checkValueNames(values: FixedValues, drawn: readonly LabelDefinition[]): void {
  if (values === undefined || isList(values)) return;
  checkOptionNames(
    "createDatastores' values",
    drawn.map(({ name }) => name),
    values,
  );
}

/** The values of all members' rows that can be a class, in ascending order. */
function usedValues(set: LabeledSignalSet, { name, labelDataType }: LabelDefinition): Value[] {
  const used = new Set<unknown>();
  for (const member of range(0, set.numMembers)) {
    for (const { value } of withoutUnknown(rowsOf(set, member, name))) used.add(value ?? NO_LABEL);
  }
  if (labelDataType === "logical") return [false, true].filter((value) => used.has(value));
  if (labelDataType === "numeric") return [...used].filter(isNumber).sort((a, b) => a - b);
  return [...used].map(String).sort(compareText);
}

/** The classes of the whole set, so that an index means the same in every member. */
export function classesOf(
  set: LabeledSignalSet,
  definition: LabelDefinition,
  values: FixedValues = {},
): readonly Value[] {
  const { name, labelDataType, categories = [] } = definition;
  if (labelDataType === "table" || labelDataType === "timetable") {
    const message = `${quote(name)} holds tables, which cannot be the classes of a mask. Read its rows, without time-frequency options.`;
    throw new TfmError("invalid-label-type", message);
  }
  const used = usedValues(set, definition);
  const fixed = isList(values) ? values : new Map(Object.entries(values)).get(name);
  if (fixed === undefined)
    return labelDataType === "logical" ? [false, true] : [...new Set([...categories, ...used])];
  const listed = new Set(isList(fixed) ? fixed : []);
  const missing = used.filter((value) => !listed.has(value));
  if (missing.length === 0 && isList(fixed)) return fixed;
  const message = `values is ${quote(fixed)}, but must list every value of ${quote(name)}. Add ${listOf(missing)}.`;
  throw new TfmError("unknown-value", message);
}
