import { findPlugin, listPlugins } from "@tfm/core";
import type { DatasetFormat, DatasetRegistry } from "../dataset-format.js";
import { clips } from "./clips.js";
import { coco } from "./coco.js";
import { npy } from "./npy.js";
import { png } from "./png.js";
import { webdataset } from "./webdataset.js";
import { yolo, yoloSeg } from "./yolo.js";

/** The built-in dataset formats, followed by a registry's. */
export function listDatasetFormats(registry?: DatasetRegistry): DatasetFormat[] {
  return listPlugins(
    "dataset format",
    [png, npy, yolo, yoloSeg, coco, webdataset, clips],
    registry?.datasetFormats,
  );
}

export const findDatasetFormat = (name: string, registry?: DatasetRegistry): DatasetFormat =>
  findPlugin("dataset format", listDatasetFormats(registry), name);
