import type { PerPixelMask } from "@tfm/mask";
import { maskToPng } from "@tfm/render";
import type { DatasetFile, DatasetFormat, Tile } from "../dataset-format.js";

export const imageFile = (tile: Tile): DatasetFile => ({
  path: `images/${tile.split}/${tile.id}.png`,
  content: tile.png(),
});

/** For a format that takes no binary pages. */
export const maskPng = (tile: Tile): Uint8Array => maskToPng(tile.mask() as PerPixelMask);

export const png: DatasetFormat = {
  name: "png",
  description: "PNG images, and PNG masks of class indices",
  maps: "image",
  tileFiles: (tile) => ({
    image: imageFile(tile),
    mask: { path: `masks/${tile.split}/${tile.id}.png`, content: maskPng(tile) },
  }),
};
