import { type Problem, TfmError } from "@tfm/core";
import { readLabels } from "@tfm/labels/node";
import { fitLabels, type LabeledChannel } from "../fit-labels.js";
import { listRecordings, selectRecording } from "../select-recording.js";
import { findRecording } from "./find-recording.js";
import { openRecording, type RecordingOptions } from "./open-recording.js";

/** What may be needed to put a label file and its recording together. */
export interface OpenLabeledOptions extends RecordingOptions {
  /** The recording's path. By default it is found beside the labels. */
  readonly signal?: string;
  /** Which recording, in a label file that covers several. */
  readonly recording?: string;
  /** From 0. By default the first that has labels. */
  readonly channel?: number;
  readonly labelColumn?: string;
}

/** Reads a label file and opens its recording. `problems` has the notes and warnings of both. */
export async function openLabeledRecording(
  labelPath: string,
  options: OpenLabeledOptions = {},
): Promise<LabeledChannel> {
  const { signal, labelColumn, sampleRate } = options;
  async function labelsAt(rate: number | undefined) {
    const all = await readLabels(labelPath, { labelColumn, sampleRate: rate });
    return selectRecording(
      all,
      options.recording ?? (listRecordings(all).length > 1 ? signal : undefined),
    );
  }

  let labels = await labelsAt(sampleRate);
  const { path, problems }: { path: string | undefined; problems: readonly Problem[] } =
    signal === undefined
      ? await findRecording(labelPath, { recording: labels.recording })
      : { path: signal, problems: [] };
  if (path === undefined) throw new TfmError(problems[0]!.code, problems[0]!.message, problems[0]);

  const recording = await openRecording(path, options, labels);
  if (labels.timeUnit === "samples" && recording.sampleRate !== undefined)
    labels = await labelsAt(recording.sampleRate);
  const fitted = fitLabels(labels, recording, options.channel);
  return {
    ...fitted,
    problems: [...labels.problems, ...problems, ...recording.problems, ...fitted.problems],
  };
}
