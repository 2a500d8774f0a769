export {
  detectSignalFormat,
  type DetectSignalOptions,
  listSignalFormats,
  type SignalRegistry,
} from "./detect.js";
export { openSignal, type OpenSignalOptions } from "./open-signal.js";
export type { Recording } from "./recording.js";
export { readSigmfArchiveMetadata } from "./sigmf/archive.js";
export type {
  Capture,
  OpenCompanion,
  SignalFormat,
  SignalFormatContext,
  SignalReader,
} from "./signal-format.js";
export { encodeWav, type EncodeWavOptions } from "./wav/encode-wav.js";
