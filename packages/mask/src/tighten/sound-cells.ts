// Which cells of a box hold its sound.
import type { FloatArray } from "@tfm/dsp";

export const DOUBTFUL = 1;
export const SURE = 2;

/** A box of a map in dB, with the noise behind it. */
export interface Levels {
  readonly data: FloatArray;
  /** Where the box's first cell is in `data`, and from one row to the next. */
  readonly offset: number;
  readonly stride: number;
  readonly rows: number;
  readonly columns: number;
  /** In dB, for each of the box's rows. */
  readonly floor: Float64Array;
  /** 0 for the cells that are not the region's, if there are any. */
  readonly allowed?: Uint8Array;
}

/** How far noise is alike from cell to cell: in rows and columns, each at least 1. */
export interface Grain {
  readonly rows: number;
  readonly columns: number;
}

export interface SoundCells {
  /** Row by row: 0, `DOUBTFUL` or `SURE`. */
  readonly cells: Uint8Array;
  /** The loudest cell of the sound. */
  readonly peak: { readonly row: number; readonly level: number };
}

/** Power over the floor is counted in these parts, up to 255 so that no loud cell outvotes its neighbours. */
const UNIT = 16;
const [LOWEST_DB, STEPS_PER_DB, STEPS] = [-16, 4, 128];
const RATIOS = Uint8Array.from({ length: STEPS }, (_, step) =>
  Math.min(Math.round(UNIT * 10 ** ((LOWEST_DB + (step + 0.5) / STEPS_PER_DB) / 10)), 255),
);

/** Times the floor: what the mean around a cell must reach, and then the cell itself. */
const SUPPORT = 2.5 * UNIT;
const OWN_LEVEL = 3 * UNIT;
/** A cell this loud is not noise, however few of its neighbours are loud. */
const CLEAR = 8 * UNIT;
/** A patch counts if its power over `SUPPORT`, in independent cells, passes this and the log of their number in the box. */
const EVIDENCE = 4;
/** Of a cell's eight neighbours: a fainter cell goes with half of them, and is a pinhole among this many. */
const [HALF, NEARLY_ALL] = [4, 7];

function ratiosOf({ data, offset, stride, rows, columns, floor, allowed }: Levels): Uint8Array {
  const ratios = new Uint8Array(rows * columns);
  for (let row = 0, at = 0; row < rows; row++) {
    const lowest = floor[row]! + LOWEST_DB;
    for (let i = offset + row * stride, end = i + columns; i < end; i++, at++) {
      const step = (data[i]! - lowest) * STEPS_PER_DB;
      ratios[at] = RATIOS[step >= STEPS - 1 ? STEPS - 1 : step > 0 ? step | 0 : 0]!;
    }
  }
  if (allowed) for (let at = 0; at < ratios.length; at++) ratios[at]! *= allowed[at]!;
  return ratios;
}

/** 1 where the mean of a cell's neighbourhood reaches `SUPPORT`. */
function supported(ratios: Uint8Array, { rows, columns }: Levels, grain: Grain): Uint8Array {
  const up = Math.max(1, Math.round(grain.rows / 2));
  const across = Math.max(1, Math.round(grain.columns));
  const marks = new Uint8Array(ratios.length);
  // Padded with zeros, so that the running sum needs no test for the ends.
  const sums = new Int32Array(columns + 2 * across + 1);
  const needed = Int32Array.from(
    { length: columns },
    (_, column) =>
      SUPPORT * (Math.min(column + across + 1, columns) - Math.max(column - across, 0)),
  );
  function addRow(row: number, sign: number): void {
    if (row < 0 || row >= rows) return;
    for (let i = 0, at = row * columns; i < columns; i++)
      sums[across + i]! += sign * ratios[at + i]!;
  }
  for (let row = 0; row < up; row++) addRow(row, 1);
  for (let row = 0; row < rows; row++) {
    addRow(row + up, 1);
    addRow(row - up - 1, -1);
    const height = Math.min(row + up + 1, rows) - Math.max(row - up, 0);
    let sum = 0;
    for (let i = 0; i < 2 * across; i++) sum += sums[i]!;
    for (let i = 0, at = row * columns; i < columns; i++) {
      sum += sums[i + 2 * across]!;
      if (sum >= needed[i]! * height) marks[at + i] = 1;
      sum -= sums[i]!;
    }
  }
  return marks;
}

/** The connected patches of `marks` that noise would hardly make, as one list of cells. It clears `marks`. */
function likelyPatches(marks: Uint8Array, ratios: Uint8Array, columns: number, grain: Grain) {
  const cellsAsOne = grain.rows * grain.columns;
  const least = UNIT * cellsAsOne * (EVIDENCE + Math.log(1 + marks.length / cellsAsOne));
  const found = new Int32Array(marks.length);
  let end = 0;
  const take = (at: number) => {
    marks[at] = 0;
    found[end++] = at;
  };
  for (let first = marks.indexOf(1); first >= 0; first = marks.indexOf(1, first)) {
    const start = end;
    let evidence = 0;
    take(first);
    for (let next = start; next < end; next++) {
      const at = found[next]!;
      const column = at % columns;
      evidence += ratios[at]! - SUPPORT;
      if (column > 0 && marks[at - 1]) take(at - 1);
      if (column + 1 < columns && marks[at + 1]) take(at + 1);
      if (at >= columns && marks[at - columns]) take(at - columns);
      if (at + columns < marks.length && marks[at + columns]) take(at + columns);
    }
    if (evidence < least) end = start;
  }
  return found.subarray(0, end);
}

/** Of the eight cells around one, those that are 1. Beyond the box, the nearest cell counts. */
function countAround(marks: Uint8Array, at: number, columns: number): number {
  const column = at % columns;
  const left = column > 0 ? -1 : 0;
  const right = column + 1 < columns ? 1 : 0;
  const below = at >= columns ? at - columns : at;
  const above = at + columns < marks.length ? at + columns : at;
  const beside = marks[at + left]! + marks[at + right]!;
  const under = marks[below + left]! + marks[below]! + marks[below + right]!;
  return under + beside + marks[above + left]! + marks[above]! + marks[above + right]!;
}

/** Undefined if nothing stands out. The sound reaches down to `drop` dB below its peak. */
export function soundCells(levels: Levels, grain: Grain, drop: number): SoundCells | undefined {
  const { data, offset, stride, columns } = levels;
  const ratios = ratiosOf(levels);
  const patches = likelyPatches(supported(ratios, levels, grain), ratios, columns, grain);
  const levelAt = (at: number) => data[offset + at + ((at / columns) | 0) * (stride - columns)]!;
  let [peakAt, peak] = [-1, -Infinity];
  for (const at of patches) {
    if (ratios[at]! >= OWN_LEVEL && levelAt(at) > peak) [peakAt, peak] = [at, levelAt(at)];
  }
  if (peakAt < 0) return undefined;

  const loud = new Uint8Array(ratios.length);
  for (const at of patches)
    if (ratios[at]! >= OWN_LEVEL && levelAt(at) >= peak - drop) loud[at] = 1;
  const cells = new Uint8Array(ratios.length);
  for (const at of patches) {
    const needed = levelAt(at) < peak - drop ? NEARLY_ALL : ratios[at]! >= CLEAR ? 1 : HALF;
    cells[at] = countAround(loud, at, columns) >= needed ? SURE : DOUBTFUL;
  }
  return { cells, peak: { row: Math.floor(peakAt / columns), level: peak } };
}
