export { detectLabelFormat, type DetectLabelOptions, labelFormats } from "./detect.js";
export type { LabelContent, LabelContext, LabelFormat } from "./label-format.js";
export { type LabelFile, type LabelOptions, parseLabels } from "./parse.js";
export { NO_LABEL, type Region, type Value } from "./region.js";
export type { SignalFile, SignalFileList } from "./set/signal-file.js";
