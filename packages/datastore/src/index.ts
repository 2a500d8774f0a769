export { listRecordings, selectRecording } from "./select-recording.js";
