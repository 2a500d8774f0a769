// One tile: from its map and its regions to the files that a dataset format makes of it.
import { TfmError } from "@tfm/core";
import { orientGrid, orientMap, type Signal, type TFMap } from "@tfm/dsp";
import { unknownPixels, withIgnoreValue } from "@tfm/mask/internal";
import {
  extentOf,
  type Fates,
  fatesInTile,
  type Stretch,
  tileBoxes,
  tileMask,
  type TrackRegion,
  unpaddedPart,
} from "@tfm/project/internal";
import { type Colormap, mapToPng } from "@tfm/render";
import type { DatasetFile, DatasetFormat, Tile, TileRecord } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";
import type { ExportOptions } from "./options.js";

/** What all the tiles of an export share. */
export interface TileMaking {
  readonly settings: TileSettings;
  readonly format: DatasetFormat;
  readonly registry: ExportOptions["registry"];
}

/** A tile that has been read. */
export interface TileContent {
  readonly entry: Omit<TileRecord, "boxes" | "classes" | "files">;
  readonly track: Stretch;
  readonly map: TFMap;
  /** For a dataset format that needs them. */
  readonly samples?: Signal;
  readonly regions: readonly TrackRegion[];
  /** The unknown spans that its mask marks. */
  readonly unknown?: readonly TrackRegion[];
}

export interface DrawnTile {
  readonly entry: Omit<TileRecord, "files">;
  readonly files: Readonly<Record<string, DatasetFile | string>>;
  readonly fates: Fates;
}

function drawMask<Format extends string>(
  { regions, unknown, track, map }: TileContent,
  orientation: TileSettings["orientation"],
  maskFormat: Format,
  { settings, registry }: TileMaking,
) {
  const unpadded = unpaddedPart(track, settings.tiling);
  const tfMask = tileMask(regions, unpadded, { ...settings, maskFormat, registry }, unknown);
  const target = tfMask.format.needsMap
    ? orientMap(map, orientation)
    : orientGrid(map.grid, orientation);
  const { mask, report } = tfMask.drawMask(target, { pixelType: settings.pixelType });
  return { mask, tfMask, fates: fatesInTile(regions, report) };
}

function drawPixels(content: TileContent, making: TileMaking) {
  const { grid } = content.map;
  const { ignoreValue, tiling } = making.settings;
  const { mask, tfMask, fates } = drawMask(content, grid.orientation, "pixel", making);
  if (ignoreValue === undefined) return { mask, fates };
  // A recording's columns stop as far before its end as they begin after its start.
  const unknown = unknownPixels(tfMask, grid, tiling.origin);
  return { mask: withIgnoreValue(mask, unknown, ignoreValue), fates };
}

/** The `mask` file in the mask format of the settings, which lies as the set's maps do. */
function drawMaskFile(
  content: TileContent,
  making: TileMaking,
): { file: DatasetFile; fates: Fates } {
  const { id, split } = content.entry;
  const { orientation, maskFormat } = making.settings;
  const { mask, tfMask, fates } = drawMask(content, orientation, maskFormat, making);
  const { format } = tfMask;
  const stem = making.format.archive ? `${id}.mask` : `masks/${split}/${id}`;
  return { file: { path: `${stem}.${format.extension}`, content: format.encode(mask) }, fates };
}

function classesShown(
  regions: readonly TrackRegion[],
  fates: Fates,
  classes: readonly string[],
): string[] {
  const shown = regions.filter(({ id }) => ["written", "cropped"].includes(fates.get(id)!));
  const names = new Set(shown.map(({ value }) => value));
  return classes.filter((name) => names.has(name));
}

export function drawTile(content: TileContent, making: TileMaking): DrawnTile {
  const { settings, format } = making;
  const { map, samples, regions, track } = content;
  const { boxes, fates: boxFates } = tileBoxes(regions, map.grid, extentOf(track), settings);
  const entry = { ...content.entry, boxes };
  let pixels: ReturnType<typeof drawPixels> | undefined;
  const tile: Tile = {
    ...entry,
    map,
    ...(samples && { samples }),
    png: () =>
      mapToPng(map, { colormap: settings.colormap as Colormap, dbRange: settings.dbRange }),
    mask: () => (pixels ??= drawPixels(content, making)).mask,
  };
  const files = format.tileFiles(tile, settings);
  if (!pixels && content.unknown?.length) {
    const message = `The ${format.name} format writes no mask that could mark an unknown span. Leave --ignore-value out.`;
    throw new TfmError("ignore-value-unused", message);
  }
  const other = settings.maskFormat === "pixel" ? undefined : drawMaskFile(content, making);
  // Regions count as their pixels do if the format asked for a mask, and otherwise as their boxes.
  const fates = pixels ? (other ?? pixels).fates : boxFates;
  return {
    entry: { ...entry, classes: classesShown(regions, fates, settings.classes) },
    files: other ? { ...files, mask: other.file } : files,
    fates,
  };
}
