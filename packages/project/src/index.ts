export { listRecordings, selectRecording } from "./pairing/select-recording.js";
export { fitLabels, type LabeledChannel } from "./fit-labels.js";
export { closeOpenEnds } from "./fitting/open-ends.js";
export type { ClassStatistics, Spread } from "./class-statistics.js";
export type { Tiling } from "./tiles/tiling.js";
export type { TileBox } from "./tiles/tile-boxes.js";
