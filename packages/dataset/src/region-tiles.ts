// A tile around each region, as a classifier is trained on.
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
import type { PlannedTile, TiledTrack } from "./planned-tiles.js";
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
  settings: ProjectSettings,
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

  const centred = [...new Set([...touching.values()].flat())]
    .sort((a, b) => a.time[0] + a.time[1] - b.time[0] - b.time[1] || a.id - b.id)
    .map(({ time, value }, i): PlannedTile => {
      const wanted = Math.min((time[0] + time[1] - tiling.duration) / 2, latest);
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
