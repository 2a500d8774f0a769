export type {
  DatasetFile,
  DatasetFormat,
  DatasetRegistry,
  Tile,
  TileRecord,
} from "./dataset-format.js";
export type {
  DatasetDescription,
  DatasetRecording,
  ManifestEntry,
  RegionCounts,
  TileSettings,
} from "./description.js";
export type { TileBox } from "@tfm/project";
export { listDatasetFormats } from "./formats/index.js";
