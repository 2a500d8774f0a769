// For tfm's own packages. These names may change in any release.
export { joinBoxes, PREDICTED } from "./import/join-boxes.js";
export { joinRuns } from "./import/join-runs.js";
export {
  emptyTally,
  keptRegions,
  labelText,
  predictionSettings,
  type PredictionSettings,
  type Tally,
} from "./import/label-text.js";
export { type Run, runsOf } from "./import/mask-runs.js";
export {
  type Joined,
  placeBox,
  placeRings,
  type Prediction,
  type SeenTile,
} from "./import/prediction.js";
export { thresholdText } from "./eval/report-page.js";
