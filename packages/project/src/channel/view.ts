import type { Problem } from "@tfm/core";
import type { Recording } from "@tfm/io";
import type { LabelFile, Region } from "@tfm/labels";
import { buildProject, fitPair } from "../build-project.js";
import { checkedSettings } from "../check-settings.js";
import {
  channelsFor,
  checkChannel,
  chosenChannels,
  isOnChannel,
  otherChannels,
} from "../fitting/channels.js";
import { classFilter } from "../fitting/classes.js";
import { isOrdered } from "../fitting/losses.js";
import { isRetuned, onMapAxes } from "../fitting/tunings.js";
import type {
  Project,
  ProjectRecording,
  ProjectSettings,
  RecordingFacts,
  ResolvedSettings,
} from "../project.js";
import { asMix } from "../recording-views.js";

/** One label file on one channel of its recording: what `tfm mask`, `tfm plot` and the viewer show. */
export interface ChannelView {
  readonly project: Project;
  readonly recording: ProjectRecording;
  /** Of the view's `sourceOf`, so 0 for the mix. */
  readonly channel: number;
  /** In the file's order, with the lost ones. */
  readonly regions: readonly Region[];
}

export function viewChannel(
  project: Project,
  recording: ProjectRecording,
  file: LabelFile,
  channel: number,
): ChannelView {
  const regions = file.regions.filter((region) =>
    isOnChannel(region, project.settings.channel ?? channel),
  );
  return { project, recording, channel, regions };
}

/** The samples behind a view, on its map's axes. */
export const sourceOf = ({ project }: ChannelView, recording: Recording): Recording =>
  onMapAxes(project.settings.channel === "mix" ? asMix(recording) : recording);

export const withSettings = (view: ChannelView, changes: ResolvedSettings): ChannelView => ({
  ...view,
  project: { ...view.project, settings: { ...view.project.settings, ...changes } },
});

/** A mask refuses reversed limits. This is the view for those who report them, and go on. */
export const withoutReversed = (view: ChannelView): ChannelView => ({
  ...view,
  regions: view.regions.filter(isOrdered),
});

function basebandNote(recording: ProjectRecording): Problem[] {
  const message =
    "Frequencies are counted from each capture's centre, as the recording was retuned.";
  return isRetuned(recording)
    ? [{ severity: "note", code: "baseband", message, file: recording.name }]
    : [];
}

/**
 * Makes a project of one label file and its recording, and views the channel of the settings, or
 * else the first with labels. `problems` says which that was.
 */
export function viewLabelFile(
  labels: LabelFile,
  facts: RecordingFacts,
  given: ProjectSettings,
): { view: ChannelView; problems: Problem[] } {
  const settings = checkedSettings(given);
  const project = buildProject([fitPair(facts, [labels])], [], settings);
  const recording = project.recordings[0]!;
  const file = recording.labels[0]!;
  const wanted = settings.channel;
  const isWanted = wanted !== undefined;
  const selected = file.regions.filter(classFilter(settings));
  // The first that an export would take, if it would take any for its labels.
  const kept = selected.filter((region) => !recording.lossOf(region));
  const unknown = file.regions.filter((region) => recording.lossOf(region)?.isUnknown);
  const channel = channelsFor(
    [kept, unknown].find(({ length }) => length > 0) ?? selected,
    wanted,
  )[0]!;
  checkChannel(recording, channel, isWanted);
  const leftOut = otherChannels({ ...file, regions: selected }, wanted ?? channel, isWanted);
  const choice = isWanted || leftOut.length > 0 ? leftOut : chosenChannels(recording, [channel]);
  return {
    view: viewChannel(project, recording, file, channel),
    problems: [...choice, ...basebandNote(recording)],
  };
}
