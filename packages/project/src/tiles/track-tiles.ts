// Where a track's tiles lie, and which regions each one has.
import type { Grid, Interval } from "@tfm/dsp";
import type { Track, TrackRegion } from "../fitting/tracks.js";
import { basebandOf } from "../fitting/tunings.js";
import { tileCount, tileGrid, type Tiling } from "./tiling.js";

/** As much of a track as places its tiles. */
export type Stretch = Pick<Track, "samples" | "signal">;

/** In seconds from the recording's start, and in baseband. */
export interface Extent {
  readonly time: Interval;
  readonly frequency: Interval;
}

/** When the tile with this number, from 0, starts. In seconds. */
export const tileStart = ({ samples, signal }: Stretch, tiling: Tiling, number: number): number =>
  samples[0] / signal.sampleRate + tiling.origin + number * tiling.stride;

/** The regions that touch each tile that has any, by the tile's number. */
export function regionsByTile(track: Track, tiling: Tiling): Map<number, TrackRegion[]> {
  const { duration, stride, frequencyEdges } = tiling;
  const origin = tileStart(track, tiling, 0);
  const tiles = tileCount(tiling, track.signal);
  const touching = new Map<number, TrackRegion[]>();
  for (const region of track.regions) {
    const [from, to] = region.time;
    const [low, high] = region.frequency ?? [-Infinity, Infinity];
    if (low > frequencyEdges.at(-1)! || high < frequencyEdges[0]!) continue;
    const first = Math.max(0, Math.floor((from - origin - duration) / stride));
    const last = Math.min(tiles - 1, Math.floor((to - origin) / stride));
    for (let number = first; number <= last; number++) {
      const start = tileStart(track, tiling, number);
      const touches = from < start + duration && (to > start || from === start);
      if (touches && !touching.get(number)?.push(region)) touching.set(number, [region]);
    }
  }
  return touching;
}

/** The time and band that a track really has. */
export const extentOf = ({ samples, signal }: Stretch): Extent => ({
  time: [samples[0] / signal.sampleRate, samples[1] / signal.sampleRate],
  frequency: basebandOf(signal.sampleRate, signal.complex),
});

/** The grid of the tile of a track that starts at `start` seconds. */
export const gridOfTile = (track: Stretch, tiling: Tiling, start: number): Grid =>
  tileGrid(tiling, start, {}, extentOf(track).time[1]);

/** Where a track's tiles are not padding. A side that has no padding has no limit. */
export function unpaddedPart(track: Stretch, tiling: Tiling): Extent {
  const { sampleRate, complex = false } = track.signal;
  const { time, frequency } = extentOf(track);
  const fillsBand = sampleRate === tiling.sampleRate && complex === tiling.complex;
  return { time: [-Infinity, time[1]], frequency: fillsBand ? [-Infinity, Infinity] : frequency };
}
