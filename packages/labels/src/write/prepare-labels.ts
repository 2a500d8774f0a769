// What every writer needs done first: checks, units, and a word on what it has no room for.
import { count, listOf, quote, TfmError } from "@tfm/core";
import { extraNames, reportLostColumns } from "../fields/extra-columns.js";
import { recordingsOf } from "../fields/recordings.js";
import { reportLostScores, scoreColumnOf } from "../fields/scores.js";
import type { LabelContent } from "../label-file.js";
import type { LabelWriter, WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";
import { warning } from "../remarks.js";
import { movedShape, shapeFault } from "../shapes/geometry.js";

type Named = LabelContent & { readonly name?: string };

const isInterval = (limits: unknown) =>
  Array.isArray(limits) &&
  limits.length === 2 &&
  Number.isFinite(limits[0]) &&
  (Number.isFinite(limits[1]) || limits[1] === Infinity);

export function checkRegions(labels: readonly Region[] | Named): Named {
  const content = (Array.isArray(labels) ? { regions: labels } : labels) as
    Partial<Named> | undefined;
  const regions: unknown = content?.regions;
  if (!Array.isArray(regions)) {
    const message = `The labels are ${quote(labels)}. Pass a list of regions, or what readLabels gave.`;
    throw new TfmError("invalid-argument", message);
  }
  for (const [i, region] of (regions as (Partial<Region> | null)[]).entries()) {
    const { time, frequency, channel, score, shape, line } = region ?? {};
    const place = { file: content?.name, line };
    if (!isInterval(time) || (frequency && !isInterval(frequency))) {
      const message = `Region ${i} has the time ${quote(time)} and the frequency ${quote(frequency)}. Give two numbers for each, [from, to].`;
      throw new TfmError("invalid-limits", message, place);
    }
    if (channel !== undefined && !(Number.isInteger(channel) && channel >= 0)) {
      const message = `Region ${i} has the channel ${quote(channel)}. Give a whole number, from 0.`;
      throw new TfmError("invalid-channel", message, place);
    }
    const fault = shape == null ? undefined : shapeFault(shape);
    if (fault) throw new TfmError("invalid-shape", `Region ${i} ${fault}`, place);
    if (score !== undefined && !Number.isFinite(score)) {
      const message = `Region ${i} has the score ${quote(score)}. Give a number, or leave it out.`;
      throw new TfmError("invalid-score", message, place);
    }
  }
  return content as Named;
}

function inSeconds(labels: LabelContent, rate: number): LabelContent {
  const toSeconds = (sample: number) => sample / rate;
  const toHertz = (frequency: number) =>
    labels.frequencyUnit === "rad/sample" ? (frequency * rate) / (2 * Math.PI) : frequency;
  const regions = labels.regions.map(({ time, frequency, ...rest }): Region => ({
    ...rest,
    time: [toSeconds(time[0]), toSeconds(time[1])],
    frequency: frequency && [toHertz(frequency[0]), toHertz(frequency[1])],
    ...movedShape(rest, toSeconds, toHertz),
  }));
  return { ...labels, regions, timeUnit: "s", frequencyUnit: "Hz" };
}

function reportLosses(
  labels: LabelContent,
  format: string,
  { holds }: LabelWriter,
  context: WriteContext,
) {
  const { regions } = labels;
  if (!holds.includes("frequencies")) {
    const lost = warning(
      "frequencies-lost",
      `The ${format} format holds no frequencies, so boxes become spans of time.`,
    );
    for (const region of regions) if (region.frequency) context.report(lost, region);
  }
  if (!holds.includes("shapes")) {
    const asBox = warning(
      "shapes-lost",
      `The ${format} format holds no polygons or contours, so each is written as the box around it. A .tfm.json file keeps them.`,
    );
    for (const region of regions) if (region.shape) context.report(asBox, region);
  }
  const scoreColumn = scoreColumnOf(regions);
  if (!holds.includes("scores") && !(holds.includes("columns") && scoreColumn !== undefined))
    reportLostScores(regions, `the ${format} format has no room for them`, context);
  if (!holds.includes("columns")) {
    const lost = extraNames(regions).filter((name) => name !== scoreColumn);
    reportLostColumns(lost, format, context);
  }
  const channels = [...new Set(regions.flatMap(({ channel }) => channel ?? []))];
  if (!holds.includes("channels") && channels.some((channel) => channel > 0)) {
    const message = `The ${format} format holds no channels, so nothing says that the labels are on channel ${listOf(channels.sort((a, b) => a - b))}. Write one at a time with --channel.`;
    context.report(warning("channels-lost", message));
  }
}

/** Written as a box, the label of a whole clip would fill every mask made from the output. */
function withoutWholeClips(labels: LabelContent, format: string, context: WriteContext) {
  const message = `The ${format} format cannot mark a label as being of a whole clip, so such labels are left out.`;
  for (const region of labels.regions)
    if (region.wholeClip) context.report(warning("whole-clips-lost", message), region);
  return { ...labels, regions: labels.regions.filter(({ wholeClip }) => !wholeClip) };
}

/** Written as it is, an unknown span would pass for a label. */
function withoutUnknowns(labels: LabelContent, format: string, context: WriteContext) {
  const message = `The ${format} format cannot mark a span as unknown, so such spans are left out, and will pass for background.`;
  for (const region of labels.regions)
    if (region.ignore) context.report(warning("unknowns-lost", message), region);
  return { ...labels, regions: labels.regions.filter(({ ignore }) => !ignore) };
}

/** A table's last window may end with its recording, so the span after it is no sure loss. */
function reportUnreviewed(
  { gaps = [], columns }: LabelContent,
  format: string,
  context: WriteContext,
) {
  const spans = gaps.filter(({ cause }) => cause === "unreviewed");
  if (spans.length === 0) return;
  const isSure = !columns || spans.some(({ time }) => time?.[1] !== Infinity);
  const message = `These labels say which spans were reviewed, and the ${format} file does not, so any others will pass for background. Export from the original.`;
  context.report({ severity: isSure ? "warning" : "note", code: "unreviewed-lost", message });
}

/** The labels in units that the writer takes. Refuses those that it would misplace. */
export function prepareLabels(
  labels: LabelContent,
  format: string,
  writer: LabelWriter,
  context: WriteContext,
): LabelContent {
  const recordings = recordingsOf(labels);
  if (recordings.length > 1 && !writer.holds.includes("recordings")) {
    const message = `These labels cover ${count(recordings.length, "recording")} (${listOf(recordings)}), and the ${format} format holds one. Choose it with --recording, or write csv.`;
    throw new TfmError("several-recordings", message);
  }
  let placed = labels;
  if (!writer.holds.includes("wholeClips")) placed = withoutWholeClips(placed, format, context);
  if (!writer.holds.includes("unknowns")) placed = withoutUnknowns(placed, format, context);
  reportUnreviewed(placed, format, context);
  reportLosses(placed, format, writer, context);
  if (placed.timeUnit !== "samples") return placed;
  if (context.sampleRate !== undefined) return inSeconds(placed, context.sampleRate);
  if (writer.holds.includes("samples")) return placed;
  const message = `These labels count samples, and the ${format} format needs seconds. Give --sample-rate (sampleRate in the library).`;
  throw new TfmError("missing-sample-rate", message);
}
