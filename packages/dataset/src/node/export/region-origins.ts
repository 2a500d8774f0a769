import { classOf, IN_UNKNOWN_TILES, type LabelRow } from "@tfm/project/internal";
import type { RegionOrigin } from "../../plan.js";
import { type PlannedTile, regionsLeftOut, type TiledTrack } from "../../planned-tiles.js";
import { nameBelow } from "./stored-names.js";

const BETWEEN_SPLITS = {
  fate: "filtered",
  reason: "lies only in tiles that would span two splits",
} as const;

/** `spanning` are the tiles of `tiled` that are left out, as they would span two splits. */
export function originsOf(
  rows: readonly LabelRow[],
  tiled: readonly TiledTrack[],
  spanning: readonly PlannedTile[],
  labelRoot: string,
): RegionOrigin[] {
  const leftOut = regionsLeftOut(tiled);
  const dropped = new Set(spanning);
  const between = regionsLeftOut(
    (dropped.size > 0 ? tiled : []).map(({ track, tiles }) => ({
      track,
      tiles: tiles.filter((tile) => !dropped.has(tile)),
      unknown: tiles.filter((tile) => dropped.has(tile)),
    })),
  );
  const files = new Set(rows.map(({ file }) => file));
  const names = new Map(Array.from(files, (file) => [file, nameBelow(labelRoot, file)]));
  return rows.map(({ file, region, loss }, id) => {
    const lost = leftOut.get(id) ? IN_UNKNOWN_TILES : between.get(id) ? BETWEEN_SPLITS : loss;
    return {
      file: names.get(file)!,
      line: region.line,
      value: classOf(region),
      lost: lost && { fate: lost.fate, reason: lost.reason },
      ...(leftOut.get(id) === false && { isPartlyLeftOut: true }),
    };
  });
}
