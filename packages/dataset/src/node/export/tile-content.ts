// What one tile is made of: its map, and its regions with their places on it.
import type { FloatArray, Signal, TFMap } from "@tfm/dsp";
import { withSounds } from "@tfm/mask/internal";
import {
  extentOf,
  gridOfTile,
  type Stretch,
  tileBoxes,
  tileMask,
  tilePatches,
  type TrackRegion,
  unpaddedPart,
} from "@tfm/project/internal";
import type { DatasetFormat } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";
import type { Run } from "../../plan.js";
import type { ExportOptions } from "./options.js";
import type { TileReader } from "./tile-reader.js";

/** What all the tiles of an export share. */
export interface TileMaking {
  readonly settings: TileSettings;
  readonly format: Pick<DatasetFormat, "needsSamples" | "needsOutlines">;
  readonly registry: ExportOptions["registry"];
}

/** A tile that has been read. */
export interface TileContent {
  readonly track: Stretch;
  /** With the sounds of its regions, if those are tightened. */
  readonly map: TFMap;
  /** For a dataset format that needs them. */
  readonly samples?: Signal;
  readonly regions: readonly TrackRegion[];
  /** The unknown spans that its mask marks. */
  readonly unknown?: readonly TrackRegion[];
}

export function maskOfTile<Format extends string>(
  { regions, unknown, track }: TileContent,
  maskFormat: Format,
  { settings, registry }: TileMaking,
) {
  const unpadded = unpaddedPart(track, settings.tiling);
  return tileMask(regions, unpadded, { ...settings, maskFormat, registry }, unknown);
}

/** The tile of a run that starts at `start` seconds. Its map takes over the memory of `spare`. */
export async function readTile(
  reader: TileReader,
  run: Run,
  start: number,
  making: TileMaking,
  spare?: FloatArray,
): Promise<TileContent> {
  const { tiling, tighten } = making.settings;
  const grid = gridOfTile(reader.track, tiling, start);
  const end = grid.timeEdges.at(-1)!;
  const { needsSamples } = making.format;
  const content = {
    track: reader.track,
    map: await reader.readMap(grid, spare),
    samples: needsSamples ? await reader.readSamples(start, tiling.duration) : undefined,
    unknown: run.unknown?.filter(({ time }) => time[0] < end && time[1] >= start),
    regions: run.regions.filter(({ time }) => time[0] <= end && time[1] >= start),
  };
  if (tighten === undefined) return content;
  const map = await withSounds(maskOfTile(content, "pixel", making), content.map, reader.listen);
  return { ...content, map };
}

/** A tile's boxes, and the ids of the regions that `tighten` left as they were. */
export function boxesOfTile(content: TileContent, making: TileMaking) {
  const { regions, map, track } = content;
  const { classes, minVisible, minOverlap, tighten } = making.settings;
  const hasPatches = regions.some(({ shape }) => shape ?? tighten);
  const { patches, untightened = [] } = hasPatches
    ? tilePatches(regions, maskOfTile(content, "pixel", making), map)
    : {};
  const settings = { classes, minVisible, minOverlap, needsOutlines: making.format.needsOutlines };
  return { ...tileBoxes(regions, map.grid, extentOf(track), settings, patches), untightened };
}
