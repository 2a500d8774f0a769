import { TfmError } from "@tfm/core";
import { fitLabels, type LabeledChannel } from "../fitting/fit-labels.js";
import { listRecordings, selectRecording } from "../pairing/select-recording.js";
import type { FindFilesOptions } from "./files/find-files.js";
import { type LabelReading, readLabelFile, recountSamples } from "./files/label-files.js";
import { openRecording, type RecordingOptions } from "./files/open-recording.js";
import { findRecording } from "./pairing/find-recording.js";

/** What may be needed to put a label file and its recording together. */
export interface OpenLabeledOptions extends RecordingOptions, LabelReading {
  /** Further label and signal formats. */
  readonly registry?: FindFilesOptions["registry"];
  /** The recording's path. By default it is found near the labels. */
  readonly signal?: string;
  /** A folder to look for it in, with all its subfolders. */
  readonly signalDir?: string;
  /** Which recording, in a label file that covers several. */
  readonly recording?: string;
  /** From 0. By default the first that has labels. */
  readonly channel?: number;
}

/** Reads a label file and opens its recording. `problems` has the notes and warnings of both. */
export async function openLabeledRecording(
  labelPath: string,
  options: OpenLabeledOptions = {},
): Promise<LabeledChannel> {
  const { signal, signalDir } = options;
  const all = await readLabelFile(labelPath, options);
  const chosen = selectRecording(
    all,
    options.recording ?? (listRecordings(all).length > 1 ? signal : undefined),
  );
  const { path, problems } =
    signal === undefined
      ? await findRecording(labelPath, {
          recording: chosen.recording,
          signalDir,
          registry: options.registry,
        })
      : { path: signal, problems: [] };
  if (path === undefined) throw new TfmError(problems[0]!.code, problems[0]!.message, problems[0]);

  const recording = await openRecording(path, options, chosen);
  const labels = await recountSamples(recording, chosen, options);
  const fitted = fitLabels(labels, recording, options.channel);
  return {
    ...fitted,
    problems: [...labels.problems, ...problems, ...recording.problems, ...fitted.problems],
  };
}
