// The levels that a map is coloured between, where the caller names none.
import type { FloatArray, Grid } from "@tfm/dsp";
import { type DbRange, FLOOR_DB } from "./levels.js";

const CEILING_DB = 800;
const WIDEST_DB = 80;
const NARROWEST_DB = 20;
const ROUND_DB = 5;
/** The share of pixels that are left at the first colour, to quieten the noise. */
const QUIET_SHARE = 0.25;
/** A codec or a resampler ends the band with a fall of this many dB, within this share of it. */
const CLIFF_DB = 20;
const CLIFF_WIDTH = 0.04;

type Layout = Pick<Grid, "shape" | "orientation">;

/** Where each frequency's pixels are in the data, from the lowest frequency. */
function linesOf({ shape: [rows, columns], orientation }: Layout) {
  if (orientation.freqLocation === "xaxis")
    return { lines: columns, length: rows, step: columns, startOf: (line: number) => line };
  const isFlipped = orientation.firstRow === "highest";
  const startOf = (line: number) => (isFlipped ? rows - 1 - line : line) * columns;
  return { lines: rows, length: columns, step: 1, startOf };
}

/** How many lines lie below the highest cliff above which nothing comes back. All, if there is none. */
function linesInUse(means: readonly number[]): number {
  const width = Math.max(2, Math.round(CLIFF_WIDTH * means.length));
  let loudestAbove = -Infinity;
  for (let foot = means.length - 1; foot >= 3 * width; foot--) {
    loudestAbove = Math.max(loudestAbove, means[foot]!);
    // A tone is no edge of a band.
    const shelf = Math.min(...means.slice(foot - 3 * width, foot - width));
    if (shelf - loudestAbove >= CLIFF_DB) return foot - width;
  }
  return means.length;
}

/**
 * From the lower quartile to the peak, in round numbers, and from 20 to 80 dB wide. An empty band at
 * the top, as MP3 leaves one, has no say in the quartile.
 */
export function automaticDbRange(decibels: FloatArray, layout: Layout): DbRange {
  const { lines, length, step, startOf } = linesOf(layout);
  let peak = FLOOR_DB;
  const means = Array.from({ length: lines }, (_, line) => {
    let sum = 0;
    for (let i = 0, at = startOf(line); i < length; i++, at += step) {
      const db = decibels[at]!;
      if (db > peak && db < CEILING_DB) peak = db;
      sum += db > FLOOR_DB && db < CEILING_DB ? db : FLOOR_DB;
    }
    return sum / length;
  });

  const counts = new Uint32Array(CEILING_DB - FLOOR_DB);
  for (let line = linesInUse(means) - 1; line >= 0; line--)
    for (let i = 0, at = startOf(line); i < length; i++, at += step) {
      const db = decibels[at]!;
      if (db < CEILING_DB) counts[db > FLOOR_DB ? (db - FLOOR_DB) | 0 : 0]!++;
    }
  const total = counts.reduce((a, b) => a + b);
  let bin = 0;
  for (let below = counts[0]!; below < total * QUIET_SHARE;) below += counts[++bin]!;
  const top = Math.ceil(peak / ROUND_DB) * ROUND_DB;
  const low = Math.max(Math.floor((bin + FLOOR_DB) / ROUND_DB) * ROUND_DB, top - WIDEST_DB);
  // A narrow range grows upwards, so that plain noise stays dark. Adding 0 turns -0 into 0.
  return [low, Math.max(top, low + NARROWEST_DB) + 0];
}
