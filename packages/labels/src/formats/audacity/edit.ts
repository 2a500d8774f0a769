import { type Delimiter, rowsOf } from "@tfm/core/text";
import { FREQUENCY_DECIMALS, movedEdges, TIME_DECIMALS } from "../../fields/edit-limits.js";
import { type EditPlan, refuse, type RegionChange } from "../../label-edit.js";
import { inserting, lineEndOf, removeLines } from "../../ranges/text-ranges.js";
import type { Region } from "../../region.js";
import { oneLineValue } from "../../tables/edit-table.js";
import {
  type Cells,
  newRow,
  type NumberStyle,
  numberStyle,
  rowAt,
  setCells,
} from "../../tables/written-row.js";
import { BAND_MARK, delimiterOf, UNDEFINED_FREQUENCY } from "./read.js";

function labelCells(before: Region | undefined, after: Region, style: NumberStyle): Cells {
  const cells: Cells = new Map();
  for (const edge of movedEdges(before?.time, after.time)) {
    cells.set(edge, style.write(after.time[edge], TIME_DECIMALS));
  }
  return before?.value === after.value ? cells : cells.set(2, oneLineValue(after));
}

function bandCells(before: Region | undefined, { frequency }: Region, style: NumberStyle): Cells {
  const cells: Cells = new Map([[0, BAND_MARK]]);
  for (const edge of frequency ? movedEdges(before?.frequency, frequency) : []) {
    const hertz = frequency![edge];
    if (hertz < 0) refuse("Audacity cannot hold a frequency below 0.");
    const written = hertz === Infinity ? UNDEFINED_FREQUENCY : hertz;
    cells.set(edge + 1, style.write(written, FREQUENCY_DECIMALS));
  }
  return cells;
}

/** A region's row and that of its frequencies, or for a new region the file's last row. */
function findRows(text: string, delimiter: Delimiter, region: Region | undefined) {
  const rowOn = (line: number | undefined) => (line ? rowAt(text, line, delimiter) : undefined);
  let last: number | undefined;
  for (const { line, cells } of rowsOf(text, delimiter)) {
    if (region && line > region.line!) {
      return { row: rowOn(last), band: cells[0] === BAND_MARK ? rowOn(line) : undefined };
    }
    last = line;
  }
  return { row: rowOn(last) };
}

export function editAudacity(text: string, { before, after }: RegionChange): EditPlan {
  const delimiter = delimiterOf(text);
  const style = numberStyle(rowsOf(text, delimiter), [0, 1]);
  const lineEnd = lineEndOf(text);
  const { row, band } = findRows(text, delimiter, before);
  if (!after) return { edits: removeLines(text, band ? [row!, band] : [row!]) };

  const label = labelCells(before, after, style);
  const limits = bandCells(before, after, style);
  const newBand = after.frequency && !band ? lineEnd + newRow(limits, 3, delimiter, row) : "";
  if (!before) {
    const added = newRow(label, 3, delimiter, row) + newBand;
    return { edits: [row ? inserting(row.end, lineEnd + added) : inserting(0, added + lineEnd)] };
  }
  const below = band ? setCells(band, limits) : [inserting(row!.end, newBand)];
  return { edits: [...setCells(row!, label), ...below] };
}
