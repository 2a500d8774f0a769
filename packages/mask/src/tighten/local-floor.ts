// The noise behind one region: the recording's floor, corrected by what lies around the region.
import type { Interval, TFMap } from "@tfm/dsp";

/** The mean of noise's levels in dB lies this far below the level of its mean power. */
const LOG_BIAS = 2.51;
/** In dB: what a few cells of noise may differ by from their mean, in one row and over many. */
const ROW_SPREAD = 6;
const BAND_SPREAD = 1;

/** Each row's level over some columns of a map in dB. A short loud sound counts little. */
export function rowLevels({ data, shape }: TFMap, rows: Interval, [from, to]: Interval) {
  return Float64Array.from({ length: rows[1] - rows[0] }, (_, row) => {
    let sum = 0;
    for (let at = (rows[0] + row) * shape[1] + from, end = at + to - from; at < end; at++)
      sum += data[at]!;
    return sum / (to - from) + LOG_BIAS;
  });
}

/**
 * `sides` are the rows' levels just before and after the region. A row that is far quieter on both
 * had the sound itself for its floor. If all rows are louder on both, the noise has risen, as in rain.
 */
export function correctedBySides(
  floor: Float64Array,
  sides: readonly Float64Array[],
): Float64Array {
  if (sides.length === 0) return floor;
  const rises = sides.map(
    (side) => side.reduce((sum, level, row) => sum + level - floor[row]!, 0) / floor.length,
  );
  const rise = Math.max(0, Math.min(...rises) - BAND_SPREAD);
  return floor.map((level, row) =>
    Math.min(level + rise, Math.max(sides[0]![row]!, sides.at(-1)![row]!) + ROW_SPREAD),
  );
}

const medianOf = (levels: Float64Array) => levels.toSorted()[levels.length >> 1] ?? Infinity;

/** For a sound that may never pause, and so be its own floor: no higher than the rows below and above it. */
export function correctedByNeighbours(floor: Float64Array, [low, high]: Interval): Float64Array {
  const reach = Math.max(4, Math.ceil((high - low) / 4));
  const below = medianOf(floor.subarray(Math.max(low - reach, 0), low));
  const most = Math.max(below, medianOf(floor.subarray(high, high + reach))) + BAND_SPREAD;
  return floor.subarray(low, high).map((level) => Math.min(level, most));
}
