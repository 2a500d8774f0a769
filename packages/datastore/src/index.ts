export { listRecordings, selectRecording } from "./select-recording.js";
export type { LabeledChannel } from "./fit-labels.js";
export { closeOpenEnds } from "./open-ends.js";
