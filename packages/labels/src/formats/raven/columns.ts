// Which column of a Raven selection table holds what.
import { findColumn, type Table } from "../../tables/table.js";

const frequencyKeys = (edge: string) =>
  ["freq", "frequency"].flatMap((word) => ["hz", "", "khz"].map((unit) => edge + word + unit));

/** The keys that each column goes by, Raven's own first. */
const KEYS = {
  selection: ["selection"],
  view: ["view"],
  channel: ["channel"],
  begin: ["begintimes", "begintime", "begintimesec"],
  end: ["endtimes", "endtime", "endtimesec"],
  low: frequencyKeys("low"),
  high: frequencyKeys("high"),
  offset: ["fileoffsets", "fileoffset"],
  file: ["beginfile", "beginpath", "filename", "soundfiles"],
  path: ["beginpath"],
  endFile: ["endfile"],
};

/** Positions in a row, -1 for a column that the table lacks. */
export type Columns = Readonly<Record<keyof typeof KEYS, number>>;

/** In seconds: File Offset may have only three decimals. */
export const OFFSET_ROUNDING = 0.000501;

export function isHeader(keys: readonly string[]): boolean {
  return [KEYS.begin, KEYS.end].every((names) => names.some((name) => keys.includes(name)));
}

export function columnsOf(table: Table): Columns {
  const entries = Object.entries(KEYS).map(([role, keys]) => [role, findColumn(table, keys)]);
  return Object.fromEntries(entries) as Columns;
}
