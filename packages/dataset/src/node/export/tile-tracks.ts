import { getHeapStatistics } from "node:v8";
import { count, TfmError } from "@tfm/core";
import {
  ignoreValueOf,
  type ProjectSettings,
  tileCount,
  type TileGrid,
  type Track,
  unknownByTile,
  unknownTiles,
} from "@tfm/project/internal";
import type { Plan } from "../../plan.js";
import { planTiles, type TiledTrack } from "../../planned-tiles.js";
import { aroundRegions } from "../../region-tiles.js";

/** Of the heap, in an export's last step. One without boxes takes under 400. */
const BYTES_PER_TILE = 1000;

/**
 * Each track's tiles, with ids after the `stems` of the recordings. Too many are refused here, or
 * memory would run out after all the work.
 */
export function tileTracks(
  tracks: readonly Track[],
  grid: TileGrid,
  stems: readonly string[],
  thinning: Pick<Plan, "keepEmpty" | "seed">,
  settings: ProjectSettings & { readonly perRegion?: true; readonly groupBy: string },
): TiledTrack[] {
  const { tiling } = grid;
  const most = Math.floor(getHeapStatistics().heap_size_limit / BYTES_PER_TILE);
  function check(tiles: number): void {
    if (tiles <= most) return;
    const message = `This export has ${count(Math.floor(tiles), "tile")} or more, and Node's memory here holds ${count(most, "tile")}. Export fewer recordings at a time, use a longer --tile or --keep-empty, or give Node more, as with NODE_OPTIONS=--max-old-space-size=16000.`;
    throw new TfmError("too-many-tiles", message);
  }
  check(
    thinning.keepEmpty * tracks.reduce((sum, { signal }) => sum + tileCount(tiling, signal), 0),
  );
  let kept = 0;
  return tracks.map((track) => {
    check(kept + tileCount(tiling, track.signal));
    const leftOut = unknownTiles(track, grid, settings);
    const marked = ignoreValueOf(settings) === undefined ? undefined : unknownByTile(track, tiling);
    const stem = stems[track.recording]!;
    const inRow = planTiles(track, stem, tiling, thinning, leftOut, marked);
    const tiled = settings.perRegion ? aroundRegions(inRow, stem, grid, settings) : inRow;
    kept += tiled.tiles.length;
    return tiled;
  });
}
