// Which column of a table of boxes holds what, and in which unit.
import { type OptionSpec, quote, resolveOptions, suggest, TfmError } from "@tfm/core";
import { isJsonObject } from "@tfm/core/text";
import type { LabelColumns } from "../../label-context.js";
import { columnKey, findColumn, type Table } from "../../tables/table.js";

const words = (text: string) => text.split(" ");
const joined = (firsts: string[], seconds: string[]) =>
  firsts.flatMap((first) => seconds.map((second) => first + second));

/** How many of each unit make a second. Samples have no fixed number. */
const TIME_UNITS = new Map<string, number | "samples">([
  ...words("s sec secs seconds").map((unit) => [unit, 1] as const),
  ...words("ms msec millis milliseconds").map((unit) => [unit, 1000] as const),
  ...words("min minutes").map((unit) => [unit, 1 / 60] as const),
  ...words("sample samples frame frames").map((unit) => [unit, "samples"] as const),
]);
/** Each unit's power of ten. */
const FREQUENCY_UNITS = new Map([
  ["hz", 0],
  ["khz", 3],
  ["mhz", 6],
  ["ghz", 9],
]);

const timeKeys = (edges: string, others: string) =>
  joined(
    [
      ...joined(words(edges), ["time", ""]),
      ...joined(["time", "t"], words(edges)),
      ...words(others),
    ],
    [...TIME_UNITS.keys(), "", "hhmmss", "mmss"],
  );

function frequencyKeys(edges: string, others: string): string[] {
  const nouns = words("freq frequency frq f");
  const stems = [...joined(words(edges), nouns), ...joined(nouns, words(edges)), ...words(others)];
  return joined(stems, [...FREQUENCY_UNITS.keys(), ""]);
}

/** The keys that each column goes by, the likeliest first. Those that tfm writes lead. */
const KEYS = {
  start: timeKeys("start begin onset", "tmin mintime timemin xmin from t0 time"),
  end: timeKeys("end stop offset finish", "tmax maxtime timemax xmax to"),
  duration: timeKeys("duration dur", "length deltatime"),
  low: frequencyKeys("low min lower bottom lo start", "extentstart freqloweredge low"),
  high: frequencyKeys("high max upper top hi end", "extentend frequpperedge high"),
  recording: words(
    "filename file soundfiles soundfile recording recordingid recordingname audiofile audiofilename wavfile filepath audiopath path beginfile infile",
  ),
  channel: words("channelfrom0 channel chan"),
};

type Role = keyof typeof KEYS;
/** Positions in a row, -1 for a column that the table lacks. */
export type Columns = Readonly<Record<Role | "value", number>>;

const ROLES = new Map(
  Object.entries(KEYS).flatMap(([role, keys]) => keys.map((key) => [key, role as Role])),
);

export const roleOf = (key: string): Role | undefined => ROLES.get(key);

/** A column that can only be the duration, as a "length" need not be. */
export const durationColumn = ({ keys }: Table): number =>
  keys.findIndex((key) => roleOf(key) === "duration" && !key.startsWith("length"));

/** The unit that a column's name ends in: as a word of its own, or after a usual name. */
function unitIn<Unit>(name: string, units: ReadonlyMap<string, Unit>): Unit | undefined {
  const key = columnKey(name);
  const lastWord = /[^\p{L}](\p{L}{1,12})[\s).\]]{0,3}$/u.exec(name)?.[1]?.toLowerCase();
  for (const [unit, size] of units) {
    if (!key.endsWith(unit)) continue;
    // The "min" of "t_min" is no unit.
    const isSuffix = roleOf(key)
      ? roleOf(key.slice(0, -unit.length)) === roleOf(key) && key !== "timemin"
      : lastWord === unit && (unit !== "min" || /[([]/.test(name));
    if (isSuffix) return size;
  }
  return undefined;
}

export const timeUnitOf = (name: string): number | "samples" => unitIn(name, TIME_UNITS) ?? 1;
/** The power of ten that turns the column into Hz, if its name states a unit. */
export const frequencyPowerOf = (name: string): number | undefined => unitIn(name, FREQUENCY_UNITS);

const COLUMN: OptionSpec = {
  type: "string",
  description: "A column's name",
  alternative: {
    description: "a position from 1",
    accepts: (value) => Number.isInteger(value) && Number(value) >= 1,
  },
};

export function checkColumns(columns: unknown): void {
  if (!isJsonObject(columns)) {
    const message = `columns is ${quote(columns)}, but must be such as { start: "t0", end: "t1" }.`;
    throw new TfmError("invalid-option", message);
  }
  const roles = words("start end low high value recording channel");
  resolveOptions<unknown>(
    "columns",
    Object.fromEntries(roles.map((role) => [role, COLUMN])),
    columns,
  );
}

/** Whether a row names a start and an end or duration, in the usual way or as the caller said. */
export function isHeader(keys: readonly string[], given: LabelColumns = {}): boolean {
  const roles = new Set(keys.map(roleOf));
  const has = (wanted: string | number | undefined, usual: boolean) =>
    typeof wanted === "string" ? keys.includes(columnKey(wanted)) : usual;
  return (
    has(given.start, roles.has("start")) &&
    has(given.end, roles.has("end") || roles.has("duration"))
  );
}

function givenColumn({ names, keys, headerLine }: Table, wanted: string | number): number {
  const exact = typeof wanted === "number" ? wanted - 1 : names.indexOf(wanted);
  const column = exact >= 0 ? exact : keys.indexOf(columnKey(String(wanted)));
  if (column >= 0 && column < names.length) return column;
  const message = `There is no column ${quote(wanted)}. ${suggest(String(wanted), names)}`;
  throw new TfmError("missing-column", message, { line: headerLine });
}

export function findColumns(table: Table, given: LabelColumns = {}): Columns {
  const named = Object.entries<string | number | undefined>(given).flatMap(([role, wanted]) =>
    wanted === undefined ? [] : [[role, givenColumn(table, wanted)] as const],
  );
  const free = {
    ...table,
    keys: table.keys.map((key, i) => (named.some(([, column]) => column === i) ? "" : key)),
  };
  const usual = Object.entries(KEYS).map(([role, keys]) => [role, findColumn(free, keys)] as const);
  const columns = Object.fromEntries([["value", -1] as const, ...usual, ...named]) as Columns;
  const { start, end, duration, low, high } = columns;
  const absent =
    start < 0
      ? "start"
      : end < 0 && duration < 0
        ? "end"
        : low < 0 !== high < 0 && (low < 0 ? "low" : "high");
  if (absent) {
    const message = `No column gives the ${absent} ${absent === "low" || absent === "high" ? "frequency" : "time"}. Name it with --columns ${absent}=NAME (columns in the library). ${suggest(absent, table.names)}`;
    throw new TfmError("missing-column", message, { line: table.headerLine });
  }
  return { ...columns, duration: end < 0 ? duration : -1 };
}
