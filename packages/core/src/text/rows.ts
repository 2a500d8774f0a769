// Not a CSV library: Raven and Audacity write quotes unescaped, spreadsheets escape them, and the
// same reader must take both and know each row's line.
import { TfmError } from "../errors.js";
import { count } from "../wording.js";
import { lineAt } from "./decode.js";
import { HEAD_LENGTH, MOST_CELLS_IN_ROW, MOST_TITLE_ROWS } from "./limits.js";

/** In the order to try them: a comma may also be a decimal mark. */
export const DELIMITERS = ["\t", ";", ","] as const;
/** What parts the cells of a row. */
export type Delimiter = (typeof DELIMITERS)[number];

/** One row of delimited text. */
export interface Row {
  /** Unquoted and trimmed, without the empty ones at the end. */
  readonly cells: readonly string[];
  /** Where the row starts, from 1. */
  readonly line: number;
}

const LF = 10;
const CR = 13;

function skipSpaces(text: string, from: number): number {
  while (text[from] === " ") from++;
  return from;
}

function cellEnd(text: string, from: number, delimiter: number): number {
  for (; from < text.length; from++) {
    const code = text.charCodeAt(from);
    if (code === delimiter || code === LF || code === CR) break;
  }
  return from;
}

/** Whether quotes enclose a line end and several tabs, as stray ones in two rows of a table do. */
function holdsRows(content: string): boolean {
  return /[\r\n]/.test(content) && content.indexOf("\t") !== content.lastIndexOf("\t");
}

/** The quoted cell that opens at `open`, or undefined if that quote is only part of the text. */
function quotedCell(text: string, open: number, delimiter: Delimiter) {
  let close = text.indexOf('"', open + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close < 0) return undefined;
  const end = skipSpaces(text, close + 1);
  if (end < text.length && !`${delimiter}\r\n`.includes(text[end]!)) return undefined;
  const content = text.slice(open + 1, close);
  if (delimiter === "\t" && holdsRows(content)) return undefined;
  return { content: content.replaceAll('""', '"').replace(/\r\n?/g, "\n"), end };
}

/** The rows that are not empty, one at a time. Lines may end in LF, CRLF or CR. */
export function* rowsOf(text: string, delimiter: Delimiter): Generator<Row, void> {
  const delimiterCode = delimiter.charCodeAt(0);
  for (let at = 0, nextLine = 1; at < text.length; nextLine++) {
    const line = nextLine;
    const cells: string[] = [];
    do {
      const start = skipSpaces(text, at);
      const quoted = text[start] === '"' ? quotedCell(text, start, delimiter) : undefined;
      at = quoted?.end ?? cellEnd(text, start, delimiterCode);
      if (quoted) nextLine += lineAt(quoted.content, Infinity) - 1;
      if (cells.push((quoted?.content ?? text.slice(start, at)).trim()) > MOST_CELLS_IN_ROW) {
        const message = `This row has more than ${count(MOST_CELLS_IN_ROW, "cell")}. Check the file's line ends.`;
        throw new TfmError("too-many-cells", message, { line });
      }
    } while (text.charCodeAt(at++) === delimiterCode);
    if (text.charCodeAt(at - 1) === CR && text.charCodeAt(at) === LF) at++;
    while (cells.at(-1) === "") cells.pop();
    if (cells.length > 0) yield { cells, line };
  }
}

/** The rows among which a header, or the first data, must be. */
export function firstRows(text: string, delimiter: Delimiter): Row[] {
  const rows: Row[] = [];
  for (const row of rowsOf(text.slice(0, HEAD_LENGTH), delimiter)) {
    if (rows.push(row) > MOST_TITLE_ROWS) break;
  }
  return rows;
}
