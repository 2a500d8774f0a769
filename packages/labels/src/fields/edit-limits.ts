// Limits for editors, which write only the edges that moved.
import type { Interval } from "@tfm/dsp";

export const TIME_DECIMALS = 6;
export const FREQUENCY_DECIMALS = 2;

export const rounded = (value: number, decimals: number): number =>
  Number(value.toFixed(decimals)) + 0;

/** Which edges, 0 for the lower and 1 for the upper, differ from what they were. */
export function movedEdges(before: Interval | null | undefined, after: Interval): (0 | 1)[] {
  return ([0, 1] as const).filter((edge) => before?.[edge] !== after[edge]);
}

/** Whether an interval was moved as a whole, if at all. `noise` is in its unit. */
export function keepsLength(before: Interval | null | undefined, after: Interval, noise = 1e-9) {
  return !!before && Math.abs(before[1] - before[0] - (after[1] - after[0])) < noise;
}
