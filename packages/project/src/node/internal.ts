// For tfm's own packages. These names may change in any release.
export { attempt } from "./collect-errors.js";
export { survey, type SurveyOptions } from "./files/find-files.js";
export { atRateOf } from "./files/label-files.js";
export { spelledAs } from "./files/paths-as-given.js";
export { recordingExtensions, recordingsAmong } from "./files/recording-files.js";
export { EXPORT_STATE, type FoundFile, walk, type WalkOptions } from "./files/walk.js";
export { NAME_THE_LABELS, type Pair, pairFiles } from "./pairing/pair-files.js";
