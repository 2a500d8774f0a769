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
} from "./node/eval/evaluate-files.js";
export {
  type ImportOptions,
  importPredictions,
  type ImportResult,
} from "./node/import/import-predictions.js";
export type { PredictionOptions } from "./import/label-text.js";
