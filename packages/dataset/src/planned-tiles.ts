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
}

/** A track with those of its tiles that are exported. */
export interface TiledTrack {
  readonly track: Track;
  readonly tiles: readonly PlannedTile[];
}

/** A track's tiles. Of those without a region, a seeded share `keepEmpty` stays. */
export function planTiles(
  track: Track,
  stem: string,
  tiling: Tiling,
  { keepEmpty, seed }: { readonly keepEmpty: number; readonly seed: number },
): PlannedTile[] {
  const touching = regionsByTile(track, tiling);
  return Array.from({ length: tileCount(tiling, track.signal) }, (_, number) => ({
    id: tileId(stem, track, number),
    start: tileStart(track, tiling, number),
    regions: touching.get(number) ?? [],
  })).filter(({ id, regions }) => regions.length > 0 || chanceOf(seed, id) < keepEmpty);
}
