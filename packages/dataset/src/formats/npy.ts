import { encodeNpy } from "@tfm/core";
import type { DatasetFormat } from "../dataset-format.js";

export const npy: DatasetFormat = {
  name: "npy",
  description: "NumPy arrays: float32 maps, and per-pixel or binary masks",
  maps: "array",
  takesBinary: true,
  tileFiles(tile) {
    const { id, split, map } = tile;
    const mask = tile.mask();
    return {
      map: { path: `maps/${split}/${id}.npy`, content: encodeNpy(map.data, map.shape) },
      mask: { path: `masks/${split}/${id}.npy`, content: encodeNpy(mask.data, mask.shape) },
    };
  },
};
