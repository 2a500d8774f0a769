import { checkOptionNames } from "@tfm/core";
import type { TFMap } from "@tfm/dsp";
import type { PerPixelMask } from "@tfm/mask";
import { type ColorOptions, resolveColors } from "./image.js";
import { automaticDbRange, checkMap, decibelsOf, levelsOf } from "./levels.js";
import { encodeIndexedPng, encodeGrayPng } from "./png.js";

function topDown(data: Uint8Array, { shape: [rows], orientation }: TFMap["grid"]): Uint8Array {
  if (orientation.firstRow === "highest") return data;
  const stride = data.length / rows;
  const flipped = new Uint8Array(data.length);
  for (let row = 0; row < rows; row++) {
    flipped.set(data.subarray(row * stride, (row + 1) * stride), (rows - 1 - row) * stride);
  }
  return flipped;
}

/** A map as a PNG file with the colours of `mapToImage`. */
export function mapToPng(map: TFMap, options: ColorOptions = {}): Uint8Array {
  checkOptionNames("mapToPng", ["colormap", "dbRange"], options);
  checkMap(map);
  const { palette, dbRange } = resolveColors("mapToPng", options);
  const decibels = decibelsOf(map);
  const data = topDown(levelsOf(decibels, dbRange ?? automaticDbRange(decibels)), map.grid);
  const { shape } = map.grid;
  if (options.colormap === "gray") return encodeGrayPng({ data, shape }, 8);
  if (options.colormap !== "gray-reversed") return encodeIndexedPng({ data, shape }, palette);
  return encodeGrayPng({ data: data.map((level) => 255 - level), shape }, 8);
}

/** A mask as a grey PNG file of class indices. */
export function maskToPng({ data, grid, shape }: PerPixelMask): Uint8Array {
  if (data instanceof Uint8Array) return encodeGrayPng({ data: topDown(data, grid), shape }, 8);
  const bytes = new Uint8Array(data.length * 2).map((_, i) => data[i >> 1]! >> (i & 1 ? 0 : 8));
  return encodeGrayPng({ data: topDown(bytes, grid), shape }, 16);
}
