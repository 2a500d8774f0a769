export type { BoundingBoxMask } from "./formats/bounding-box.js";
export { listMaskFormats, type MaskOf } from "./formats/index.js";
export { maskToValues } from "./formats/pixel.js";
export type { TableMask } from "./formats/table.js";
export type { XyMinMaxMask } from "./formats/xy-min-max.js";
export type { XywhMask } from "./formats/xywh.js";
export type {
  BinaryMask,
  MaskFormat,
  MaskInput,
  MaskRegistry,
  PerPixelMask,
  PixelType,
  PlacedRegion,
} from "./mask-format.js";
export type { MaskPriority, MaskProperties } from "./properties.js";
export type { MaskReport, ReportEntry } from "./report.js";
export {
  type DrawnMask,
  type MaskOptions,
  type MaskResult,
  type MaskView,
  type TimeFrequencyMask,
  timeFrequencyMask,
} from "./time-frequency-mask.js";
export { suggestSpectrogram } from "./suggest-spectrogram.js";
