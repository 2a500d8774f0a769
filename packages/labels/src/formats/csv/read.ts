import { quote } from "@tfm/core";
import { isMissing, type Row } from "@tfm/core/text";
import type { LabelColumns, LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { Region } from "../../region.js";
import { NOT_AVAILABLE, Tally } from "../../remarks.js";
import { findLabelColumn } from "../../tables/label-column.js";
import { unswapBands } from "../../tables/swapped-band.js";
import {
  checkWidth,
  columnKey,
  extraCells,
  findTable,
  requireTable,
  type Table,
} from "../../tables/table.js";
import { type Columns, findColumns } from "./columns.js";
import { findBoxTable, headedTable } from "./find-table.js";
import { unguardFormula } from "./formulas.js";
import { limitReaders } from "./limits.js";

/** Whether a file has a header with all the columns that the caller named. */
export function hasColumns(head: string, columns: LabelColumns): boolean {
  if (/^\s*[{<]/.test(head)) return false;
  if (typeof columns.start === "number") return findBoxTable(head, columns) !== undefined;
  const keys = headedTable(head, columns)?.keys;
  return (
    keys !== undefined &&
    Object.values(columns).every(
      (name) => typeof name !== "string" || keys.includes(columnKey(name)),
    )
  );
}

function requireBoxTable(text: string, context: LabelContext): Table {
  // Failing the right header, any will do to say which column is missing.
  const found = findBoxTable(text, context.columns) ?? findTable(text, (keys) => keys.length > 1);
  const absent =
    "There is no table here. It needs a start and an end in columns parted by commas, semicolons or tabs.";
  const table = requireTable(found, absent, context);
  if (table.headerLine === 0 && typeof context.columns?.start !== "number") {
    const message =
      "There is no header, so the columns were taken for start, end, low, high and label. For another order, give positions, as in --columns start=1,low=2,end=3,high=4.";
    context.report({ severity: "warning", code: "no-header", message });
  }
  return table;
}

/** A channel such as "left" or "A" has no number, and stays a further column. */
function withUsableChannel(table: Table, columns: Columns, context: LabelContext): Columns {
  if (columns.channel < 0 || context.columns?.channel !== undefined) return columns;
  for (const { cells } of table.rows())
    if (/^\d/.test(cells[columns.channel] ?? "")) return columns;
  return { ...columns, channel: -1 };
}

/** A spreadsheet's row of sums, which would otherwise pass for a region. */
function isTotal({ cells: [first = ""], line }: Row, context: LabelContext): boolean {
  if (!/^(?:grand )?(?:totals?|sum):?$/i.test(first)) return false;
  const message = `The last row starts with ${quote(first)}, and was left out as a row of sums. If it is a label, move it up.`;
  context.report({ severity: "warning", code: "total-row-skipped", message, line });
  return true;
}

/** Gives the function that turns a row into a region, with its label column and unit of time. */
function rowReader(table: Table, columns: Columns, tally: Tally, context: LabelContext) {
  const placing = new Set(Object.values(columns));
  const label = columns.value >= 0 ? columns.value : findLabelColumn(table, placing, context);
  const used = new Set([...placing, label]);
  const { timeOf, bandOf, channelOf, timeUnit } = limitReaders(table, columns, context);
  function read(written: Row): Region {
    checkWidth(table, written);
    const row = { line: written.line, cells: written.cells.map(unguardFormula) };
    const value = row.cells[label];
    const recording = row.cells[columns.recording];
    if (value && isMissing(value)) tally.add(NOT_AVAILABLE, row.line);
    return {
      time: timeOf(row),
      frequency: bandOf(row),
      value: isMissing(value) ? null : value,
      recording: isMissing(recording) ? undefined : recording,
      channel: channelOf(row),
      line: row.line,
      extra: extraCells(table, row, used),
    };
  }
  return { read, labelColumn: table.names[label], timeUnit };
}

/** Stays a row behind, since only the last can be a row of sums. */
function readRows(table: Table, read: (row: Row) => Region, context: LabelContext): Region[] {
  const regions: Region[] = [];
  const add = (row: Row) => context.readRow(row.line, () => regions.push(read(row)));
  let last: Row | undefined;
  for (const row of table.rows()) {
    if (last) add(last);
    last = row;
  }
  if (last && !(regions.length > 0 && isTotal(last, context))) add(last);
  return regions;
}

export const sniffCsv = (head: string): boolean =>
  !/^\s*[{<]/.test(head) && findBoxTable(head) !== undefined;

export function readCsv(text: string, context: LabelContext): LabelContent {
  const table = requireBoxTable(text, context);
  const columns = withUsableChannel(table, findColumns(table, context.columns), context);
  const tally = new Tally();
  const { read, labelColumn, timeUnit } = rowReader(table, columns, tally, context);
  if (columns.low < 0) {
    const message =
      "No columns give frequencies, so each region spans the whole band. If some do, name them with --columns low=NAME,high=NAME.";
    const line = table.headerLine || undefined;
    context.report({ severity: "note", code: "no-frequencies", message, line });
  }
  const regions = readRows(table, read, context);
  tally.reportTo(context);
  const [only, ...others] = new Set(regions.flatMap(({ recording }) => recording ?? []));
  return {
    regions: unswapBands(regions, table.headerLine, context),
    timeUnit,
    labelColumn,
    recording: others.length === 0 ? only : undefined,
  };
}
