// Limits for writers whose format needs two finite numbers, in order.
import { quote, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";
import { note } from "../remarks.js";

const REMARKS = {
  endClosed: note("open-end-closed", "An open end was set to the end of the recording."),
  topClosed: note("open-end-closed", "An open upper frequency was set to the top of the band."),
};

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
