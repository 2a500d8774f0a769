import type { Problem } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";

const hasFraction = (limits: Interval) =>
  limits.some((limit) => Number.isFinite(limit) && Math.abs(limit - Math.round(limit)) > 1e-6);

/** No band in rad/sample reaches past 2π. */
const isInHertz = (limits: Region["frequency"]) =>
  limits?.some((limit) => Number.isFinite(limit) && Math.abs(limit) > 2 * Math.PI);

/** For regions that were laid on samples: a warning if they look like seconds and Hz. */
export function secondsAsSamples(regions: readonly Region[], ownRate?: number): Problem[] {
  const looksTimed = ({ time, frequency }: Region) => hasFraction(time) || isInHertz(frequency);
  if (ownRate === undefined && !regions.some(looksTimed)) return [];
  const message =
    ownRate === undefined
      ? "Limits that look like seconds or Hz were taken as samples and rad/sample. If they are, give a sampleRate, to a grid as well."
      : `Limits were taken as samples, which the grid counts, though sampleRate is ${ownRate}. Make the grid with that rate.`;
  return [{ severity: "warning", code: "seconds-as-samples", message }];
}
