import { TfmError } from "@tfm/core";
import type { LabelFile } from "@tfm/labels";
import { checkClassColumns } from "./fitting/class-columns.js";
import { applyClassChoices, checkClasses, listClasses } from "./fitting/classes.js";
import { findLosses, type LossFinder } from "./fitting/losses.js";
import { closeOpenEndsOn } from "./fitting/open-ends.js";
import { asSingleBoxes, onMapAxes, shiftBand } from "./fitting/tunings.js";
import type { Project, ProjectRecording, ProjectSettings, RecordingFacts } from "./project.js";
import { labelledBand } from "./tiles/tile-shape.js";

/** A recording with labels that are in its units, and have no open ends. */
export type FittedPair = Omit<ProjectRecording, "lossOf">;

function checkUnits(labels: LabelFile, recording: RecordingFacts): void {
  if (recording.sampleRate !== undefined) return;
  const needsRate =
    labels.timeUnit === "s" ||
    (labels.frequencyUnit !== "rad/sample" && labels.regions.some((region) => region.frequency));
  if (needsRate && labels.regions.length > 0) {
    const message =
      "The recording states no sample rate, and its labels are in seconds or Hz. Give the rate with --sample-rate.";
    throw new TfmError("missing-sample-rate", message, { file: recording.name });
  }
}

/** Throws if the labels cannot be placed on this recording at all. */
export function fitPair(recording: RecordingFacts, files: readonly LabelFile[]): FittedPair {
  const { name, length, channels, complex, sampleRate, centerFrequency, captures } = recording;
  const labels = files.map((file) => {
    checkUnits(file, recording);
    return { ...file, regions: closeOpenEndsOn(file.regions, recording) };
  });
  return { name, length, channels, complex, sampleRate, centerFrequency, captures, labels };
}

/** A recording with these label files, in place of any that it had. */
export function withLabels(
  facts: RecordingFacts,
  labels: readonly LabelFile[],
  settings: ProjectSettings,
): ProjectRecording {
  // Found on first use, as counting needs none.
  let find: LossFinder | undefined;
  const lossOf: LossFinder = (region, channel) =>
    (find ??= findLosses(labels, facts, settings))(region, channel);
  return { ...facts, labels, lossOf };
}

/** In baseband, of the regions that some grid could show. */
function automaticBand(recordings: readonly ProjectRecording[]) {
  const boxes = recordings.flatMap((recording) => {
    const { centerFrequency = 0 } = onMapAxes(recording);
    const kept = recording.labels
      .flatMap(({ regions }) => regions)
      .filter((region) => !recording.lossOf(region));
    return asSingleBoxes(kept, recording).map(({ time, frequency }) => ({
      time,
      frequency: frequency && shiftBand(frequency, -centerFrequency),
    }));
  });
  return labelledBand(boxes);
}

/** `asGiven` writes a label file's path for a message. */
export function buildProject(
  pairs: readonly FittedPair[],
  unplaced: Project["stranded"],
  settings: ProjectSettings,
  asGiven: (path: string) => string = (path) => path,
): Project {
  const rename = (files: readonly LabelFile[]) =>
    files.map((file) => applyClassChoices(file, settings));
  const recordings = pairs.map((pair) => withLabels(pair, rename(pair.labels), settings));
  const stranded = unplaced.map(rename);
  const asWritten = [...pairs.flatMap(({ labels }) => labels), ...unplaced.flat()];
  const renamed = [...recordings.flatMap(({ labels }) => labels), ...stranded.flat()].map(
    ({ name, regions }) => ({ name: asGiven(name), regions }),
  );
  return {
    settings: {
      ...settings,
      band: settings.band === "auto" ? automaticBand(recordings) : settings.band,
    },
    recordings,
    stranded,
    classes: settings.classes ?? listClasses(renamed),
    classProblems: [
      ...checkClassColumns(asWritten, settings, asGiven),
      ...checkClasses(asWritten, renamed, settings),
    ],
  };
}
