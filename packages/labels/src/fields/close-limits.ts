// The parts of regions, as writers need them.
import { type Problem, quote, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { LabelContent } from "../label-file.js";
import type { WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";

export const warning = (code: string, message: string): Problem => ({
  severity: "warning",
  code,
  message,
});
export const note = (code: string, message: string): Problem => ({
  severity: "note",
  code,
  message,
});

const REMARKS = {
  endClosed: note("open-end-closed", "An open end was set to the end of the recording."),
  topClosed: note("open-end-closed", "An open upper frequency was set to the top of the band."),
  text: note(
    "values-as-text",
    "Numbers and true or false are written as text, and read back as text.",
  ),
  trimmed: warning(
    "text-trimmed",
    "Spaces around a text were left out. A text of nothing else is no value.",
  ),
  control: warning(
    "text-changed",
    "NUL characters in a text became spaces, and its line ends became LF.",
  ),
};

/** The recordings that labels name, in order of first mention. */
export function recordingsOf({ regions, recordings, recording }: LabelContent): string[] {
  const names = new Set(recordings?.keys());
  for (const region of regions) if (region.recording) names.add(region.recording);
  return names.size === 0 && recording ? [recording] : [...names];
}

/** The names of all further columns, in order of first mention. */
export function extraNames(regions: readonly Region[]): string[] {
  const names = new Set<string>();
  for (const { extra } of regions) for (const name of Object.keys(extra ?? {})) names.add(name);
  return [...names];
}

export const extraOf = ({ extra }: Region, name: string): unknown =>
  extra && Object.hasOwn(extra, name) ? extra[name] : undefined;

export const isOpenEnded = ({ time }: Region): boolean => time[1] === Infinity;
export const isOpenTopped = ({ frequency }: Region): boolean => frequency?.[1] === Infinity;

/** All the frequencies that the recording can hold, in Hz, if that is known. */
export function wholeBand({ sampleRate, centerFrequency }: WriteContext): Interval | undefined {
  if (sampleRate === undefined) return undefined;
  if (centerFrequency === undefined) return [0, sampleRate / 2];
  return [centerFrequency - sampleRate / 2, centerFrequency + sampleRate / 2];
}

export function closedTime(region: Region, context: WriteContext): Interval {
  if (!isOpenEnded(region)) return region.time;
  if (context.duration === undefined) {
    const message =
      "This region runs to the end of its recording, and the format needs a number. Name the recording with --signal (duration in the library).";
    throw new TfmError("open-end", message, { line: region.line });
  }
  context.report(REMARKS.endClosed, region);
  return [region.time[0], Math.max(region.time[0], context.duration)];
}

export function closedBand(region: Region, context: WriteContext): Interval | undefined {
  if (!region.frequency || !isOpenTopped(region)) return region.frequency ?? undefined;
  const top = wholeBand(context)?.[1];
  if (top === undefined) {
    const message =
      "This region runs to the top of the band, and the format needs a number. Give --sample-rate (sampleRate in the library).";
    throw new TfmError("open-end", message, { line: region.line });
  }
  context.report(REMARKS.topClosed, region);
  return [region.frequency[0], Math.max(region.frequency[0], top)];
}

/** For formats in which a reversed span cannot be written at all. */
export function refuseReversed({ time, line }: Region): void {
  if (time[0] <= time[1]) return;
  const message = `This region ends before it starts, ${quote(time)}, which the format cannot hold. Correct it.`;
  throw new TfmError("reversed-limits", message, { line });
}

/** Any data as the text that a reader will give back. Lists and objects become JSON. */
export function textOf(data: unknown, context: WriteContext, region?: Region): string {
  if (data === undefined || data === null) return "";
  if (typeof data === "number" || typeof data === "boolean") return String(data);
  if (typeof data !== "string") return JSON.stringify(data);
  const plain = data.replace(/\r\n?/g, "\n").replaceAll("\0", " ");
  if (plain !== data) context.report(REMARKS.control, region);
  if (plain.trim() !== plain) context.report(REMARKS.trimmed, region);
  return plain.trim();
}

/** A region's value as text, which is empty for no value. */
export function valueText(region: Region, context: WriteContext): string {
  if (typeof (region.value ?? "") !== "string") context.report(REMARKS.text, region);
  return textOf(region.value, context, region);
}
