import { count, type Problem, type TaskOptions } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { LabelFile, Region } from "@tfm/labels";
import { type ClassStatistics, classStatistics, withLevels } from "../class-statistics.js";
import { classFilter } from "../fitting/classes.js";
import { asSingleBoxes } from "../fitting/tunings.js";
import type { TfmConfig } from "./config/settings.js";
import type { RecordingOptions } from "./files/open-recording.js";
import { pathsAsGiven, withFileAsGiven } from "./files/paths-as-given.js";
import { openProject } from "./open-project.js";
import type { PairOptions } from "./pairing/pair-files.js";
import { projectSounds } from "./project-sounds.js";
import { screenOptions } from "./screen-options.js";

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
const PAIRING_CODES = new Set([
  "recording-not-found",
  "ambiguous-recording",
  "labels-not-found",
  "labels-unknown",
  "unread-recording",
  "recording-elsewhere",
]);

/** Regions that count samples are counted, but cannot be measured. */
function inSeconds(
  { name: file, timeUnit, regions }: LabelFile,
  problems: Problem[],
): readonly Region[] {
  if (timeUnit === "s" || regions.length === 0) return regions;
  const message = `Counted ${count(regions.length, "region")} without measuring them, as there is no sample rate. Give it with --sample-rate.`;
  problems.push({ severity: "warning", code: "missing-sample-rate", message, file });
  return regions.map(({ value, ignore }) => ({ value, ignore, time: [0, Infinity] as const }));
}

/**
 * Counts and sizes for each class of the label files at these paths, subfolders included. With
 * `levels` it also reads each region's samples, for its peak frequency and level.
 */
export async function fileStatistics(
  paths: string | readonly string[],
  settings: PairOptions &
    RecordingOptions &
    TaskOptions &
    Pick<TfmConfig, "classes" | "rename" | "ignore"> & { readonly levels?: boolean } = {},
): Promise<FileStatistics> {
  settings = withoutIndex(settings, arguments);
  const { options, unused } = screenOptions("fileStatistics", settings);
  const { project, opened, labelFiles, pairingProblems, openingProblems } = await openProject(
    paths,
    {
      ...options,
      includeUnlabeled: false,
    },
  );
  const problems = [
    ...unused,
    ...pairingProblems.filter(
      ({ code, severity }) =>
        severity === "error" ||
        !PAIRING_CODES.has(code) ||
        (options.levels && code === "recording-not-found"),
    ),
    ...openingProblems.filter(({ severity }) => severity === "error"),
  ];
  const measured = (files: readonly LabelFile[]) =>
    files.flatMap((file) => inSeconds(file, problems));
  const byRecording = [
    ...project.stranded.map(measured),
    ...project.recordings.map((recording) => asSingleBoxes(measured(recording.labels), recording)),
  ];
  const isSelected = classFilter(project.settings);
  const counted = classStatistics(byRecording.map((regions) => regions.filter(isSelected)));
  const classes = options.levels
    ? withLevels(counted, await projectSounds({ project, opened }, options, problems))
    : counted;
  const regions = classes.reduce((sum, each) => sum + each.count, 0);
  const all = byRecording.flat();
  const unknown = all.filter(({ ignore }) => ignore).length;
  if (unknown > 0) {
    const message = `Left out ${count(unknown, "unknown span")}, neither a class nor background.`;
    problems.push({ severity: "note", code: "region-filtered", message });
  }
  const leftOut = all.length - unknown - regions;
  if (leftOut > 0) {
    const message = `Left out ${count(leftOut, "region")} of other classes than those of --classes.`;
    problems.push({ severity: "note", code: "region-filtered", message });
  }
  const asGiven = pathsAsGiven(paths);
  return {
    labelFiles: labelFiles.length,
    recordings: byRecording.length,
    duration: project.recordings.reduce(
      (sum, { length, sampleRate }) => sum + (sampleRate ? length / sampleRate : 0),
      0,
    ),
    regions,
    classes,
    problems: problems.map((problem) => withFileAsGiven(problem, asGiven)),
  };
}
