// A mask as rectangles, for a grid whose pixels may not fit in memory.
import type { Grid, Interval, PixelBox } from "@tfm/dsp";
import type { MaskBase, PixelType } from "./mask-format.js";
import { type BoxedRegion, hasPixels, patchesOf } from "./paint/boxed-region.js";
import { hiddenFate, paintPerPixel } from "./paint/paint.js";
import { reportOfPieces } from "./pieces.js";
import { type RegionOrder, regionOrder } from "./priority.js";
import type { Fate, MaskReport } from "./report.js";
import type { TimeFrequencyMask } from "./time-frequency-mask.js";

/** Piles of overlapping regions larger than this are not searched for hidden ones. */
const MOST_PIXELS = 2 ** 26;

/** Runs of pieces that overlap in columns, one through another, and are of more than one class. */
function pilesOf(pieces: readonly BoxedRegion[]): BoxedRegion[][] {
  const piles: BoxedRegion[][] = [];
  let end = -1;
  for (const piece of pieces.toSorted((a, b) => a.box.columns[0] - b.box.columns[0])) {
    if (piece.box.columns[0] >= end) piles.push([]);
    piles.at(-1)!.push(piece);
    end = Math.max(end, piece.box.columns[1]);
  }
  return piles.filter((pile) => pile.some(({ classIndex }) => classIndex !== pile[0]!.classIndex));
}

/** An axis with a cell from each of the intervals' edges to the next. */
function shrinkAxis(intervals: readonly Interval[]) {
  const edges = Uint32Array.from(new Set(intervals.flat())).sort();
  const positions = new Map(Array.from(edges, (edge, position) => [edge, position]));
  return {
    cells: edges.length - 1,
    shrink: ([from, to]: Interval): Interval => [positions.get(from)!, positions.get(to)!],
  };
}

/** A mask that has only the pile's own edges has the same winners as the whole one. */
function findHiddenIn(
  pile: readonly BoxedRegion[],
  { grid, values }: MaskBase,
  order: RegionOrder,
): [BoxedRegion, Fate][] {
  const boxes = pile.flatMap(patchesOf);
  const rows = shrinkAxis(boxes.map((box) => box.rows));
  const columns = shrinkAxis(boxes.map((box) => box.columns));
  if (rows.cells * columns.cells > MOST_PIXELS) return [];
  const shrink = (box: PixelBox) => ({
    rows: rows.shrink(box.rows),
    columns: columns.shrink(box.columns),
  });
  const originals = new Map<BoxedRegion, BoxedRegion>(
    pile.map((piece) => [
      { ...piece, box: shrink(piece.box), patches: piece.patches?.map(shrink) },
      piece,
    ]),
  );
  const small = { grid: { ...grid, shape: [rows.cells, columns.cells] as const }, values };
  const { mask, hidden } = paintPerPixel(small, [...originals.keys()], order);
  return hidden.map((piece) => [originals.get(piece)!, hiddenFate(mask, piece)]);
}

/** The report that `drawMask` gives, and the pieces that have pixels, the winner of any overlap first. */
export function outlineMask(
  tfMask: TimeFrequencyMask,
  grid: Grid,
  pixelType: PixelType = "perpixel",
): { ranked: BoxedRegion[]; report: MaskReport } {
  const { regions, values, format, properties } = tfMask;
  const placed = tfMask.place(grid);
  const order = regionOrder(properties.maskPriority, values);
  const ranked = order(placed.pieces.filter(hasPixels));
  // Pages and boxes keep what overlaps.
  const canHide = format.figure === "pixels" && pixelType === "perpixel";
  for (const pile of canHide ? pilesOf(ranked) : []) {
    for (const [piece, fate] of findHiddenIn(pile, { grid, values }, order))
      placed.pieceFates.set(piece, fate);
  }
  return { ranked, report: reportOfPieces(regions, placed) };
}
