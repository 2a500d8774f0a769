// A tile's unmarked pixels are taught as background, so a tile with an unknown span is left out,
// unless its mask can mark those pixels.
import { type Interval, planSpectrogram, type SpectrogramRegistry } from "@tfm/dsp";
import type { Loss } from "../fitting/fates.js";
import type { Track, TrackRegion } from "../fitting/tracks.js";
import type { ProjectSettings } from "../project.js";
import { ignoreValueOf } from "./ignore-value.js";
import type { TileGrid } from "./project-tiles.js";
import type { Tiling } from "./tiling.js";
import { extentOf, regionsByTile, tileStart } from "./track-tiles.js";

/** In seconds. A span that is just a window long stays so, whatever rounding says. */
const ROUNDING = 1e-9;

/** Of a region that no other tile has. */
export const IN_UNKNOWN_TILES: Loss = {
  fate: "filtered",
  reason: "lies only in tiles that are left out for their unknown spans",
};

/** How much of `bounds` the intervals cover together. */
function coveredLength(intervals: readonly Interval[], bounds: Interval): number {
  let covered = 0;
  let reached = bounds[0];
  for (const [from, to] of intervals.toSorted((a, b) => a[0] - b[0])) {
    const end = Math.min(to, bounds[1]);
    covered += Math.max(0, end - Math.max(from, reached));
    reached = Math.max(reached, end);
  }
  return covered;
}

/** In seconds. No more than half a tile, so that one which is all unknown never stays. */
function windowDuration({ spectrogram, tiling }: TileGrid, registry?: SpectrogramRegistry): number {
  const { sampleRate, complex, duration } = tiling;
  const oneTile = { length: Math.ceil(duration * sampleRate), sampleRate, complex };
  const { segmentLength } = planSpectrogram(spectrogram, oneTile, { registry });
  return Math.min(segmentLength / sampleRate, duration / 2);
}

/** The unknown spans that touch each tile that has any, by the tile's number. */
export const unknownByTile = (track: Track, tiling: Tiling): Map<number, TrackRegion[]> =>
  regionsByTile({ ...track, regions: track.unknown }, tiling);

/**
 * Gives the test of whether a track's tile is left out: for more than a window's length of unknown
 * span, or for having no region where a label could lie anywhere.
 */
export function unknownTest(track: Track, grid: TileGrid, settings: ProjectSettings) {
  if (track.unknown.length === 0 || ignoreValueOf(settings) !== undefined) return () => false;
  const most = windowDuration(grid, settings.registry) + ROUNDING;
  const end = extentOf(track).time[1];
  return (start: number, spans: readonly TrackRegion[], hasRegion: boolean): boolean => {
    const times = spans.filter(({ isVague }) => !(isVague && hasRegion)).map(({ time }) => time);
    return coveredLength(times, [start, Math.min(start + grid.tiling.duration, end)]) > most;
  };
}

/** The numbers of a track's tiles that are left out for their unknown spans. */
export function unknownTiles(track: Track, grid: TileGrid, settings: ProjectSettings): Set<number> {
  const numbers = new Set<number>();
  if (track.unknown.length === 0) return numbers;
  const isLeftOut = unknownTest(track, grid, settings);
  const labelled = regionsByTile(track, grid.tiling);
  for (const [number, spans] of unknownByTile(track, grid.tiling))
    if (isLeftOut(tileStart(track, grid.tiling, number), spans, labelled.has(number)))
      numbers.add(number);
  return numbers;
}
