import type { LabelFormat } from "../../label-format.js";
import { readLabelStudio } from "./read.js";
import { SOUND_ENDINGS } from "./recordings.js";

const OF_FULL_EXPORT = /"(?:from_name|file_upload|total_annotations)"\s*:/;
const OF_SHORT_EXPORT =
  /"annotation_id"\s*:[^{}]{0,200}"lead_time"|"channel"\s*:\s*\d+\s*,\s*"labels"|"annotator"[^{}]{0,200}"annotation_id"/;
/** Label Studio also labels text and pictures. */
const OF_SOUND = new RegExp(
  `"original_length"|"to_name"\\s*:\\s*"audio"|\\.(?:${SOUND_ENDINGS})["?]`,
  "i",
);

export const labelStudio: LabelFormat = {
  name: "label-studio",
  givesWay: true,
  description: "Label Studio's audio tasks (JSON and JSON-MIN)",
  sniff: (head) =>
    /^\s*(?:\[\s*)?\{/.test(head) &&
    (OF_FULL_EXPORT.test(head) || OF_SHORT_EXPORT.test(head)) &&
    OF_SOUND.test(head),
  read: readLabelStudio,
};
