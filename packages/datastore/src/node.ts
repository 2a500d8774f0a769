export {
  findRecording,
  type FindRecordingOptions,
  type FoundRecording,
} from "./node/find-recording.js";
export { openLabeledRecording, type OpenLabeledOptions } from "./node/open-labeled.js";
export {
  type FileDatastore,
  type FileDatastoreOptions,
  type SignalDatastore,
  signalDatastore,
} from "./node/signal-datastore.js";
export { type CustomReading, signalFile, type SignalFileOptions } from "./node/signal-file.js";
export { type ItemName, writeAll, type WriteAllOptions } from "./node/write-all.js";
export {
  type FolderSet,
  type FolderSetOptions,
  labeledSetFromFolder,
} from "./node/set-from-folder.js";
export { loadLabeledSet, saveLabeledSet } from "./node/saved-set.js";
export { openRecording, type RecordingOptions } from "./node/open-recording.js";
export { checkFiles, type CheckFilesOptions, type FileCheck } from "./node/check-files.js";
export { type FileStatistics, fileStatistics } from "./node/file-statistics.js";
export { type LabelReading, readLabelFile } from "./node/label-files.js";
export {
  type DelegateOptions,
  exportDataset,
  type ExportResult,
  exportShard,
} from "./node/export/export-dataset.js";
export { type JobWriter, jobWriter } from "./node/export/job-writer.js";
export { type ExportJob, isJobWritten, type JobDispatcher } from "./node/export/jobs.js";
export type { ExportOptions, RegistryRecipe } from "./node/export/options.js";
export {
  type EvaluateOptions,
  evaluateFiles,
  type FileEvaluation,
} from "./node/import/evaluate-files.js";
export {
  type ImportOptions,
  importPredictions,
  type ImportResult,
} from "./node/import/import-predictions.js";
export { findConfig, saveConfig } from "./node/config/config-file.js";
export type { TfmConfig } from "./node/config/settings.js";
export type { PairOptions } from "./node/pair-files.js";
