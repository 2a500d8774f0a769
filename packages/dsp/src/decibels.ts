import type { FloatArray } from "./signal.js";

/** No map goes below this many dB. */
export const LOWEST_DECIBELS = -200;

/** Turns power into dB in place, never below `floor` dB. */
export function toDecibels<Values extends FloatArray>(power: Values, floor: number): Values {
  for (let i = 0; i < power.length; i++) {
    power[i] = Math.max((10 / Math.LN10) * Math.log(power[i]!), floor);
  }
  return power;
}

/** Sets power below `threshold` dB to 0, in place. */
export function zeroBelow(power: FloatArray, threshold: number): void {
  const least = 10 ** (threshold / 10);
  for (let i = 0; i < power.length; i++) if (power[i]! < least) power[i] = 0;
}
