import type { Problem } from "@tfm/core";
import type { Recording } from "@tfm/io";
import type { LabelFile } from "@tfm/labels";
import { checkUnits, onOneAxis } from "../fitting/fit-labels.js";
import { recountSamples } from "./files/label-files.js";
import { openRecording, type RecordingOptions } from "./files/open-recording.js";
import type { Pair, PairOptions } from "./pairing/pair-files.js";

/** An opened recording, with label files whose regions are in its units and have no open ends. */
export interface OpenPair {
  /** Without a centre frequency if it was retuned: its regions are then in baseband. */
  readonly recording: Recording;
  readonly labels: readonly LabelFile[];
  /** Those that opening brought to light. */
  readonly problems: readonly Problem[];
}

export async function openPair(
  pair: Pair,
  options: PairOptions & RecordingOptions,
): Promise<OpenPair> {
  const recording = await openRecording(pair.file.path, options, pair.labels[0]);
  const problems = [...recording.problems];
  const labels = [];
  for (const given of pair.labels) {
    const read = await recountSamples(recording, given, { ...options, badRows: "collect" });
    // The second reading repeats the first one's problems, apart from those about the rate.
    if (read !== given) problems.push(...read.problems.filter(({ code }) => code.includes("rate")));
    checkUnits(read, recording);
    labels.push({ ...read, regions: onOneAxis(read.regions, recording).regions });
  }
  return { recording: onOneAxis([], recording).source, labels, problems };
}
