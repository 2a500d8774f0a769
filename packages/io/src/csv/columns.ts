import { count, type Problem, quote, TfmError } from "@tfm/core";
import { isMissing, numberReader } from "@tfm/core/text";
import { isSample, type Layout, notFinite } from "./layout.js";

export interface Column {
  /** As in the header, or "Column 1" and so on. */
  readonly name: string;
  readonly isNamed: boolean;
  readonly values: Float64Array;
}

export type Report = (problem: Problem) => void;

const MOST_VALUES = 50_000_000;

/** Reads the columns of numbers. One whose first rows hold only text is skipped. */
export function readColumns(layout: Layout, report: Report): Column[] {
  const { names, top } = layout;
  const width = names?.length ?? top[0]!.cells.length;
  const nameOf = (i: number) => names?.[i] || `Column ${i + 1}`;
  const numeric = [...Array(width).keys()].filter((i) => {
    if (top.some(({ cells }) => isSample(cells[i]))) return true;
    const content = top.every(({ cells }) => isMissing(cells[i])) ? "nothing" : "text";
    const message = `Skipped ${quote(nameOf(i))}, whose first rows hold ${content}.`;
    report({ severity: "note", code: "column-skipped", message });
    return false;
  });
  const readNumber = numberReader(layout.rows(), numeric, { report });
  const columns = numeric.map((i) => ({ i, what: quote(nameOf(i)), values: [] as number[] }));

  let total = 0;
  let gap: number | undefined;
  for (const { cells, line } of layout.rows()) {
    if (width === 1 && line > top[0]!.line + total) gap ??= top[0]!.line + total;
    if (cells.length > width) {
      const message = `This row has ${count(cells.length, "cell")}, but the first has ${width}. Give every row the same columns.`;
      throw new TfmError("too-many-cells", message, { line });
    }
    if ((total += columns.length) > MOST_VALUES) {
      const message = `The file has more than ${count(MOST_VALUES, "number")}. Save the signal as NPY or WAV.`;
      throw new TfmError("file-too-large", message);
    }
    try {
      for (const { i, what, values } of columns) {
        values.push(notFinite(cells[i]) ?? readNumber(cells[i], what));
      }
    } catch (error) {
      throw error instanceof TfmError ? new TfmError(error.code, error.detail, { line }) : error;
    }
  }

  if (gap !== undefined) {
    const message =
      "Empty lines between the samples were skipped. If they stand for missing samples, write NaN.";
    report({ severity: "warning", code: "empty-lines", message, line: gap });
  }
  // A row vector is one signal, as in MATLAB.
  if (!names && total === width) {
    const values = Float64Array.from(columns, (column) => column.values[0]!);
    return [{ name: nameOf(0), isNamed: false, values }];
  }
  return columns.map(({ i, values }) => ({
    name: nameOf(i),
    isNamed: Boolean(names?.[i]),
    values: Float64Array.from(values),
  }));
}
