// One tile: from its map and its regions to the files that a dataset format makes of it.
import { TfmError } from "@tfm/core";
import { orientGrid, orientMap } from "@tfm/dsp";
import { unknownPixels, withIgnoreValue } from "@tfm/mask/internal";
import { type Fates, fatesInTile, type TrackRegion } from "@tfm/project/internal";
import { type Colormap, mapToPng } from "@tfm/render";
import { classPixels } from "../../class-pixels.js";
import type { DatasetFile, DatasetFormat, Tile, TileRecord } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";
import { boxesOfTile, maskOfTile, type TileContent, type TileMaking } from "./tile-content.js";

export type TileDrawing = TileMaking & { readonly format: DatasetFormat };

/** Which tile it is. */
export type TilePlace = Omit<TileRecord, "boxes" | "classes" | "files">;

export interface DrawnTile {
  readonly entry: Omit<TileRecord, "files">;
  readonly files: Readonly<Record<string, DatasetFile | string>>;
  readonly fates: Fates;
  /** The ids of the regions in which `tighten` found no sound. */
  readonly untightened: readonly number[];
  /** Of each class in turn. Empty if it has no region. */
  readonly pixels: readonly number[];
  /** The images and the mask that were made for `files` alone. */
  readonly made: readonly ArrayBufferView[];
}

function drawMask<Format extends string>(
  content: TileContent,
  orientation: TileSettings["orientation"],
  maskFormat: Format,
  making: TileMaking,
) {
  const { map, regions } = content;
  const tfMask = maskOfTile(content, maskFormat, making);
  // Only a format that reads the levels needs them turned.
  const target = tfMask.format.needsMap
    ? orientMap(map, orientation)
    : { ...map, grid: orientGrid(map.grid, orientation) };
  const { mask, report } = tfMask.drawMask(target, { pixelType: making.settings.pixelType });
  return { mask, tfMask, fates: fatesInTile(regions, report) };
}

function drawPixels(content: TileContent, making: TileMaking) {
  const { grid } = content.map;
  const { ignoreValue, tiling } = making.settings;
  const { mask, tfMask, fates } = drawMask(content, grid.orientation, "pixel", making);
  if (ignoreValue === undefined) return { mask, fates };
  // A recording's columns stop as far before its end as they begin after its start.
  const unknown = unknownPixels(tfMask, content.map, tiling.origin);
  return { mask: withIgnoreValue(mask, unknown, ignoreValue), fates };
}

/** The `mask` file in the mask format of the settings, which lies as the set's maps do. */
function drawMaskFile(
  { id, split }: TilePlace,
  content: TileContent,
  making: TileDrawing,
): { file: DatasetFile; fates: Fates } {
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

export function drawTile(place: TilePlace, content: TileContent, making: TileDrawing): DrawnTile {
  const { settings, format } = making;
  const { map, samples, regions } = content;
  const { boxes, fates: boxFates, tooLittle, untightened } = boxesOfTile(content, making);
  const entry = { ...place, boxes };
  let pixels: ReturnType<typeof drawPixels> | undefined;
  const images: Uint8Array[] = [];
  const tile: Tile = {
    ...entry,
    map,
    ...(samples && { samples }),
    png() {
      const png = mapToPng(map, {
        colormap: settings.colormap as Colormap,
        dbRange: settings.dbRange,
      });
      images.push(png);
      return png;
    },
    mask: () => (pixels ??= drawPixels(content, making)).mask,
  };
  const files = format.tileFiles(tile, settings);
  if (!pixels && content.unknown?.length) {
    const message = `The ${format.name} format writes no mask that could mark an unknown span. Leave --ignore-value out.`;
    throw new TfmError("ignore-value-unused", message);
  }
  const other = settings.maskFormat === "pixel" ? undefined : drawMaskFile(place, content, making);
  // Regions count as their pixels do if the format asked for a mask, and otherwise as their boxes.
  const fates = pixels ? (other ?? pixels).fates : boxFates;
  return {
    entry: {
      ...entry,
      classes: classesShown(
        regions.filter(({ id }) => !tooLittle.has(id)),
        fates,
        settings.classes,
      ),
    },
    files: other ? { ...files, mask: other.file } : files,
    fates,
    untightened,
    made: pixels ? [...images, pixels.mask.data] : images,
    pixels: regions.length > 0 ? classPixels(settings.classes.length, boxes, pixels?.mask) : [],
  };
}
