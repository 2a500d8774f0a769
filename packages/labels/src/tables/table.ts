import { count, quote, TfmError } from "@tfm/core";
import { type Delimiter, DELIMITERS, firstRows, type Row, rowsOf } from "@tfm/core/text";
import type { LabelContext } from "../label-context.js";

/** Delimited text with a header. */
export interface Table {
  /** The column names as written. Empty and repeated ones get their position, to be unique. */
  readonly names: readonly string[];
  /** The `columnKey` of each name as written. */
  readonly keys: readonly string[];
  readonly delimiter: Delimiter;
  readonly headerLine: number;
  /** What stands above the header. */
  readonly titles: readonly Row[];
  /** The rows below the header. Each call reads them anew, so that none is held in memory. */
  rows(): Iterable<Row>;
}

/** What "Begin Time (s)", "BEGIN_TIME_S" and R's "Begin.Time..s." have in common. */
export function columnKey(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

function uniqueNames(header: readonly string[]): string[] {
  const names = new Set<string>();
  for (const [i, cell] of header.entries()) {
    let name = cell || `Column ${i + 1}`;
    while (names.has(name)) name += ` (${i + 1})`;
    names.add(name);
  }
  return [...names];
}

/** The table under the first row that `isHeader` accepts by its keys, with any delimiter. */
export function findTable(text: string, isHeader: (keys: string[]) => boolean): Table | undefined {
  for (const delimiter of DELIMITERS) {
    const top = firstRows(text, delimiter);
    const header = top.find(({ cells }) => isHeader(cells.map(columnKey)));
    if (!header) continue;
    return {
      names: uniqueNames(header.cells),
      keys: header.cells.map(columnKey),
      delimiter,
      headerLine: header.line,
      titles: top.slice(0, top.indexOf(header)),
      *rows() {
        for (const row of rowsOf(text, delimiter)) {
          // Tables that were joined end to end repeat their header.
          const isRepeat = header.cells.every((name, i) => name === row.cells[i]);
          if (row.line > header.line && !isRepeat) yield row;
        }
      },
    };
  }
  return undefined;
}

/** The position of the first of `keys` that the table has, or -1. */
export function findColumn(table: Table, keys: readonly string[]): number {
  return keys.map((key) => table.keys.indexOf(key)).find((column) => column >= 0) ?? -1;
}

/** Says that the rows above the labels were not read. */
export function reportTitles(titles: readonly Row[], context: LabelContext): void {
  const [first] = titles;
  if (!first) return;
  const message = `Skipped ${count(titles.length, "line")} above the labels as a title: ${quote(first.cells.join(" "))}.`;
  context.report({ severity: "note", code: "title-skipped", message, line: first.line });
}

/** The table that was found, with its titles reported. `absent` is the message if none was. */
export function requireTable(table: Table | undefined, absent: string, context: LabelContext) {
  if (!table) throw new TfmError("missing-column", absent);
  reportTitles(table.titles, context);
  return table;
}

/** Refuses a row with cells beyond the header's, since any of its cells may have shifted. */
export function checkWidth(table: Table, { cells }: Row): void {
  if (cells.length <= table.names.length) return;
  const message = `This row has ${count(cells.length, "cell")}, but the header has ${table.names.length}. Name every column, and quote cells that hold the separator.`;
  throw new TfmError("too-many-cells", message);
}

/** The cells that are neither empty nor in a `used` column, by column name. */
export function extraCells(table: Table, { cells }: Row, used: ReadonlySet<number>) {
  let extra: Record<string, string> = {};
  for (let i = 0; i < cells.length; i++) {
    const name = table.names[i]!;
    const cell = cells[i]!;
    if (cell === "" || used.has(i)) continue;
    // Assigning to this name would set the prototype.
    if (name === "__proto__") extra = { ...extra, [name]: cell };
    else extra[name] = cell;
  }
  return extra;
}
