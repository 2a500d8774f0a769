import { scratchBytes, viewOf } from "./scratch.js";

/** What PNG subtracts from a byte: nothing, its left or upper neighbour, or the mean of the two. */
export const FILTER = { none: 0, left: 1, up: 2, average: 3 } as const;
export type Filter = (typeof FILTER)[keyof typeof FILTER];

/** An image's bytes. Filters that look left suit only one byte a pixel. */
export interface Raster {
  readonly data: Uint8Array;
  readonly rows: number;
  /** Whether the top row comes last in `data`. */
  readonly isFlipped?: boolean;
}

const HIGH_BITS = 0x80808080 | 0;
const LOW_BITS = 0x7f7f7f7f;

/** For each of a word's four bytes, with no borrow between them. */
const difference = (a: number, b: number): number =>
  ((a | HIGH_BITS) - (b & LOW_BITS)) ^ ((a ^ ~b) & HIGH_BITS);

/** For each of a word's four bytes, rounded down. */
const mean = (a: number, b: number): number => ((a & b) + (((a ^ b) >>> 1) & LOW_BITS)) | 0;

const predict = (filter: Filter, left: number, up: number): number =>
  filter === FILTER.up ? up : filter === FILTER.left ? left : mean(left, up);

/** Filters `length` bytes at `start`, under those at `above`, into `lines` at `to`. */
function subtract(
  filter: Filter,
  pixels: DataView,
  [start, above, length]: readonly [number, number, number],
  lines: DataView,
  to: number,
): void {
  let left = 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    const word = pixels.getInt32(start + i, true);
    const guess = predict(filter, (word << 8) | left, pixels.getInt32(above + i, true));
    lines.setInt32(to + i, difference(word, guess), true);
    left = word >>> 24;
  }
  for (; i < length; i++) {
    const byte = pixels.getUint8(start + i);
    lines.setUint8(to + i, byte - predict(filter, left, pixels.getUint8(above + i)));
    left = byte;
  }
}

const linesOf = scratchBytes();

/**
 * Every `step`th row from the top, filtered and led by its filter's number, as PNG stores them.
 * The result lasts until the next call.
 */
export function filterRows(raster: Raster, filter: Filter, step = 1): Uint8Array {
  const { data, rows, isFlipped } = raster;
  const stride = data.length / rows;
  const startOf = (row: number) => (isFlipped ? rows - 1 - row : row) * stride;
  const lines = linesOf(Math.floor(rows / step) * (stride + 1));
  const [source, target] = [viewOf(data), viewOf(lines)];
  for (let row = step - 1, to = 1; row < rows; row += step, to += stride + 1) {
    const start = startOf(row);
    const used = row === 0 ? FILTER.none : filter;
    lines[to - 1] = used;
    if (used === FILTER.none) lines.set(data.subarray(start, start + stride), to);
    else subtract(used, source, [start, startOf(row - 1), stride], target, to);
  }
  return lines;
}

/** The entropy of the bytes' counts, in bits for them all. */
function bitsOf(bytes: Uint8Array): number {
  const counts = new Int32Array(256);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]!]!++;
  return counts.reduce((bits, n) => (n === 0 ? bits : bits + n * Math.log2(bytes.length / n)), 0);
}

const SAMPLED_ROWS = 8;

/**
 * The filter that packs a sample of rows best. That tends to be `average` for noise, `none` where
 * much of it is below the range, `left` for steady tones and `up` for clicks.
 */
export function bestFilter(raster: Raster): Filter {
  const step = Math.ceil(raster.rows / (SAMPLED_ROWS + 0.5));
  const filters = Object.values(FILTER);
  const sizes = filters.map((filter) => Math.round(bitsOf(filterRows(raster, filter, step))));
  return filters[sizes.indexOf(Math.min(...sizes))]!;
}
