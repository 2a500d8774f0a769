// From a region's sounds to its cells on the grid that the mask is drawn on.
import type { Grid, Interval, PixelBox } from "@tfm/dsp";
import { positionOf } from "@tfm/dsp/internal";
import type { Sound } from "./sound.js";
import { DOUBTFUL, SURE } from "./sound-cells.js";

/** Boxes in which a row is a frequency, from the lowest. */
export interface TightCells {
  readonly sure: PixelBox[];
  readonly doubtful: PixelBox[];
}

/** For each pixel, the sound's cells [from, to) whose middles it holds, or else the one that holds its own. */
function cellsOfPixels(own: Float64Array, edges: Float64Array, [first, end]: Interval) {
  const [from, to] = [new Int32Array(end - first), new Int32Array(end - first)];
  const last = own.length - 2;
  let high = positionOf(own, edges[first]!);
  for (let i = 0; i < from.length; i++) {
    const low = high;
    high = positionOf(own, edges[first + i + 1]!);
    // Off the half, so that rounding cannot make two tiles differ.
    const [a, b] = [Math.round(low + 1e-6), Math.round(high + 1e-6)];
    const start = b > a ? a : Math.floor((low + high) / 2 + 1e-6);
    from[i] = Math.min(Math.max(start, 0), last);
    to[i] = Math.min(Math.max(b > a ? b : start + 1, from[i]! + 1), last + 1);
  }
  return { from, to };
}

/** The columns of `box` whose middles lie in `span`. */
function columnsIn({ timeEdges }: Grid, [first, end]: Interval, span: Interval): Interval {
  const [from, to] = span.map((time) =>
    Math.min(Math.max(Math.round(positionOf(timeEdges, time) + 1e-6), first), end),
  );
  return [from!, to!];
}

/** A line with the highest mark among each pixel's cells, for one row of pixels after another. */
function lineMaker(sound: Sound, cells: Uint8Array, grid: Grid, box: PixelBox) {
  const columns = cellsOfPixels(sound.timeEdges, grid.timeEdges, box.columns);
  const rows = cellsOfPixels(sound.frequencyEdges, grid.frequencyEdges, box.rows);
  const width = sound.timeEdges.length - 1;
  const line = new Uint8Array(columns.from.length);
  const isAligned = columns.from.every(
    (from, i) => from === columns.to[i]! - 1 && from === columns.from[0]! + i,
  );
  return (row: number): Uint8Array => {
    const [low, high] = [rows.from[row]!, rows.to[row]!];
    const start = low * width + columns.from[0]!;
    if (isAligned && high === low + 1) return cells.subarray(start, start + line.length);
    line.fill(0);
    for (let offset = low * width; offset < high * width; offset += width)
      for (let i = 0; i < line.length; i++)
        for (let at = offset + columns.from[i]!; at < offset + columns.to[i]!; at++)
          if (cells[at]! > line[i]!) line[i] = cells[at]!;
    return line;
  };
}

function addRuns(line: Uint8Array, row: number, firstColumn: number, into: TightCells): void {
  const rows: Interval = [row, row + 1];
  for (let from = 0, to = 1; from < line.length; from = to++) {
    const mark = line[from];
    while (to < line.length && line[to] === mark) to++;
    const list = mark === SURE ? into.sure : mark === DOUBTFUL ? into.doubtful : undefined;
    list?.push({ rows, columns: [firstColumn + from, firstColumn + to] });
  }
}

/** Those of a region's `cells` that hold its sounds. Where nothing stood out, they all stay. */
export function tightCells(
  grid: Grid,
  cells: readonly PixelBox[],
  sounds: readonly Sound[],
): TightCells {
  const tight: TightCells = { sure: [], doubtful: [] };
  for (const sound of sounds) {
    for (const { rows, columns: all } of cells) {
      const columns = columnsIn(grid, all, sound.span);
      if (columns[1] <= columns[0]) continue;
      if (!sound.cells) {
        tight.sure.push({ rows, columns });
        continue;
      }
      const lineOf = lineMaker(sound, sound.cells, grid, { rows, columns });
      for (let row = rows[0]; row < rows[1]; row++)
        addRuns(lineOf(row - rows[0]), row, columns[0], tight);
    }
  }
  return tight;
}
