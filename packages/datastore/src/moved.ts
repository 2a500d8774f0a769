// What @tfm/datastore exported in the first release, and now lives in another package.
export {
  type DatasetDescription,
  type DatasetFile,
  type DatasetFormat,
  type DatasetRecording,
  type DatasetRegistry,
  listDatasetFormats,
  type ManifestEntry,
  type RegionCounts,
  type Tile,
  type TileBox,
  type TileRecord,
  type TileSettings,
} from "@tfm/dataset";
export {
  type ClassStatistics,
  closeOpenEnds,
  fitLabels,
  type LabeledChannel,
  listRecordings,
  selectRecording,
  type Spread,
  type Tiling,
} from "@tfm/project";
