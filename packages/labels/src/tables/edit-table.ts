// What Raven and CSV tables have in common when edited.
import { type EditContext, refuse, type TextEdit } from "../label-edit.js";
import type { LabelFile } from "../label-file.js";
import { inserting, lineEndOf } from "../ranges/text-ranges.js";
import type { Region } from "../region.js";
import type { Table } from "./table.js";
import { type Cells, newRow, type NumberStyle, rowAt, type WrittenRow } from "./written-row.js";

/** A table that is being edited. `Columns` are its format's positions in a row. */
export interface Sheet<Columns = unknown> extends Omit<EditContext, "columns"> {
  readonly text: string;
  readonly table: Table;
  readonly columns: Columns;
  readonly style: NumberStyle;
}

export const rowOf = ({ text, table }: Sheet, line: number): WrittenRow =>
  rowAt(text, line, table.delimiter);

/** Puts a new row below `above` and quotes it alike, or else below the header. */
export function insertRow(sheet: Sheet, cells: Cells, above: WrittenRow | undefined): TextEdit {
  const { text, table } = sheet;
  const row = newRow(cells, table.names.length, table.delimiter, above);
  return inserting((above ?? rowOf(sheet, table.headerLine)).end, lineEndOf(text) + row);
}

export const hasProblem = ({ problems }: LabelFile, code: string): boolean =>
  problems.some((problem) => problem.code === code);

/** The columns that hold the lower and the upper frequency, even if their headers are swapped. */
export function bandColumns({ low, high }: { low: number; high: number }, labels: LabelFile) {
  if (low < 0) refuse("This table has no columns for frequencies. Add them, or give times only.");
  return hasProblem(labels, "swapped-columns") ? ([high, low] as const) : ([low, high] as const);
}

/** The column that a value goes in. It may be -1 if there is no value. */
export function valueColumn(table: Table, { value }: Region, { labelColumn }: LabelFile): number {
  if (labelColumn !== undefined) return table.names.indexOf(labelColumn);
  if (value === null) return -1;
  refuse(`This table has no label column. Add one to its header, such as "Annotation".`);
}

/** A value for Raven or Audacity, which know no quoting. */
export function oneLineValue({ value }: Region): string {
  const text = String(value ?? "");
  if (/[\t\r\n]/.test(text)) refuse("A value in this format cannot hold tabs or line breaks.");
  return text;
}
