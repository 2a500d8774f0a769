export type { BoundingBoxMask } from "./formats/bounding-box.js";
export { listMaskFormats, type MaskOf } from "./formats/index.js";
export { maskToValues } from "./formats/pixel.js";
export type { TableMask } from "./formats/table.js";
export type { XyMinMaxMask } from "./formats/xy-min-max.js";
export type { XywhMask } from "./formats/xywh.js";
export type {
  BinaryMask,
  MaskBase,
  MaskFormat,
  MaskInput,
  MaskRegistry,
  PerPixelMask,
  PixelType,
  PlacedRegion,
} from "./mask-format.js";
export type { RegionRow } from "./label-rows.js";
export type { MaskPriority, MaskProperties, ResolvedMaskProperties } from "./properties.js";
export type { MaskReport, ReportEntry } from "./report.js";
export type { DrawnMask, MaskOptions, MaskResult, MaskView } from "./mask-call.js";
export { type TimeFrequencyMask, timeFrequencyMask } from "./time-frequency-mask.js";
export { suggestSpectrogram } from "./suggest-spectrogram.js";
export type { ExtractOptions } from "./signal-mask/extract.js";
export type {
  CatmaskOptions,
  ResolvedSignalMaskProperties,
  SignalMaskProperties,
} from "./signal-mask/properties.js";
export type {
  BinMask,
  CatMask,
  ConcatenatedRegions,
  ExtractedRegion,
  RoiMask,
  SignalRegion,
  SigRoi,
} from "./signal-mask/results.js";
export { type SignalMask, signalMask } from "./signal-mask/signal-mask.js";
export type { SignalMaskSource } from "./signal-mask/source.js";
export { type CheckOptions, checkRegions } from "./checks/check-regions.js";
export { checkClassNames } from "./checks/class-names.js";
export {
  type Comparison,
  evaluateRegions,
  type Evaluation,
  type ScoredRegion,
  type Scores,
} from "./metrics/evaluate.js";
export type { MaskTarget } from "./signal-mask/target.js";
export type { BoxMask } from "./formats/box-list.js";
export {
  type ConsolidationMethod,
  frameLabels,
  type FrameLabelsOptions,
  type LabelFrames,
} from "./frames/frame-labels.js";
