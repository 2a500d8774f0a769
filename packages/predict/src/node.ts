export { predictFiles, type PredictResult } from "./node/predict-files.js";
export type { PredictOptions } from "./node/options.js";
