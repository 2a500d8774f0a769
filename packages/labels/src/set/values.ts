import { checkOptionNames, quote, suggest, TfmError } from "@tfm/core";
import { shapeFault } from "../shapes/geometry.js";
import type { AnyRow, LabelDataType, LabelDefinition, LabelValue } from "./label-types.js";

const DEEPEST_VALUE = 32;

export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" &&
  value !== null &&
  !Array.isArray(value) &&
  !ArrayBuffer.isView(value);

/** A deep, frozen copy of plain data. Typed arrays become lists, and functions stay as they are. */
export function frozenCopy<Data>(data: Data, depth = 0): Data {
  if (typeof data !== "object" || data === null) return data;
  const isList = !isRecord(data);
  if (
    depth > DEEPEST_VALUE ||
    (!isList && Object.prototype.toString.call(data) !== "[object Object]")
  ) {
    const message = `Labels hold plain data (text, numbers, lists and objects), nested at most ${DEEPEST_VALUE} deep. Convert dates, maps and the like first.`;
    throw new TfmError("invalid-value", message);
  }
  const copy = isList
    ? Array.from(data as unknown as ArrayLike<unknown>, (item) => frozenCopy(item, depth + 1))
    : Object.fromEntries(
        Object.entries(data).flatMap(([key, item]) =>
          item === undefined ? [] : [[key, frozenCopy(item, depth + 1)]],
        ),
      );
  return Object.freeze(copy) as Data;
}

const isCell = (cell: unknown) =>
  cell === null || ["boolean", "number", "string"].includes(typeof cell);
const isTable = (value: unknown): value is readonly Record<string, unknown>[] =>
  Array.isArray(value) && value.every((row) => isRecord(row) && Object.values(row).every(isCell));
const isNumber = (value: unknown) => typeof value === "number";

const DATA_TYPES: Record<
  LabelDataType,
  { readonly expected: string; accepts(value: unknown): boolean }
> = {
  logical: { expected: "true or false", accepts: (value) => typeof value === "boolean" },
  categorical: { expected: "one of its categories", accepts: (value) => typeof value === "string" },
  numeric: {
    expected: "a number or a list of numbers",
    accepts: (value) => isNumber(value) || (Array.isArray(value) && value.every(isNumber)),
  },
  string: { expected: "a string", accepts: (value) => typeof value === "string" },
  table: { expected: "a list of rows, each an object of plain values", accepts: isTable },
  timetable: {
    expected: "a list of rows, each an object with a numeric time",
    accepts: (value) => isTable(value) && value.every((row) => isNumber(row.time)),
  },
};

export const LABEL_DATA_TYPES = Object.keys(DATA_TYPES);

/** A definition is frozen, so its list of categories can be indexed once. */
const categorySets = new WeakMap<readonly string[], Set<unknown>>();

function hasCategory(categories: readonly string[], value: unknown): boolean {
  if (!categorySets.has(categories)) categorySets.set(categories, new Set(categories));
  return categorySets.get(categories)!.has(value);
}

/** A frozen copy of a value that suits the definition. Null, for no value, always does. */
export function checkedValue(definition: LabelDefinition, given: unknown): LabelValue | null {
  if (given === null) return null;
  const { name, labelDataType, categories } = definition;
  const value = frozenCopy(given) as LabelValue;
  if (!DATA_TYPES[labelDataType].accepts(value)) {
    const message = `${quote(name)} is ${labelDataType} and takes ${DATA_TYPES[labelDataType].expected}, not ${quote(given)}.`;
    throw new TfmError("invalid-value", message);
  }
  if (categories && !hasCategory(categories, value)) {
    throw new TfmError(
      "unknown-value",
      `${quote(name)} has no category ${quote(value)}. ${suggest(value as string, categories)}`,
    );
  }
  if (definition.validationFunction && !definition.validationFunction(value)) {
    throw new TfmError(
      "invalid-value",
      `The validation function of ${quote(name)} refuses ${quote(value)}.`,
    );
  }
  return value;
}

function checkLimits(name: string, key: string, limits: unknown): void {
  const [from, to] = Array.isArray(limits) && limits.length === 2 ? (limits as number[]) : [];
  if (!Number.isFinite(from) || !(Number.isFinite(to) || to === Infinity)) {
    throw new TfmError(
      "invalid-limits",
      `A region of ${quote(name)} has the ${key} ${quote(limits)}. Give two numbers, [from, to].`,
    );
  }
  if (from! > to!) {
    throw new TfmError(
      "reversed-limits",
      `A region of ${quote(name)} has reversed ${key} limits, ${quote(limits)}. Put the lower one first.`,
    );
  }
}

const ORIGIN_KEYS = ["recording", "channel", "line", "extra", "wholeClip", "score", "ignore"];
const SHARED_KEYS = ["value", "sublabels", ...ORIGIN_KEYS];
const ROW_KEYS = {
  attribute: ["value", "sublabels"],
  roi: ["time", ...SHARED_KEYS],
  point: ["location", ...SHARED_KEYS],
  roiTimeFrequency: ["time", "frequency", "shape", ...SHARED_KEYS],
};

/** A frozen copy of a row, without its sublabels. `inSamples`: the set has no time information. */
export function checkedRow(
  definition: LabelDefinition,
  given: unknown,
  inSamples: boolean,
): AnyRow {
  const { name, labelType } = definition;
  if (!isRecord(given)) {
    const form =
      labelType === "point"
        ? "{ location, value }"
        : labelType === "roi"
          ? "{ time, value }"
          : "{ time, frequency, value }";
    throw new TfmError(
      "invalid-value",
      `${quote(name)} is a ${labelType} label and takes rows of ${form}, not ${quote(given)}.`,
    );
  }
  // Regions from a label file say `frequency: null` where they have none.
  const { sublabels, value, frequency, ...place } = given;
  checkOptionNames(`A row of ${quote(name)}`, ROW_KEYS[labelType], {
    ...place,
    frequency: frequency ?? undefined,
  });
  if (labelType === "point" && !Number.isFinite(place.location)) {
    throw new TfmError(
      "invalid-limits",
      `A point of ${quote(name)} has the location ${quote(place.location)}. Give a finite number.`,
    );
  }
  if (labelType === "roi" || labelType === "roiTimeFrequency")
    checkLimits(name, "time", place.time);
  if (frequency != null) checkLimits(name, "frequency", frequency);
  const fault = place.shape == null ? undefined : shapeFault(place.shape);
  if (fault) throw new TfmError("invalid-shape", `A region of ${quote(name)} ${fault}`);

  const row: Record<string, unknown> = {};
  for (const key in given) {
    if (key !== "sublabels" && key !== "value" && given[key] !== undefined)
      row[key] = frozenCopy(given[key]);
  }
  row.value = value === undefined ? definition.defaultValue : checkedValue(definition, value);
  const checked = Object.freeze(row) as AnyRow;
  const start = checked.time?.[0] ?? checked.location ?? 0;
  if (inSamples && start < 0) {
    throw new TfmError(
      "invalid-limits",
      `A row of ${quote(name)} starts at sample ${start}. The set has no time information, so positions count samples from 0.`,
    );
  }
  return checked;
}
