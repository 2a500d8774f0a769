// Rows of delimited text as they are written, and new cells in their manner.
import { type Delimiter, numberReader, type Row, rowsOf } from "@tfm/core/text";
import { rounded } from "../fields/edit-limits.js";
import { refuse, type TextEdit } from "../label-edit.js";
import { inserting, lineStart, replacing, type Span } from "../ranges/text-ranges.js";
import { inQuotes } from "./write-cells.js";

/** New contents by column. Those for the column -1, which the table lacks, are dropped. */
export type Cells = Map<number, string>;

/** A cell with its quotes, but without the spaces around it. */
interface Slot extends Span {
  readonly isQuoted: boolean;
}

/** A row without its line end. `slots` has the empty cells at its end too. */
export interface WrittenRow extends Row, Span {
  readonly slots: readonly Slot[];
  readonly delimiter: Delimiter;
}

export function rowAt(text: string, line: number, delimiter: Delimiter): WrittenRow {
  const start = lineStart(text, line);
  const rest = text.slice(start);
  const cells = rowsOf(rest, delimiter).next().value?.cells ?? [];
  const quoted = new RegExp(`( *)("[^"]*(?:""[^"]*)*") *(?=[${delimiter}\\r\\n]|$)`, "y");
  const plain = new RegExp(`( *)([^${delimiter}\\r\\n]*)`, "y");
  const unquoted = (cell: string) =>
    cell.slice(1, -1).replaceAll('""', '"').replace(/\r\n?/g, "\n").trim();
  const slots: Slot[] = [];
  let at = 0;
  do {
    quoted.lastIndex = plain.lastIndex = at;
    const match = quoted.exec(rest);
    // The reader has settled whether these quotes enclose the cell or are part of it.
    const isQuoted = match !== null && unquoted(match[2]!) === (cells[slots.length] ?? "");
    const [all, spaces, cell] = isQuoted ? match : plain.exec(rest)!;
    const from = start + at + spaces!.length;
    slots.push({ start: from, end: from + cell!.trimEnd().length, isQuoted });
    at += all.length;
  } while (rest[at++] === delimiter);
  return { line, cells, start, end: start + at - 1, slots, delimiter };
}

function quoteCell(cell: string, delimiter: Delimiter, like: Slot | undefined): string {
  const needsQuotes =
    cell.includes(delimiter) || (delimiter === "\t" ? /^"|[\r\n]/ : /["\r\n]/).test(cell);
  return needsQuotes || (like?.isQuoted && cell !== "") ? inQuotes(cell) : cell;
}

/** The text of a row of `width` cells, quoted as those of `like` are. */
export function newRow(cells: Cells, width: number, delimiter: Delimiter, like?: WrittenRow) {
  const cellAt = (i: number) => quoteCell(cells.get(i) ?? "", delimiter, like?.slots[i]);
  return Array.from({ length: width }, (_, i) => cellAt(i)).join(delimiter);
}

export function setCells(row: WrittenRow, cells: Cells): TextEdit[] {
  const { slots, delimiter } = row;
  const changed = [...cells].filter(([i, cell]) => i >= 0 && cell !== (row.cells[i] ?? ""));
  const edits: TextEdit[] = [];
  let tail = "";
  let width = slots.length;
  for (const [i, cell] of changed.sort(([a], [b]) => a - b)) {
    const text = quoteCell(cell, delimiter, slots[i]);
    if (slots[i]) edits.push(replacing(slots[i], text));
    else {
      tail += delimiter.repeat(i + 1 - width) + text;
      width = i + 1;
    }
  }
  return tail === "" ? edits : [...edits, inserting(row.end, tail)];
}

/** Reads and writes numbers with the decimal mark that `columns` of `rows` have. */
export function numberStyle(rows: Iterable<Row>, columns: readonly number[]) {
  const reader = numberReader(rows, columns, { report: () => undefined });
  let mark = ",";
  try {
    // The reader takes this only from a file with decimal commas.
    reader("1,234", "");
  } catch {
    mark = ".";
  }
  return {
    read: (cell: string | undefined) => reader(cell, "A cell"),
    write(value: number, decimals: number): string {
      if (!Number.isFinite(value)) refuse("This file cannot hold an open end. Give a number.");
      return String(rounded(value, decimals)).replace(".", mark);
    },
  };
}

export type NumberStyle = ReturnType<typeof numberStyle>;
