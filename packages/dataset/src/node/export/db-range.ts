import { type Problem, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Tiling } from "@tfm/project";
import { type TileGrid, tileGrid } from "@tfm/project/internal";
import type { TileSettings } from "../../description.js";
import type { TiledTrack } from "../../planned-tiles.js";
import type { Basis } from "./basis.js";
import { type LevelCounts, levelProblems } from "./level-counts.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";
import { tileReaders } from "./tile-reader.js";

/** This many excerpts of the set are measured, and as many again of its regions. */
const EXCERPTS = 48;
const EXCERPT_COLUMNS = 24;
/** In dB, as are the next five. */
const FLOOR = -200;
const CEILING = 400;
const ROUNDING = 5;
const NARROWEST = 20;
const WIDEST = 100;
const HIGHEST_OVER_NOISE = 90;
/** The share of pixels that may fall below the range. */
const QUIET_SHARE = 0.05;

type Reading = TileGrid & Pick<TileSettings, "mix" | "normalize">;

const spreadOver = <Item>(items: readonly Item[]) =>
  Array.from(
    { length: Math.min(EXCERPTS, items.length) },
    (_, i) => items[Math.floor(((i + 0.5) * items.length) / Math.min(EXCERPTS, items.length))]!,
  );

/** Where to measure: at the starts of tiles, and around the middles of regions. By recording. */
function chooseExcerpts(
  tracks: readonly TiledTrack[],
  { shape, duration }: Tiling,
  columns: number,
) {
  const step = duration / shape[1];
  const tiles = tracks.flatMap(({ track, tiles: own }) => own.map((tile) => ({ track, tile })));
  const regions = tiles.flatMap(({ track, tile }) =>
    tile.regions.map(({ time }) => ({ track, tile, time })),
  );
  return [
    ...spreadOver(tiles).map(({ track, tile }) => ({ track, start: tile.start })),
    ...spreadOver(regions).map(({ track, tile, time }) => {
      const first = Math.round(((time[0] + time[1]) / 2 - tile.start) / step - columns / 2);
      return { track, start: tile.start + step * Math.min(Math.max(first, 0), shape[1] - columns) };
    }),
  ].sort((a, b) => a.track.recording - b.track.recording);
}

/** `counts` has the pixels at each whole dB from the floor. */
function rangeOf(counts: Float64Array, isOverNoise: boolean): Interval {
  const total = counts.reduce((a, b) => a + b);
  if (total === 0) return [-WIDEST, 0];
  let below = 0;
  const quiet = FLOOR + counts.findIndex((amount) => (below += amount) >= QUIET_SHARE * total);
  const peak = FLOOR + counts.findLastIndex((amount) => amount > 0) + 1;
  // Adding 0 turns −0 into 0.
  const top = Math.ceil(peak / ROUNDING) * ROUNDING + 0;
  const low = Math.floor(quiet / ROUNDING) * ROUNDING;
  // One recording with hardly any noise must not push all the others out of the range.
  const high = isOverNoise ? Math.min(top, HIGHEST_OVER_NOISE) : top;
  return [Math.min(Math.max(low, high - WIDEST), high - NARROWEST), high];
}

/** The pixels at each whole dB, or the range of levels that are not power. */
async function measureLevels(
  tracks: readonly TiledTrack[],
  sources: readonly RecordingSource[],
  { spectrogram, tiling, mix, normalize }: Reading,
  { registry, abortSignal }: ExportOptions,
): Promise<Float64Array | Interval> {
  const { shape, duration } = tiling;
  const columns = Math.min(EXCERPT_COLUMNS, shape[1]);
  const excerpt: Tiling = {
    ...tiling,
    shape: [shape[0], columns],
    duration: columns * (duration / shape[1]),
  };
  const open = tileReaders(
    { tiling, mix, normalize, spectrogram: { ...spectrogram, useDecibels: true } },
    registry,
  );
  const counts = new Float64Array(CEILING - FLOOR);
  for (const { track, start } of chooseExcerpts(tracks, tiling, columns)) {
    abortSignal?.throwIfAborted();
    try {
      const reader = await open(sources[track.recording]!, track);
      const { data, levelRange } = await reader.readMap(tileGrid(excerpt, start));
      if (levelRange) return levelRange;
      // Padding, silence and rows above a recording's band hold the floor, and say nothing.
      for (let i = 0; i < data.length; i++)
        if (data[i]! > FLOOR) counts[Math.floor(Math.min(data[i]!, CEILING - 1) - FLOOR)]!++;
    } catch (error) {
      // The tile that cannot be read is named when it is written.
      if (!(error instanceof TfmError)) throw error;
    }
  }
  return counts;
}

/**
 * One range for the set: the one that was given, or that of the export which it repeats, or else from
 * the quietest twentieth of its pixels to the peak of its labelled sounds.
 */
export async function chooseDbRange(
  tracks: readonly TiledTrack[],
  sources: readonly RecordingSource[],
  reading: Reading,
  { options, model }: Basis,
  problems: Problem[],
): Promise<Interval> {
  const settled = options.dbRange ?? model?.dbRange;
  if (settled && options.like === undefined) return settled;
  const levels = await measureLevels(tracks, sources, reading, options);
  if (!(levels instanceof Float64Array)) return settled ?? levels;
  if (!settled) return rangeOf(levels, reading.normalize !== undefined);
  const pixelsIn = (from: number, to: number) =>
    levels.reduce(
      (sum, pixels, i) => (FLOOR + i + 0.5 >= from && FLOOR + i + 0.5 < to ? sum + pixels : sum),
      0,
    );
  const counts: LevelCounts = {
    below: pixelsIn(-Infinity, settled[0]),
    within: pixelsIn(...settled),
    above: pixelsIn(settled[1], Infinity),
  };
  problems.push(...levelProblems(counts, settled, options.like!));
  return settled;
}
