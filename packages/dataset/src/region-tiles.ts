// A tile around each region, as a classifier is trained on.
import { count, type Problem } from "@tfm/core";
import {
  extentOf,
  ignoreValueOf,
  type ProjectSettings,
  regionsByTile,
  tileCount,
  type TileGrid,
  tileStart,
  type Track,
  type TrackRegion,
  unknownByTile,
  unknownTest,
} from "@tfm/project/internal";
import type { TileSettings } from "./description.js";
import type { PlannedTile, TiledTrack } from "./planned-tiles.js";
import { blockDuration, blockOf } from "./split-blocks.js";
import { tileId } from "./tile-ids.js";

/** Gives the function that finds what touches a tile at any start, from what touches the tiles in a row. */
function finderOf(track: Track, { tiling }: TileGrid, byTile: ReadonlyMap<number, TrackRegion[]>) {
  return (start: number): TrackRegion[] => {
    const number = Math.floor((start - tileStart(track, tiling, 0)) / tiling.stride);
    const near = new Set([number, number + 1].flatMap((each) => byTile.get(each) ?? []));
    return [...near].filter(({ time }) => time[0] < start + tiling.duration && time[1] >= start);
  };
}

/** The tiles without labels stay, and those with labels give way to one for each region. */
export function aroundRegions(
  { track, tiles, unknown }: TiledTrack,
  stem: string,
  grid: TileGrid,
  settings: ProjectSettings & { readonly groupBy: string },
): TiledTrack {
  const { tiling } = grid;
  const touching = regionsByTile(track, tiling);
  const regionsAt = finderOf(track, grid, touching);
  const spansAt = finderOf(track, grid, unknownByTile(track, tiling));
  const isLeftOut = unknownTest(track, grid, settings);
  const first = tileStart(track, tiling, 0);
  const step = tiling.isNative ? tiling.duration / tiling.shape[1] : 1 / track.signal.sampleRate;
  const latest = extentOf(track).time[1] - tiling.origin - tiling.duration;
  const firstNumber = tileCount(tiling, track.signal);
  const block = blockDuration(settings.groupBy, tiling);

  /** Within one block, as a tile that spans two may be left out. */
  function startAround(middle: number): number {
    const start = middle - tiling.duration / 2;
    if (block === undefined) return start;
    const from = tiling.origin + block * blockOf(middle, block, tiling);
    return Math.max(from, Math.min(start, from + block - tiling.duration - step / 2));
  }

  const centred = [...new Set([...touching.values()].flat())]
    .sort((a, b) => a.time[0] + a.time[1] - b.time[0] - b.time[1] || a.id - b.id)
    .map(({ time, value }, i): PlannedTile => {
      const wanted = Math.min(startAround((time[0] + time[1]) / 2), latest);
      const start = first + step * Math.max(0, Math.round((wanted - first) / step));
      const id = tileId(stem, track, firstNumber + i);
      const marked = ignoreValueOf(settings) === undefined ? undefined : spansAt(start);
      return { id, start, regions: regionsAt(start), unknown: marked, centeredOn: value };
    });
  const isUnknown = ({ start }: PlannedTile) => isLeftOut(start, spansAt(start), true);
  const isEmpty = ({ regions }: PlannedTile) => regions.length === 0;
  return {
    track,
    tiles: [...tiles.filter(isEmpty), ...centred.filter((tile) => !isUnknown(tile))],
    unknown: [...unknown.filter(isEmpty), ...centred.filter(isUnknown)],
  };
}

/** Tiles are placed before any sound is looked for. */
export function checkCentring(
  tracks: readonly Track[],
  { perRegion, tighten, tiling }: Pick<TileSettings, "perRegion" | "tighten" | "tiling">,
): Problem[] {
  if (!perRegion || tighten === undefined) return [];
  const long = tracks.flatMap(({ regions }) =>
    regions.filter(({ time }) => time[1] - time[0] > tiling.duration),
  );
  const message = `A tile is shorter than ${count(long.length, "region")}. It lies around the middle of the box, and may miss the sound that --tighten finds there. Use a longer --tile.`;
  return long.length > 0 ? [{ severity: "warning", code: "tile-misses-sound", message }] : [];
}
