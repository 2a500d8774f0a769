import { decodeHead, isNumber, type Row } from "@tfm/core/text";
import { findLayout, isData, type Layout } from "./layout.js";
import { keyOf, spacingOf, unitsPerSecond } from "./time.js";

const TEXT_FILE = /\.(?:csv|tsv|txt)$/i;
const LABEL_NAME =
  /^(?:begin|start|end(?:$|t|s|f)|stop|onset|offset|selection|label|class|species|annotation|[tfxy]m(?:in|ax)|(?:low|high|min|max)freq|duration)/;
/** Fewer labels may be evenly spaced by chance. */
const FEWEST_EVEN = 8;

const numbersIn = (rows: readonly Row[], column: number) =>
  Float64Array.from(rows, ({ cells }) =>
    Number(cells[column]?.replace(",", ".").replace("−", "-")),
  );

/** Whether a column is named like a time and rises evenly, which the times of labels do not. */
function hasClock({ names = [], top }: Layout): boolean {
  const column = names.findIndex((name) => unitsPerSecond(name) !== undefined);
  // The last row may be cut short.
  const times = numbersIn(top.slice(0, -1), column);
  return times.length > 2 && spacingOf(times).isEven;
}

/** Without a header, labels are a start, an end that is not before it, and maybe more. */
function couldBeLabels({ top }: Layout): boolean {
  const pairs = top.filter(({ cells }) => isNumber(cells[0]) && isNumber(cells[1]));
  const [starts, ends] = [numbersIn(pairs, 0), numbersIn(pairs, 1)];
  // A few labels may be reversed by mistake.
  const forward = starts.filter((start, i) => start >= 0 && ends[i]! >= start).length;
  if (forward <= 0.75 * pairs.length || top[0]!.cells.length > 2 * FEWEST_EVEN) return false;
  // Where labels start at even steps, their ends rise too. Samples do not.
  const falls = ends.some((end, i) => i > 0 && end < ends[i - 1]!);
  return !(pairs.length >= FEWEST_EVEN && spacingOf(starts).isEven && falls);
}

/** Whether a text file is rows of numbers that cannot be labels. */
export function isCsvSignal(head: Uint8Array, name: string): boolean {
  if (!TEXT_FILE.test(name)) return false;
  const layout = findLayout(decodeHead(head) ?? "");
  if (!layout) return false;
  const { names, top } = layout;
  if (names?.some((column) => LABEL_NAME.test(keyOf(column)))) return false;
  if (top.filter(isData).length <= top.length / 2) return hasClock(layout);
  return names !== undefined || top[0]!.cells.length === 1 || !couldBeLabels(layout);
}
