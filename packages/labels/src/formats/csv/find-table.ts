import { type Delimiter, DELIMITERS, firstRows, isNumber, type Row, rowsOf } from "@tfm/core/text";
import type { LabelColumns } from "../../label-context.js";
import { columnKey, findTable, type Table } from "../../tables/table.js";
import { isHeader } from "./columns.js";
import { unguardFormula } from "./formulas.js";

/** Sonic Visualiser's export of boxes, which has a header only on request. */
const BOX_NAMES = ["Start", "End", "Low Freq", "High Freq", "Label"];

const isTime = (cell = "") => isNumber(cell) || /^\d+:\d/.test(cell);

function isBox({ cells }: Row): boolean {
  const [start, end, low, high] = cells.map((cell) => Number(cell.replace(",", ".")));
  return cells.length <= BOX_NAMES.length && start! <= end! && low! <= high!;
}

/** A table whose rows start with `first`. Its `headerLine` is 0 if it has no header. */
function tableFrom(
  text: string,
  delimiter: Delimiter,
  first: Row,
  header: readonly string[],
  hasHeader: boolean,
): Table {
  const above = firstRows(text, delimiter).filter(({ line }) => line < first.line);
  return {
    names: header,
    keys: header.map(columnKey),
    delimiter,
    headerLine: hasHeader ? above.at(-1)!.line : 0,
    titles: hasHeader ? above.slice(0, -1) : above,
    *rows() {
      for (const row of rowsOf(text, delimiter)) if (row.line >= first.line) yield row;
    },
  };
}

/** The table whose start column the caller gave by its position. */
function tableByPosition(text: string, start: number): Table | undefined {
  for (const delimiter of DELIMITERS) {
    const top = firstRows(text, delimiter);
    const at = top.findIndex(({ cells }) => cells.length > 1 && isTime(cells[start - 1]));
    if (at < 0) continue;
    const above = top[at - 1]?.cells ?? [];
    const hasHeader = above.length >= top[at]!.cells.length && new Set(above).size === above.length;
    const length = Math.max(...top.slice(at).map(({ cells }) => cells.length));
    const names = hasHeader ? above : Array.from({ length }, (_, i) => `Column ${i + 1}`);
    return tableFrom(text, delimiter, top[at]!, names, hasHeader);
  }
  return undefined;
}

/** Rows of four ordered numbers, some with a text. Numbers alone could as well be a signal. */
function headerlessBoxes(text: string): Table | undefined {
  for (const delimiter of DELIMITERS) {
    const top = firstRows(text, delimiter);
    const rows = top.filter(({ cells }) => cells.length > 1);
    const isLabelled = rows.some(
      ({ cells: [, , , , label] }) => label && !isNumber(label) && !/^nan$/i.test(label),
    );
    if (isLabelled && rows.every(isBox))
      return tableFrom(text, delimiter, rows[0]!, BOX_NAMES, false);
  }
  return undefined;
}

/** The table with a header that `given` or the usual names fit. */
export function headedTable(text: string, given?: LabelColumns): Table | undefined {
  const table = findTable(text, (keys) => isHeader(keys, given));
  const [first] = table?.rows() ?? [];
  // One version of BirdNET parts two of its header's names with a semicolon.
  if (
    table &&
    first &&
    first.cells.length > table.names.length &&
    table.keys.includes("scientificnamecommonname")
  ) {
    return findTable(text.replace(/;(?=Common name)/i, ","), (keys) => isHeader(keys, given));
  }
  return table && { ...table, names: table.names.map(unguardFormula) };
}

export function findBoxTable(text: string, given: LabelColumns = {}): Table | undefined {
  if (typeof given.start === "number") return tableByPosition(text, given.start);
  return headedTable(text, given) ?? headerlessBoxes(text);
}
