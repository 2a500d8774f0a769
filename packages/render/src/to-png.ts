import { checkOptionNames, TfmError } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { Grid, TFMap } from "@tfm/dsp";
import type { PerPixelMask } from "@tfm/mask";
import { automaticDbRange } from "./automatic-range.js";
import { packerFor } from "./compress/packer.js";
import { COLOR_OPTIONS, type ColorOptions, resolveColors } from "./image.js";
import { checkMap, decibelsOf } from "./levels.js";
import { pngFile } from "./png.js";

const MOST_CLASSES = 0xffff;

function checkArea({ shape: [rows, columns] }: Grid): void {
  if (rows * columns === 0) {
    throw new TfmError("invalid-image", "The grid has no pixels, and a PNG file needs one.");
  }
}

function invert(levels: Uint8Array): void {
  for (let i = 0; i < levels.length; i++) levels[i] = ~levels[i]!;
}

/**
 * A map as a PNG file with the pixels of `mapToImage`, so with the highest frequency (or time) on
 * top. It is 8-bit grey for `gray` and `gray-reversed`, and otherwise indexed.
 */
export function mapToPng(map: TFMap, options: ColorOptions = {}): Uint8Array<ArrayBuffer> {
  options = withoutIndex(options, arguments);
  checkOptionNames("mapToPng", COLOR_OPTIONS, options);
  checkMap(map);
  checkArea(map.grid);
  const { palette, dbRange } = resolveColors("mapToPng", options);
  const decibels = decibelsOf(map);
  const packer = packerFor(map.grid);
  packer.setLevels(decibels, dbRange ?? map.levelRange ?? automaticDbRange(decibels, map.grid));
  if (options.colormap === "gray-reversed") invert(packer.pixels);
  const isGray = options.colormap === "gray" || options.colormap === "gray-reversed";
  return pngFile({ shape: map.grid.shape, ...(!isGray && { palette }) }, packer.pack("best"));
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

function setBigEndian(bytes: Uint8Array, indices: PerPixelMask["data"]): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  for (let i = 0; i < indices.length; i++) view.setUint16(2 * i, indices[i]!);
}

/**
 * A mask as a grey PNG file of its class indices, with the highest frequency (or time) on top.
 * It has 8 bits a pixel up to 255 classes, and 16 up to 65,535.
 */
export function maskToPng(mask: PerPixelMask): Uint8Array<ArrayBuffer> {
  checkMask(mask);
  const { data, grid } = mask;
  checkArea(grid);
  const isWide = data.BYTES_PER_ELEMENT > 1;
  const packer = packerFor(grid, isWide ? 2 : 1);
  if (isWide) setBigEndian(packer.pixels, data);
  else packer.pixels.set(data);
  return pngFile({ shape: grid.shape, bitDepth: isWide ? 16 : 8 }, packer.pack("up"));
}
