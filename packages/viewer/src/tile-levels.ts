import type { Interval } from "@tfm/dsp";

/**
 * A value as a tile counts it. Tiles hold 16 bits that suit dB, so levels of another kind go as
 * percentages of their range, of which −200 to 300 fit.
 */
export const toTileLevel = (value: number, range: Interval | undefined): number =>
  range ? (100 * (value - range[0])) / (range[1] - range[0]) : value;
