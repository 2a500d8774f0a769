import type { Interval, PixelBox, Shape } from "@tfm/dsp";
import type { Axes, Axis } from "./axis.js";

/** For each index on one side, the range [from, to) that it has on the other. */
interface Ranges {
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/** How the cells of one dimension fall on a raster's pixels. Every cell has at least one. */
export interface Projection {
  readonly pixelsOfCell: Ranges;
  readonly cellsOfPixel: Ranges;
}

/** How a grid falls on a raster whose row 0 is on top. Map, mask and boxes all go through it. */
export interface View {
  readonly shape: Shape;
  readonly rows: Projection;
  readonly columns: Projection;
}

const rangesOf = (length: number): Ranges => ({
  from: new Int32Array(length),
  to: new Int32Array(length),
});

function project(axis: Axis, pixels: number, flip: { cells: boolean; pixels: boolean }) {
  const pixelsOfCell = rangesOf(axis.cells);
  const cellsOfPixel = rangesOf(pixels);
  for (let cell = 0; cell < axis.cells; cell++) {
    const edge = flip.cells ? axis.cells - 1 - cell : cell;
    const [start, end] = [axis.shareOfEdge(edge) * pixels, axis.shareOfEdge(edge + 1) * pixels];
    // A cell too thin to hold a pixel's centre joins the pixel that holds its own.
    const isThin = Math.round(start) === Math.round(end);
    const low = isThin ? Math.min(Math.floor((start + end) / 2), pixels - 1) : Math.round(start);
    const high = isThin ? low + 1 : Math.round(end);
    const [from, to] = flip.pixels ? [pixels - high, pixels - low] : [low, high];
    pixelsOfCell.from[cell] = from;
    pixelsOfCell.to[cell] = to;
    for (let pixel = from; pixel < to; pixel++) {
      if (cellsOfPixel.to[pixel] === 0) cellsOfPixel.from[pixel] = cell;
      cellsOfPixel.to[pixel] = cell + 1;
    }
  }
  return { pixelsOfCell, cellsOfPixel };
}

export function viewOf({ across, up, isFirstRowOnTop }: Axes, shape: Shape): View {
  return {
    shape,
    rows: project(up, shape[0], { cells: isFirstRowOnTop, pixels: true }),
    columns: project(across, shape[1], { cells: false, pixels: false }),
  };
}

function spanOf({ pixelsOfCell: { from, to } }: Projection, [first, end]: Interval): Interval {
  return [Math.min(from[first]!, from[end - 1]!), Math.max(to[first]!, to[end - 1]!)];
}

/** The raster's pixels that show a box of the grid. */
export const projectBox = (view: View, box: PixelBox): PixelBox => ({
  rows: spanOf(view.rows, box.rows),
  columns: spanOf(view.columns, box.columns),
});
