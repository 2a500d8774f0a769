// Sums over a run of a map's cells, to which NaN adds nothing.
import type { FloatArray } from "@tfm/dsp";
import { dbToPower, FLOOR_DB } from "../levels.js";

type Sum = (values: FloatArray, from: number, to: number) => number;

const STEPS_PER_DB = 32;
const STEPS = -2 * FLOOR_DB * STEPS_PER_DB;

export const sumValues: Sum = (values, from, to) => {
  let sum = 0;
  for (let i = from; i < to; i++) sum += values[i]! || 0;
  return sum;
};

/** Sums decibels as power. A table is several times quicker than `Math.exp`, and within 0.0001 dB. */
export function powerSummer(): Sum {
  const table = new Float64Array(STEPS + 1).map((_, i) => dbToPower(FLOOR_DB + i / STEPS_PER_DB));
  return (decibels, from, to) => {
    let sum = 0;
    for (let i = from; i < to; i++) {
      const place = (decibels[i]! - FLOOR_DB) * STEPS_PER_DB;
      if (place >= 0 && place < STEPS) {
        const step = place | 0;
        const below = table[step]!;
        sum += below + (place - step) * (table[step + 1]! - below);
      } else sum += dbToPower(decibels[i]!) || 0;
    }
    return sum;
  };
}
