import { count, listOf, type Problem, TfmError } from "@tfm/core";
import type { SignalSource } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import type { LabelFile, Region } from "@tfm/labels";
import { closeOpenEnds } from "./open-ends.js";

/** One channel of a recording with its regions, on the same axes. */
export interface LabeledChannel {
  readonly source: SignalSource;
  readonly channel: number;
  readonly regions: readonly Region[];
  readonly problems: readonly Problem[];
}

export function checkUnits(labels: LabelFile, recording: Recording): void {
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

function chooseChannel(labels: LabelFile, recording: Recording, wanted: number | undefined) {
  const labelled = [...new Set(labels.regions.flatMap((region) => region.channel ?? []))].sort(
    (a, b) => a - b,
  );
  const channel = wanted ?? labelled[0] ?? 0;
  if (channel >= recording.channels) {
    const cause =
      wanted === undefined
        ? `The labels are on channel ${channel}`
        : `There is no channel ${channel}`;
    const message = `${cause}: the recording has ${count(recording.channels, "channel")}, counted from 0 (Raven's channel 1 is 0).`;
    throw new TfmError("invalid-channel", message, { file: recording.name });
  }
  const regions = labels.regions.filter((region) => (region.channel ?? channel) === channel);
  const others = labels.regions.length - regions.length;
  const problems: Problem[] = [];
  if (others > 0) {
    const message = `Took channel ${channel}, which leaves out ${count(others, "region")} on channel ${listOf(labelled.filter((other) => other !== channel))}. Choose with --channel.`;
    problems.push({
      severity: wanted === undefined ? "warning" : "note",
      code: "other-channels",
      message,
      file: labels.name,
    });
  } else if (wanted === undefined && recording.channels > 1) {
    const message = `Took channel ${channel} of ${recording.channels}. Choose with --channel.`;
    problems.push({ severity: "note", code: "channel-chosen", message, file: recording.name });
  }
  return { channel, regions, problems };
}

export const isRetuned = ({ captures, centerFrequency }: Recording): boolean =>
  captures.some((capture) => capture.centerFrequency !== centerFrequency);

/** The regions with frequencies counted from the centre of the capture in which each starts. */
export function toBaseband(
  regions: readonly Region[],
  { captures, sampleRate = 1 }: Recording,
): Region[] {
  return regions.map((region) => {
    if (!region.frequency) return region;
    const sample = Math.round(region.time[0] * sampleRate);
    const centre =
      (captures.findLast(({ start }) => start <= sample) ?? captures[0])?.centerFrequency ?? 0;
    return { ...region, frequency: [region.frequency[0] - centre, region.frequency[1] - centre] };
  });
}

/** The recording and its regions on one frequency axis, with no open ends. */
export function onOneAxis(
  regions: readonly Region[],
  recording: Recording,
): { source: Recording; regions: Region[] } {
  if (!isRetuned(recording))
    return { source: recording, regions: closeOpenEnds(regions, recording) };
  const source = { ...recording, centerFrequency: undefined };
  return { source, regions: closeOpenEnds(toBaseband(regions, recording), source) };
}

/**
 * Puts one recording's labels on one of its channels: by default the first that has any. A radio
 * recording that was retuned has no single frequency axis, so both are moved to baseband.
 */
export function fitLabels(
  labels: LabelFile,
  recording: Recording,
  channel?: number,
): LabeledChannel {
  checkUnits(labels, recording);
  const chosen = chooseChannel(labels, recording, channel);
  const message =
    "Frequencies are counted from each capture's centre, as the recording was retuned.";
  const notes: Problem[] = isRetuned(recording)
    ? [{ severity: "note", code: "baseband", message, file: recording.name }]
    : [];
  return {
    ...chosen,
    ...onOneAxis(chosen.regions, recording),
    problems: [...chosen.problems, ...notes],
  };
}
