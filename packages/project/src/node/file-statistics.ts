import { count, type Problem } from "@tfm/core";
import type { LabelFile } from "@tfm/labels";
import { type ClassStatistics, classStatistics } from "../class-statistics.js";
import { collectErrors } from "./collect-errors.js";
import { findFiles } from "./files/find-files.js";
import type { RecordingOptions } from "./files/open-recording.js";
import { pathsAsGiven } from "./files/paths-as-given.js";
import { openPair } from "./open-project.js";
import { pairFiles, type PairOptions } from "./pairing/pair-files.js";

/** Some label files in numbers. */
export interface FileStatistics {
  readonly labelFiles: number;
  /** The recordings that the labels are about, found or not. */
  readonly recordings: number;
  /** Of those that were found, in seconds. */
  readonly duration: number;
  readonly regions: number;
  readonly classes: readonly ClassStatistics[];
  readonly problems: readonly Problem[];
}

/** Counts need no recording, so its absence is no problem here. */
const PAIRING_CODES = new Set(["recording-not-found", "ambiguous-recording", "labels-not-found"]);

/** Counts and sizes for each class of the label files at these paths, subfolders included. */
export async function fileStatistics(
  paths: string | readonly string[],
  options: PairOptions & RecordingOptions = {},
): Promise<FileStatistics> {
  const found = await findFiles(paths, { includeSubfolders: true, ...options });
  const paired = await pairFiles(found, options);
  const problems = [
    ...found.problems,
    ...paired.problems.filter(({ code }) => !PAIRING_CODES.has(code)),
  ];
  const groups: (readonly LabelFile[])[] = paired.unpaired.map((labels) => [labels]);
  let duration = 0;
  for (const pair of paired.pairs.filter(({ labels }) => labels.length > 0)) {
    const opened = await collectErrors(pair.file.path, problems, () => openPair(pair, options));
    groups.push(opened?.labels ?? pair.labels);
    if (opened?.recording.sampleRate)
      duration += opened.recording.length / opened.recording.sampleRate;
  }

  function inSeconds({ name: file, timeUnit, regions }: LabelFile) {
    if (timeUnit === "s" || regions.length === 0) return regions;
    const message = `Counted ${count(regions.length, "region")} without measuring them, as there is no sample rate. Give it with --sample-rate.`;
    problems.push({ severity: "warning", code: "missing-sample-rate", message, file });
    return regions.map(({ value }) => ({ value, time: [0, Infinity] as const }));
  }
  const classes = classStatistics(groups.map((files) => files.flatMap(inSeconds)));
  const asGiven = pathsAsGiven(paths);
  return {
    labelFiles: found.labelFiles.length,
    recordings: groups.length,
    duration,
    regions: classes.reduce((sum, each) => sum + each.count, 0),
    classes,
    problems: problems.map((problem) => ({
      ...problem,
      file: problem.file && asGiven(problem.file),
    })),
  };
}
