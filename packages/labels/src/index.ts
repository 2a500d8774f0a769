export {
  detectLabelFormat,
  type DetectLabelOptions,
  type LabelRegistry,
  listLabelFormats,
} from "./detect.js";
export type { ColumnRole, LabelColumns, LabelContext } from "./label-context.js";
export type { LabelContent, LabelFile, RecordingHints } from "./label-file.js";
export type { BinaryLabelFormat, LabelFormat } from "./label-format.js";
export { type LabelOptions, parseLabels } from "./parse.js";
export { NO_LABEL, type Point, type Region, type RegionShape, type Value } from "./region.js";
export type { SignalFile, SignalFileList } from "./set/signal-file.js";
export type { ValueCount } from "./set/count-values.js";
export { type LabelDefinitionOptions, signalLabelDefinition } from "./set/definition.js";
export type { DefinitionEdit } from "./set/edit-definitions.js";
export type {
  AnyLabelData,
  AnyRow,
  DefinitionAt,
  GetLabelOptions,
  LabelData,
  LabelDataType,
  LabelDefinition,
  LabelInput,
  LabelPath,
  LabelResult,
  LabelRow,
  LabelType,
  LabelValue,
  MemberLabels,
  RowIndices,
} from "./set/label-types.js";
export { type LabeledSetOptions, labeledSignalSet } from "./set/create-set.js";
export type { LabeledSignal, LabeledSignalSet, SublabelOptions } from "./set/labeled-signal-set.js";
export type { MemberSignals } from "./set/member-signals.js";
export type { MemberKey } from "./set/members.js";
export type { MemberOptions } from "./set/set-state.js";
export type {
  MemberSignal,
  SetSource,
  SignalList,
  SignalMatrix,
  TimeTable,
} from "./set/sources.js";
export type { TimeInformation } from "./set/time-information.js";
export { parseLabeledSet, type SetReader } from "./saved/parse-set.js";
export { type SetWriter, stringifyLabeledSet } from "./saved/stringify-set.js";
export {
  formatLabels,
  type FormatLabelsOptions,
  type FormattedLabels,
  writableFormat,
} from "./write/format-labels.js";
export type { LabelWriter, WriteContext } from "./label-writer.js";
export { editLabels } from "./edit/edit-labels.js";
export type { EditContext, EditPlan, LabelEdit, RegionChange, TextEdit } from "./label-edit.js";
export type { LabelFilter } from "./set/filter-definitions.js";
export type { LabelGap, RowPlace } from "./label-gap.js";
export { countLabels, type LabelCount } from "./lists/count-labels.js";
export { splitLabels, type SplitLabelsOptions } from "./lists/split-labels.js";
