// Shapes that a network takes as they are: a U-Net or YOLO halves each side five times.
import type { Interval, Limits } from "@tfm/dsp";

export const NETWORK_MULTIPLE = 32;
/** Of an automatic tile. It has more rows than usual only if the labels need them. */
export const USUAL_ROWS = 512;
export const LONGEST_SIDE = 1024;
/** On each side of the labels' band, as a share of its width. */
const BAND_MARGIN = 0.1;

export const roundUp = (value: number, multiple: number): number =>
  Math.ceil(value / multiple - 1e-9) * multiple;

/** The band that these regions use, with a margin. Undefined if none has one. */
export function labelledBand(regions: readonly Limits[]): Interval | undefined {
  let [low, high] = [Infinity, -Infinity];
  for (const { frequency } of regions) {
    if (!frequency || !Number.isFinite(frequency[1] - frequency[0])) continue;
    [low, high] = [Math.min(low, frequency[0]), Math.max(high, frequency[1])];
  }
  const margin = BAND_MARGIN * (high - low);
  return low < high ? [low - margin, high + margin] : undefined;
}

/**
 * Rows [first, end) of a map with `total`, grown to a multiple and to at least `least`. The half cell
 * at the Nyquist frequency is given up for that. Undefined if the map has too few.
 */
export function grownRows(
  [first, end]: Interval,
  total: number,
  multiple: number,
  least = 0,
): Interval | undefined {
  const usable = total > multiple && total % multiple === 1 ? total - 1 : total;
  const top = Math.min(end, usable);
  const count = roundUp(Math.max(top - first, least, 1), multiple);
  if (count > usable) return undefined;
  const start = Math.max(0, Math.min(Math.floor((first + top - count) / 2), usable - count));
  return [start, start + count];
}
