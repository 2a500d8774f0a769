// The way in for one label file. With nothing else to go on with, its faults are exceptions.
import { dirname, resolve } from "node:path";
import { type Problem, TfmError } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { Recording } from "@tfm/io";
import type { LabelFile } from "@tfm/labels";
import { fitLabels, type LabeledChannel } from "../fit-labels.js";
import { severalRecordings } from "../pairing/select-recording.js";
import {
  type LabelFileAccess,
  type OpenLabeledOptions,
  pairLabelFile,
} from "./pairing/pair-label-file.js";
import { takenFromElsewhere } from "./pairing/pairing-problems.js";
import { screenOptions } from "./screen-options.js";

/** A label file, or its part about one recording, with that recording open. */
export interface OpenedLabelFile {
  readonly labels: LabelFile;
  readonly recording: Recording;
  /** Of reading the labels, and of finding and opening the recording. */
  readonly problems: readonly Problem[];
}

export async function openLabelFile(
  path: string,
  options: OpenLabeledOptions,
  access?: LabelFileAccess,
): Promise<OpenedLabelFile> {
  const { labels, search } = await pairLabelFile(path, options, access);
  if (!search) throw severalRecordings(labels);
  const { recording, failure, problems } = search;
  if (!recording)
    throw failure ?? new TfmError(problems[0]!.code, problems[0]!.message, problems[0]);
  const isAsExpected =
    (options.signal ?? options.signalDir) !== undefined ||
    problems.length > 0 ||
    resolve(dirname(search.path!)) === resolve(dirname(labels.name));
  const ofSearch = isAsExpected ? problems : [takenFromElsewhere(search.path!, [labels])];
  return { labels, recording, problems: [...labels.problems, ...ofSearch, ...recording.problems] };
}

/** Reads a label file and opens its recording. `problems` has the notes and warnings of both. */
export async function openLabeledRecording(
  labelPath: string,
  settings: OpenLabeledOptions = {},
): Promise<LabeledChannel> {
  settings = withoutIndex(settings, arguments);
  const { options, unused } = screenOptions("openLabeledRecording", settings);
  const { labels, recording, problems } = await openLabelFile(labelPath, options);
  const fitted = fitLabels(labels, recording, options.channel);
  return { ...fitted, problems: [...unused, ...problems, ...fitted.problems] };
}
