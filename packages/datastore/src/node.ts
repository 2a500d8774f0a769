export {
  findRecording,
  type FindRecordingOptions,
  type FoundRecording,
} from "./node/find-recording.js";
export { openLabeledRecording, type OpenLabeledOptions } from "./node/open-labeled.js";
