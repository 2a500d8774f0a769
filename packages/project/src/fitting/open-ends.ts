import type { Interval, SignalInfo } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { RecordingFacts } from "../project.js";
import { isRetuned, tuningFinder } from "./tunings.js";

const closed = ([from, to]: Interval, end: number): Interval => [
  from,
  to === Infinity ? Math.max(from, end) : to,
];

/** The regions with each upper limit of Infinity set to the signal's end, or the top of its band. */
export function closeOpenEnds(regions: readonly Region[], signal: SignalInfo): Region[] {
  const { length, sampleRate, centerFrequency = 0 } = signal;
  const top = sampleRate === undefined ? Math.PI : centerFrequency + sampleRate / 2;
  return regions.map((region) => {
    const { time, frequency } = region;
    if (time[1] !== Infinity && frequency?.[1] !== Infinity) return region;
    return {
      ...region,
      time: closed(time, length / (sampleRate ?? 1)),
      frequency: frequency && closed(frequency, top),
    };
  });
}

/** The same, where the top of the band moves with each retune: the highest that the region meets. */
export function closeOpenEndsOn(regions: readonly Region[], recording: RecordingFacts): Region[] {
  if (!isRetuned(recording)) return closeOpenEnds(regions, recording);
  const tuningsAt = tuningFinder(recording);
  return regions.flatMap((region) => {
    const centres = tuningsAt(region.time).map(({ centerFrequency = 0 }) => centerFrequency);
    const centerFrequency = centres.reduce((a, b) => Math.max(a, b));
    return closeOpenEnds([region], { ...recording, centerFrequency });
  });
}
