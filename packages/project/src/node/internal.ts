// For tfm's own packages. These names may change in any release.
export { collectErrors } from "./collect-errors.js";
export { findFiles, type FindFilesOptions } from "./files/find-files.js";
export { recountSamples } from "./files/label-files.js";
export { pathsAsGiven } from "./files/paths-as-given.js";
export { recordingExtensions, recordingsAmong } from "./files/recording-files.js";
export { EXPORT_STATE, type FoundFile, walk, type WalkOptions } from "./files/walk.js";
export { NAME_THE_LABELS, type Pair, pairFiles } from "./pairing/pair-files.js";
