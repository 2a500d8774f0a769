import { decodeHead, isNumber } from "@tfm/core/text";
import { findLayout, isData, type Layout } from "./layout.js";
import { keyOf, spacingOf } from "./time.js";

const TEXT_FILE = /\.(?:csv|tsv|txt)$/i;
const LABEL_NAME =
  /^(?:begin|start|end(?:$|t|s|f)|stop|onset|offset|selection|label|class|species|annotation|[tfxy]m(?:in|ax)|(?:low|high|min|max)freq|duration)/;
/** Fewer labels may be evenly spaced by chance. */
const FEWEST_EVEN = 8;

/** Without a header, labels are a start, an end that is not before it, and maybe more. */
function couldBeLabels({ top }: Layout): boolean {
  const pairs = top.filter(({ cells }) => isNumber(cells[0]) && isNumber(cells[1]));
  const columnOf = (i: number) =>
    Float64Array.from(pairs, ({ cells }) => Number(cells[i]!.replace(",", ".")));
  const [starts, ends] = [columnOf(0), columnOf(1)];
  // A few labels may be reversed by mistake.
  const forward = starts.filter((start, i) => !(start < 0 || ends[i]! < start)).length;
  if (forward <= 0.75 * pairs.length || top[0]!.cells.length > 2 * FEWEST_EVEN) return false;
  // Where labels start at even steps, their ends rise too. Samples do not.
  const falls = ends.some((end, i) => i > 0 && end < ends[i - 1]!);
  return !(pairs.length >= FEWEST_EVEN && spacingOf(starts).isEven && falls);
}

/** Whether a text file is rows of numbers that cannot be labels. */
export function isCsvSignal(head: Uint8Array, name: string): boolean {
  if (!TEXT_FILE.test(name)) return false;
  const layout = findLayout(decodeHead(head) ?? "");
  if (!layout || layout.top.filter(isData).length <= layout.top.length / 2) return false;
  const { names, top } = layout;
  if (names?.some((column) => LABEL_NAME.test(keyOf(column)))) return false;
  return names !== undefined || top[0]!.cells.length === 1 || !couldBeLabels(layout);
}
