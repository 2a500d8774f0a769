import type { Problem } from "@tfm/core";
import type { Limits } from "@tfm/dsp";

export const TIME_EXPANDED: Problem = {
  severity: "note",
  code: "time-expanded",
  message:
    "The recording is time-expanded, and this label is in real time. Its times were multiplied and its frequencies divided by the factor, to fit the recording as it is stored.",
};

/** Where a sound lies in a file that plays it `factor` times slower than it was. */
export function asStored({ time, frequency }: Limits, factor: number): Limits {
  return {
    time: [time[0] * factor, time[1] * factor],
    frequency: frequency ? [frequency[0] / factor, frequency[1] / factor] : null,
  };
}
