import {
  type Delimiter,
  DELIMITERS,
  firstRows,
  isMissing,
  isNumber,
  type Row,
  rowsOf,
} from "@tfm/core/text";

/** Where the numbers of a text file are, as told from its first rows. */
export interface Layout {
  /** Undefined without a header. A name may be empty. */
  readonly names: readonly string[] | undefined;
  /** What stands above the header. */
  readonly titles: readonly Row[];
  /** The first few rows of numbers. At least one. */
  readonly top: readonly Row[];
  /** Set if commas may as well be decimal marks as separators, or the other way round. */
  readonly isDoubtful?: boolean;
  /** The rows of numbers. Each call reads them anew. */
  rows(): Iterable<Row>;
}

const NOT_FINITE = /^[+-]?(?:nan|inf|infinity)$/i;
const DATE_OR_CLOCK = /^\d{1,4}(?:[-/.]\d\d?[-/.]\d|:\d\d)/;
const SPREADSHEET_ERROR = /^(?:#[A-Z/0]+[!?]|#?N\/?A)$/i;
const UNIT = /^[([].*[)\]]$|^(?:-?|[mµunk]?(?:s|sec|V|Pa)|[Ss]econds?|[Vv]olts?|dB)$/;
const DECIMAL_COMMA = /^[+-]?\d+(?:,\d+(?:e[+-]?\d+)?)?$/i;
/** No whole number is written as "-0", "05" or "5e-3". */
const SURELY_DECIMAL = /^[^,]*$|^-0,|,0\d|e/i;

/** NaN or an infinity as MATLAB, NumPy and R write them, or undefined for any other cell. */
export function notFinite(cell: string | undefined): number | undefined {
  if (cell === undefined || !NOT_FINITE.test(cell)) return undefined;
  if (/nan/i.test(cell)) return NaN;
  return cell.startsWith("-") ? -Infinity : Infinity;
}

export const isSample = (cell: string | undefined) =>
  isNumber(cell) || notFinite(cell) !== undefined;

export function isData({ cells }: Row): boolean {
  const fits = (cell: string) => isSample(cell) || isMissing(cell) || DATE_OR_CLOCK.test(cell);
  return cells.some(isSample) && cells.every(fits);
}

/** What pandas writes above columns without names: nothing for its index, then 0, 1 and so on. */
const isNumbering = ({ cells }: Row) => cells.every((cell, i) => cell === (i ? `${i - 1}` : ""));

/** The first row of numbers or, if a column holds text, the first with a number under a header. */
function findData(head: readonly Row[]): number {
  const pure = head.findIndex((row) => isData(row) && !isNumbering(row));
  if (pure >= 0) return pure;
  const isNames = ({ cells }: Row) => cells.length > 1 && !cells.some(isSample);
  return head.findIndex(({ cells }, i) => i > 0 && cells.some(isSample) && isNames(head[i - 1]!));
}

/** A faulty first row must get an error, and not pass for a header. Names may be whole numbers. */
function isFaultyData(row: Row, width: number): boolean {
  const cells = row.cells.map((cell) => cell.normalize("NFKC"));
  const isValue = (cell: string, i: number) =>
    SPREADSHEET_ERROR.test(cell) || (isSample(cell) && (i === 0 || /\D/.test(cell)));
  return cells.length >= width && cells.some(isValue) && !isNumbering(row);
}

function layoutWith(text: string, delimiter: Delimiter): Layout | undefined {
  const head = firstRows(text, delimiter);
  const data = findData(head);
  if (data < 0) return undefined;
  const width = head[data]!.cells.length;
  let first = data;
  while (first > 0 && isFaultyData(head[first - 1]!, width)) first--;

  const above = head.slice(0, first);
  const isHeader = ({ cells }: Row) => cells.length >= width;
  // Instruments put a row of units under the names.
  const header = above
    .slice(-2)
    .find((row, i, pair) => isHeader(row) && (i > 0 || pair.length === 1 || isUnits(pair[1]!)));
  const { line } = head[first]!;
  return {
    names: header && namesOf(header, above.at(-1)!),
    titles: header ? above.slice(0, above.indexOf(header)) : above,
    top: head.slice(first),
    *rows() {
      for (const row of rowsOf(text, delimiter)) if (row.line >= line) yield row;
    },
  };
}

function isUnits({ cells }: Row): boolean {
  return cells.every((cell) => UNIT.test(cell));
}

function namesOf(header: Row, units: Row): string[] {
  return header.cells.map((cell, i) => {
    // NumPy and MATLAB write a header as a comment.
    const name = i === 0 ? cell.replace(/^[#%] */, "") : cell;
    const unit = units === header ? "" : (units.cells[i] ?? "");
    return unit === "" || unit === "-" ? name : `${name} ${unit}`;
  });
}

const isWide = (layout: Layout | undefined) => layout?.top.some(({ cells }) => cells.length > 1);

/** Tells one column with decimal commas from two columns of whole numbers. */
function settleCommas(split: Layout, whole: Layout | undefined): Layout {
  const isEither = whole?.top.every(({ cells }) => DECIMAL_COMMA.test(cells[0]!));
  if (!whole || !isEither || split.names?.length === 2) return split;
  if (whole.top.some(({ cells }) => SURELY_DECIMAL.test(cells[0]!))) return whole;
  return { ...(whole.names ? whole : split), isDoubtful: true };
}

/** The layout of rows of numbers, or undefined if the text starts with none. */
export function findLayout(text: string): Layout | undefined {
  const [tabs, semicolons, commas] = DELIMITERS.map((delimiter) => layoutWith(text, delimiter));
  if (isWide(tabs)) return tabs;
  if (isWide(semicolons)) return semicolons;
  if (commas && isWide(commas)) return settleCommas(commas, tabs);
  // Columns that are set apart by spaces, as numpy.savetxt and MATLAB's `save -ascii` write them.
  const isSpaced = firstRows(text, "\t").some(({ cells }) => {
    const words = cells[0]!.split(/ +/);
    return words.length > 1 && words.every(isSample);
  });
  if (!isSpaced) return tabs ?? semicolons ?? commas;
  return layoutWith(text.replace(/^[#%] */gm, "").replace(/(?<=\S) +(?=[^\s([])/g, "\t"), "\t");
}
