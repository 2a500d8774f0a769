import type { Interval } from "@tfm/dsp";
import type { LabelEdit } from "@tfm/labels";
import type { FileRegion, Reading } from "./read-document.js";

/** An edit of the regions that the preview shows, as one of the whole file and in the file's own terms. */
export function toFileEdit(
  edit: LabelEdit,
  shown: readonly FileRegion[],
  { recording, source, channel, labels }: Reading,
): LabelEdit {
  /** A retuned recording is shown in baseband. */
  function absolute(band: Interval, start: number): Interval {
    if (source.centerFrequency === recording.centerFrequency) return band;
    const centre =
      recording.captures.findLast((capture) => capture.start <= start * (recording.sampleRate ?? 1))
        ?.centerFrequency ?? 0;
    return [band[0] + centre, band[1] + centre];
  }

  if (edit.kind === "add") {
    const { time, frequency, value } = edit.region;
    const like = labels.regions[0];
    const hasBands =
      labels.regions.length === 0 ||
      ["audacity", "sigmf"].includes(labels.format) ||
      labels.regions.some((each) => each.frequency);
    const region = {
      time,
      value,
      // A TextGrid holds times alone, as do some tables, and SigMF has no Hz without a sample rate.
      frequency:
        frequency &&
        hasBands &&
        labels.format !== "textgrid" &&
        (labels.timeUnit === "s" || labels.frequencyUnit === "rad/sample")
          ? absolute(frequency, time[0])
          : null,
      recording: like?.recording ?? (labels.recordings ? labels.recording : undefined),
      channel: like?.channel !== undefined || recording.channels > 1 ? channel : undefined,
    };
    return { kind: "add", region };
  }
  const { fileIndex: index, time } = shown[edit.index]!;
  if (edit.kind === "remove" || !edit.frequency) return { ...edit, index };
  return { ...edit, index, frequency: absolute(edit.frequency, (edit.time ?? time)[0]) };
}
