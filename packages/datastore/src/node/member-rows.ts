import { count, type Problem, quote } from "@tfm/core";
import type { Recording } from "@tfm/io";
import { type LabelFile, NO_LABEL, type Region } from "@tfm/labels";
import { closeOpenEnds } from "@tfm/project";
import { checkUnits, isRetuned, toBaseband } from "@tfm/project/internal";
import { recountSamples } from "@tfm/project/internal/node";
import type { PairOptions } from "@tfm/project/node";

/** A row of a categorical label. */
export type Row = Omit<Region, "value"> & { readonly value: string };

/** A member has one frequency axis, that of the first capture, so later regions are moved onto it. */
function onFirstTuning(regions: readonly Region[], recording: Recording): Region[] {
  const { centerFrequency: centre = 0 } = recording;
  return toBaseband(regions, recording).map(({ frequency, ...region }) => ({
    ...region,
    frequency: frequency && [frequency[0] + centre, frequency[1] + centre],
  }));
}

function faultOf({ time, frequency, channel = 0 }: Region, { channels }: Recording) {
  const reversed = [time, frequency].find((limits) => limits && limits[0] > limits[1]);
  if (reversed) {
    return {
      code: "reversed-limits",
      message: `Left out this region, whose limits ${quote(reversed)} are reversed. Put the lower one first.`,
    };
  }
  if (channel < channels) return undefined;
  const message = `Left out this region on channel ${channel}: the recording has ${count(channels, "channel")}, counted from 0 (Raven's channel 1 is 0).`;
  return { code: "invalid-channel", message };
}

/** A label file's regions as rows on the recording's axes. Any that is left out is in `problems`. */
export async function memberRows(
  given: LabelFile,
  recording: Recording,
  options: PairOptions,
  problems: Problem[],
): Promise<Row[]> {
  const labels = await recountSamples(recording, given, { ...options, badRows: "collect" });
  checkUnits(labels, recording);
  const file = labels.name;
  let regions = labels.regions.filter((region) => {
    const fault = faultOf(region, recording);
    if (fault) problems.push({ severity: "error", ...fault, file, line: region.line });
    return !fault;
  });
  if (isRetuned(recording)) {
    regions = onFirstTuning(regions, recording);
    const message =
      "The recording was retuned. Frequencies are moved as if it had stayed at its first centre frequency, so that masks fit the map.";
    problems.push({ severity: "warning", code: "retuned", message, file });
  }
  return closeOpenEnds(regions, recording).map((region) => ({
    ...region,
    value: String(region.value ?? NO_LABEL),
  }));
}
