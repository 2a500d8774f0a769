export { listRecordings, selectRecording } from "./select-recording.js";
export { fitLabels, type LabeledChannel } from "./fit-labels.js";
export { closeOpenEnds } from "./open-ends.js";
export { arrayDatastore, type ArrayInfo, type ShapedArray } from "./array-datastore.js";
export type { Datastore } from "./protocol/datastore.js";
export type { Item } from "./protocol/items.js";
export type { MemberInfo, MemberLike, SignalReadInfo } from "./signals/member.js";
export { type MemoryDatastoreOptions, signalDatastore } from "./signals/signal-datastore.js";
export { createDatastores } from "./labeled/create-datastores.js";
export type { MaskInfo } from "./labeled/label-masks.js";
export type { TimeFrequencyOptions } from "./labeled/options.js";
export type { LabeledDatastores } from "./labeled/result-types.js";
export type { ClassStatistics, Spread } from "./class-statistics.js";
export type {
  DatasetFile,
  DatasetFormat,
  DatasetRegistry,
  Tile,
  TileBox,
  TileRecord,
} from "./dataset/dataset-format.js";
export type {
  DatasetDescription,
  DatasetRecording,
  ManifestEntry,
  RegionCounts,
  TileSettings,
} from "./dataset/description.js";
export type { Tiling } from "./dataset/tiling.js";
export { listDatasetFormats } from "./dataset/formats/index.js";
