import { deflate } from "#deflate";
import { checkOptionNames, TfmError } from "@tfm/core";
import type { Grid, TFMap } from "@tfm/dsp";
import type { PerPixelMask } from "@tfm/mask";
import { deflateNoise } from "./compress/deflate-noise.js";
import { bestFilter, FILTER, filterRows, type Raster } from "./compress/filters.js";
import { scratchBytes, viewOf } from "./compress/scratch.js";
import { COLOR_OPTIONS, type ColorOptions, resolveColors } from "./image.js";
import { automaticDbRange, checkMap, decibelsOf, levelsOf } from "./levels.js";
import { pngFile } from "./png.js";

const MOST_CLASSES = 0xffff;

const pixelsOf = scratchBytes();

function rasterOf(data: Uint8Array, { shape, orientation }: Grid): Raster {
  if (data.length === 0) {
    throw new TfmError("invalid-image", "The grid has no pixels, and a PNG file needs one.");
  }
  return { data, rows: shape[0], isFlipped: orientation.firstRow === "lowest" };
}

function invert(levels: Uint8Array): void {
  for (let i = 0; i < levels.length; i++) levels[i] = ~levels[i]!;
}

/**
 * A map as a PNG file with the pixels of `mapToImage`, so with the highest frequency (or time) on
 * top. It is 8-bit grey for `gray` and `gray-reversed`, and otherwise indexed.
 */
export function mapToPng(map: TFMap, options: ColorOptions = {}): Uint8Array {
  checkOptionNames("mapToPng", COLOR_OPTIONS, options);
  checkMap(map);
  const { palette, dbRange } = resolveColors("mapToPng", options);
  const decibels = decibelsOf(map);
  const range = dbRange ?? automaticDbRange(decibels);
  const levels = levelsOf(decibels, range, pixelsOf(decibels.length));
  if (options.colormap === "gray-reversed") invert(levels);
  const raster = rasterOf(levels, map.grid);
  const stream = deflateNoise(filterRows(raster, bestFilter(raster)));
  const isGray = options.colormap === "gray" || options.colormap === "gray-reversed";
  return pngFile({ shape: map.grid.shape, ...(!isGray && { palette }) }, stream);
}

function checkMask(mask: PerPixelMask): void {
  const { pixelType, data, grid, values } = (mask as Partial<PerPixelMask> | undefined) ?? {};
  if (pixelType !== "perpixel" || !grid || data?.length !== grid.shape[0] * grid.shape[1]) {
    const message = `The mask must have one class index for each pixel of its grid. Make it with maskFormat "pixel" and pixelType "perpixel".`;
    throw new TfmError("invalid-mask", message);
  }
  if (values && values.length > MOST_CLASSES) {
    const message = `The mask has ${values.length} classes, but a PNG file holds ${MOST_CLASSES}. Save it as an array.`;
    throw new TfmError("invalid-mask", message);
  }
}

function bigEndian(indices: Uint16Array | Uint32Array): Uint8Array {
  const bytes = pixelsOf(2 * indices.length);
  const view = viewOf(bytes);
  for (let i = 0; i < indices.length; i++) view.setUint16(2 * i, indices[i]!);
  return bytes;
}

/**
 * A mask as a grey PNG file of its class indices, with the highest frequency (or time) on top.
 * It has 8 bits a pixel up to 255 classes, and 16 up to 65,535.
 */
export function maskToPng(mask: PerPixelMask): Uint8Array {
  checkMask(mask);
  const { data, grid } = mask;
  const isWide = !(data instanceof Uint8Array);
  const lines = filterRows(rasterOf(isWide ? bigEndian(data) : data, grid), FILTER.up);
  return pngFile({ shape: grid.shape, bitDepth: isWide ? 16 : 8 }, deflate(lines, true));
}
