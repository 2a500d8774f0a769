import type { Grid, TFMap } from "@tfm/dsp";
import type { MaskReport, TimeFrequencyMask } from "@tfm/mask";
import { placedMask, placePieces } from "@tfm/mask/internal";
import type { Fate } from "../fitting/fates.js";
import type { TrackRegion } from "../fitting/tracks.js";
import type { ProjectSettings } from "../project.js";
import type { OwnPixels, TilePatches } from "./tile-boxes.js";
import type { Extent } from "./track-tiles.js";

type MaskSettings<Format> = Pick<
  ProjectSettings,
  "priority" | "partialBins" | "tighten" | "registry"
> & {
  readonly classes: readonly string[];
  readonly maskFormat?: Format;
};

/** The mask of one tile's regions, to draw on that tile's grid. `unpadded` is its track's. */
export function tileMask<Format extends string = "pixel">(
  regions: readonly TrackRegion[],
  unpadded: Extent,
  {
    classes,
    priority = "smallest",
    partialBins,
    tighten,
    maskFormat,
    registry,
  }: MaskSettings<Format>,
  unknown: readonly TrackRegion[] = [],
): TimeFrequencyMask<Format> {
  return placedMask(
    regions,
    { recorded: unpadded, unknown },
    {
      values: classes,
      maskPriority: priority,
      includePartialBins: partialBins,
      tighten,
      maskFormat,
      registry,
    },
  );
}

/**
 * The pixels of the regions that are no plain boxes, and the ids of those that `tighten` left as they
 * were. A polygon that holds no whole pixel has no entry, and so counts as its box.
 */
export function tilePatches(
  regions: readonly TrackRegion[],
  tfMask: TimeFrequencyMask,
  target: Grid | TFMap,
): { patches: TilePatches; untightened: number[] } {
  const patches = new Map<TrackRegion, OwnPixels>();
  const untightened: number[] = [];
  for (const piece of placePieces(tfMask, target)) {
    const region = regions[piece.index]!;
    const isElsewhere = piece.outside && (region.shape ?? piece.doubtful) !== undefined;
    if (piece.patches ?? isElsewhere)
      patches.set(region, { cells: piece.patches ?? [], heard: piece.heard });
    if (piece.keptBox) untightened.push(region.id);
  }
  return { patches, untightened };
}

const FATES_BY_LIST = [
  ["clipped", "cropped"],
  ["hidden", "hidden"],
  ["tooSmall", "tooSmall"],
  ["outside", "outside"],
] as const;

/** What became of a tile's regions, by their ids. */
export function fatesInTile(
  regions: readonly TrackRegion[],
  report: MaskReport,
): Map<number, Fate> {
  const fates = new Map<number, Fate>(regions.map(({ id }) => [id, "written"]));
  for (const [list, fate] of FATES_BY_LIST)
    for (const { region } of report[list]) fates.set(regions[region]!.id, fate);
  return fates;
}
