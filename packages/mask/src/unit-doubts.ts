import { count, type Problem } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { extentOfPoints, pointsOf } from "@tfm/labels/internal";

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

/** A warning if limits were moved without their shape, which is what is drawn. */
export function strayShapes(regions: readonly Region[]): Problem[] {
  const stray = regions.filter(({ shape, time, frequency }) =>
    [time, frequency].some((limits, axis) => {
      if (!shape || !limits) return false;
      const [least, most] = extentOfPoints(pointsOf(shape), axis as 0 | 1);
      const slack = (most - least) / 100 + Math.abs(most) * 1e-9;
      return least < limits[0] - slack || most > limits[1] + slack;
    }),
  );
  const message = `In ${count(stray.length, "region")} the shape reaches past the limits. Move the two together, or take the shape out.`;
  return stray.length > 0 ? [{ severity: "warning", code: "shape-off-limits", message }] : [];
}
