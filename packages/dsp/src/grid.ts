import { refuseMisspelt } from "@tfm/core/internal";
import type { Interval } from "./signal.js";

/** [rows, columns] of a row-major array. */
export type Shape = readonly [rows: number, columns: number];

/** How time and frequency lie in an array. Columns always ascend. */
export interface Orientation {
  /** `yaxis`: a row is a frequency. `xaxis`: a row is a time. */
  readonly freqLocation: "yaxis" | "xaxis";
  /** Whether row 0 has the lowest frequency or time (maps), or the highest (images). */
  readonly firstRow: "lowest" | "highest";
}

/** Where every pixel of a map or mask is. Plain data, which may cross to a thread. */
export interface Grid {
  readonly shape: Shape;
  readonly orientation: Orientation;
  /** Ascending in any orientation, and one more than there are cells along time. */
  readonly timeEdges: Float64Array;
  /** Ascending in any orientation, and one more than there are cells along frequency. */
  readonly frequencyEdges: Float64Array;
  readonly timeUnit: "s" | "samples";
  readonly frequencyUnit: "Hz" | "rad/sample";
  /** On a `warped` axis, such as mel, cells differ in bandwidth and are drawn equally tall. */
  readonly frequencyScale: "linear" | "warped";
  /** Where the signal ends, in `timeUnit`. The last column may be padding beyond it. */
  readonly duration: number;
}

/** A rectangle in a grid's units, as a rule seconds and Hz. Without `frequency` it spans the whole band. */
export interface Limits {
  readonly time: Interval;
  readonly frequency?: Interval | null;
}

/** A rectangle in an array's own rows and columns. */
export interface PixelBox {
  readonly rows: Interval;
  readonly columns: Interval;
}

/** The share of a cell that rounding may add or take. */
const SLACK = 1e-6;

export const extentOf = (edges: Float64Array): Interval => [edges[0]!, edges[edges.length - 1]!];

/** The first of `count` indices that passes `test`, which never fails after it has passed. */
function firstIndex(count: number, test: (index: number) => boolean): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Position in cells, 0 at the first edge. Beyond the ends it continues at the end cell's size. */
export function positionOf(edges: Float64Array, value: number): number {
  const cell = firstIndex(edges.length - 2, (i) => value < edges[i + 1]!);
  return cell + (value - edges[cell]!) / (edges[cell + 1]! - edges[cell]!);
}

/** The inverse of `positionOf`. */
export function valueAt(edges: Float64Array, position: number): number {
  const cell = Math.min(Math.max(Math.floor(position), 0), edges.length - 2);
  const share = position - cell;
  return share === 1 ? edges[cell + 1]! : edges[cell]! + share * (edges[cell + 1]! - edges[cell]!);
}

/** The cells that lie wholly inside `interval` or, with `partial`, share any of it. May be empty. */
export function cellsIn(edges: Float64Array, [low, high]: Interval, partial: boolean): Interval {
  const count = edges.length - 1;
  const slack = (i: number) => SLACK * (edges[i + 1]! - edges[i]!);
  if (!partial) {
    return [
      firstIndex(count, (i) => edges[i]! >= low - slack(i)),
      firstIndex(count, (i) => edges[i + 1]! > high + slack(i)),
    ];
  }
  const first = firstIndex(count, (i) => edges[i + 1]! > low + slack(i));
  if (low < high) return [first, firstIndex(count, (i) => edges[i]! >= high - slack(i))];
  // A point takes the cell it is in, and the axis's last edge belongs to the last cell.
  const cell = Math.min(first, count - 1);
  const inside = edges[cell]! - slack(cell) <= low && low <= edges[cell + 1]! + slack(cell);
  return [cell, inside ? cell + 1 : cell];
}

/** The fractional column at a time, in the default orientation. Column k spans [k, k + 1). */
export const timeToColumn = (grid: Grid, time: number): number => positionOf(grid.timeEdges, time);

/** The time at a fractional column, in the default orientation. Column k's centre is k + 0.5. */
export const columnToTime = (grid: Grid, column: number): number => valueAt(grid.timeEdges, column);

/** The fractional row at a frequency, in the default orientation. Row k spans [k, k + 1). */
export const frequencyToRow = (grid: Grid, frequency: number): number =>
  positionOf(grid.frequencyEdges, frequency);

/** The frequency at a fractional row, in the default orientation. */
export const rowToFrequency = (grid: Grid, row: number): number =>
  valueAt(grid.frequencyEdges, row);

function orientRows({ shape, orientation }: Grid, rows: Interval): Interval {
  return orientation.firstRow === "lowest" ? rows : [shape[0] - rows[1], shape[0] - rows[0]];
}

/** Cells along time and frequency, as the grid's own rows and columns. */
export function orientBox(grid: Grid, time: Interval, frequency: Interval): PixelBox {
  const [rows, columns] =
    grid.orientation.freqLocation === "yaxis" ? [frequency, time] : [time, frequency];
  return { rows: orientRows(grid, rows), columns };
}

/** Limits in fractional pixels of the grid's own orientation, neither rounded nor clipped. */
export function limitsToBox(grid: Grid, { time, frequency }: Limits): PixelBox {
  const [low, high] = frequency ?? extentOf(grid.frequencyEdges);
  return orientBox(
    grid,
    [timeToColumn(grid, time[0]), timeToColumn(grid, time[1])],
    [frequencyToRow(grid, low), frequencyToRow(grid, high)],
  );
}

/** The inverse of `limitsToBox`. */
export function boxToLimits(grid: Grid, box: PixelBox): { time: Interval; frequency: Interval } {
  const rows = orientRows(grid, box.rows);
  const [frequency, time] =
    grid.orientation.freqLocation === "yaxis" ? [rows, box.columns] : [box.columns, rows];
  return {
    time: [columnToTime(grid, time[0]), columnToTime(grid, time[1])],
    frequency: [rowToFrequency(grid, frequency[0]), rowToFrequency(grid, frequency[1])],
  };
}

/**
 * The pixels whose whole cell lies inside `limits` or, with `includePartialBins`, that share any
 * area with them; in the grid's own orientation. Undefined if there are none.
 */
export function pixelsIn(
  grid: Grid,
  limits: Limits,
  includePartialBins = false,
): PixelBox | undefined {
  const band = limits.frequency ?? extentOf(grid.frequencyEdges);
  const time = cellsIn(grid.timeEdges, limits.time, includePartialBins);
  const frequency = cellsIn(grid.frequencyEdges, band, includePartialBins);
  const isEmpty = time[1] <= time[0] || frequency[1] <= frequency[0];
  return isEmpty ? undefined : orientBox(grid, time, frequency);
}

/** The same cells, laid out another way. */
export function orientGrid(grid: Omit<Grid, "shape">, change: Partial<Orientation> = {}): Grid {
  refuseMisspelt("An orientation", ["freqLocation", "firstRow"], change);
  const orientation: Orientation = {
    freqLocation: change.freqLocation ?? grid.orientation.freqLocation,
    firstRow: change.firstRow ?? grid.orientation.firstRow,
  };
  const [times, frequencies] = [grid.timeEdges.length - 1, grid.frequencyEdges.length - 1];
  const shape: Shape =
    orientation.freqLocation === "yaxis" ? [frequencies, times] : [times, frequencies];
  return { ...grid, shape, orientation };
}
