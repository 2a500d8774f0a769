export {
  findRecording,
  type FindRecordingOptions,
  type FoundRecording,
} from "./node/pairing/find-recording.js";
export { openLabeledRecording } from "./node/open-label-file.js";
export type { OpenLabeledOptions } from "./node/pairing/pair-label-file.js";
export { openRecording, type RecordingOptions } from "./node/files/open-recording.js";
export { checkFiles, type CheckFilesOptions, type FileCheck } from "./node/check-files.js";
export { type FileStatistics, fileStatistics } from "./node/file-statistics.js";
export { type LabelReading, readLabelFile } from "./node/files/label-files.js";
export { findConfig, saveConfig } from "./node/config/config-file.js";
export type { TfmConfig } from "./node/config/settings.js";
export type { PairOptions } from "./node/pairing/pair-files.js";
