// For tfm's own packages. These names may change in any release.
export { type Fate, type Fates, keepBest, type RegionOrigin } from "./fitting/fates.js";
export { checkUnits, isRetuned, toBaseband } from "./fitting/fit-labels.js";
export type { PlannedRegion, Track } from "./fitting/tracks.js";
export { baseNameOf, extensionOf, fold, partsOf, stemOf } from "./pairing/file-names.js";
export { recordingMatcher } from "./pairing/match-recording.js";
export { splitByRecording } from "./pairing/select-recording.js";
export {
  atRate,
  chooseTiling,
  type RatedSignal,
  tileCount,
  type TilingOptions,
} from "./tiles/choose-tiling.js";
export { tileGrid } from "./tiles/tiling.js";
