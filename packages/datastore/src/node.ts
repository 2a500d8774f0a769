export {
  findRecording,
  type FindRecordingOptions,
  type FoundRecording,
} from "./node/find-recording.js";
