// What Raven and CSV tables have in common when edited.
import { refuse } from "../label-edit.js";
import type { LabelFile } from "../label-file.js";
import type { Region } from "../region.js";
import type { Table } from "./table.js";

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
