import type { Tiling } from "@tfm/project";
import {
  regionsByTile,
  tileCount,
  tileStart,
  type Track,
  type TrackRegion,
} from "@tfm/project/internal";
import { chanceOf } from "./seeded.js";
import { tileId } from "./tile-ids.js";

/** A tile with the regions that touch it. */
export interface PlannedTile {
  readonly id: string;
  /** In seconds. */
  readonly start: number;
  readonly regions: readonly TrackRegion[];
  /** The unknown spans that its mask marks. */
  readonly unknown?: readonly TrackRegion[];
  /** The class of the region that it was cut around, if it was. */
  readonly centeredOn?: string;
}

/** A track with those of its tiles that are exported. */
export interface TiledTrack {
  readonly track: Track;
  readonly tiles: readonly PlannedTile[];
  /** Those that are left out for their unknown spans. */
  readonly unknown: readonly PlannedTile[];
}

/** A track's tiles, but for the numbers `leftOut`. Of those without a region, a seeded share `keepEmpty` stays. */
export function planTiles(
  track: Track,
  stem: string,
  tiling: Tiling,
  { keepEmpty, seed }: { readonly keepEmpty: number; readonly seed: number },
  leftOut: ReadonlySet<number>,
  marked?: ReadonlyMap<number, readonly TrackRegion[]>,
): TiledTrack {
  const touching = regionsByTile(track, tiling);
  const all = Array.from({ length: tileCount(tiling, track.signal) }, (_, number) => ({
    id: tileId(stem, track, number),
    start: tileStart(track, tiling, number),
    regions: touching.get(number) ?? [],
    unknown: marked?.get(number),
  }));
  const isWanted = ({ id, regions }: PlannedTile) =>
    regions.length > 0 || chanceOf(seed, id) < keepEmpty;
  return {
    track,
    tiles: all.filter((tile, number) => !leftOut.has(number) && isWanted(tile)),
    unknown: Array.from(leftOut, (number) => all[number]!),
  };
}

/** By the id of each region in a tile that is left out for its unknown spans: whether all its tiles are. */
export function regionsLeftOut(tiled: readonly TiledTrack[]): Map<number, boolean> {
  const idsIn = (tiles: readonly PlannedTile[]) =>
    tiles.flatMap(({ regions }) => regions.map(({ id }) => id));
  const ids = new Map(tiled.flatMap(({ unknown }) => idsIn(unknown)).map((id) => [id, true]));
  if (ids.size > 0)
    for (const { tiles } of tiled)
      for (const id of idsIn(tiles)) if (ids.has(id)) ids.set(id, false);
  return ids;
}
