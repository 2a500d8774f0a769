export type {
  DatasetFile,
  DatasetFormat,
  DatasetRegistry,
  Tile,
  TileBox,
  TileRecord,
} from "./dataset-format.js";
export type {
  DatasetDescription,
  DatasetRecording,
  ManifestEntry,
  RegionCounts,
  TileSettings,
} from "./description.js";
export { listDatasetFormats } from "./formats/index.js";
