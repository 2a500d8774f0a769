// For tfm's own packages. These names may change in any release.
export { codeFingerprint } from "./export/code-fingerprint.js";
export { pluginFingerprint } from "./export/plugin-files.js";
export { channelsOfExport } from "./export/basis.js";
export { hashOf } from "./export/hash.js";
export { type LevelCounts, levelProblems } from "./export/level-counts.js";
export { checkRates, repeatGrid } from "./export/plan-grid.js";
export { type RecordingSource, stampOf } from "./export/recording-source.js";
export { nameBelow, rootOf } from "./export/stored-names.js";
export { type TileReader, tileReaders } from "./export/tile-reader.js";
export { labelPathsFor } from "./import/label-paths.js";
export { readText } from "./import/read-index.js";
export { MOST_RUNS } from "./import/read-predictions.js";
export { readDatasetDescription } from "./read-description.js";
export { runOnThreads } from "./threads/pool.js";
export { registryOf, serveJobs } from "./threads/serve.js";
export { startThread } from "./threads/thread.js";
export { checkStorage } from "./export/job-writer.js";
