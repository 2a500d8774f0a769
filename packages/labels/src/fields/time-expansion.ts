import type { Problem } from "@tfm/core";
import type { LabelContext } from "../label-context.js";
import type { Region } from "../region.js";
import { movedShape } from "../shapes/geometry.js";

const TIME_EXPANDED: Problem = {
  severity: "note",
  code: "time-expanded",
  message:
    "The recording is time-expanded, and this label is in real time. Its times were multiplied and its frequencies divided by the factor, to fit the recording as it is stored.",
};

const OTHER_FACTOR: Problem = {
  severity: "warning",
  code: "time-expansion",
  message:
    "This label states another time expansion than --time-expansion. It was scaled to stay on its sound, so one of the two is not in real time. Check which factor is right.",
};

type Place = Pick<Region, "time" | "frequency" | "shape">;
type Reading = Pick<LabelContext, "timeExpansion">;

/** What is left of a label's own factor once the recording has been sped up by the caller's. */
const remainingFactor = (stated: number, { timeExpansion = 1 }: Reading) =>
  stated === 1 ? 1 : stated / timeExpansion;

/** Where a sound lies on the axes of a recording whose file plays it `stated` times slower than it was. */
export function onRecordingAxes(place: Place, stated: number, reading: Reading): Place {
  const { time, frequency } = place;
  const factor = remainingFactor(stated, reading);
  return {
    time: [time[0] * factor, time[1] * factor],
    frequency: frequency ? [frequency[0] / factor, frequency[1] / factor] : null,
    ...movedShape(
      place,
      (seconds) => seconds * factor,
      (hertz) => hertz / factor,
    ),
  };
}

/** What to say of a label that `onRecordingAxes` moves. */
export function expansionRemark(stated: number, reading: Reading): Problem | undefined {
  if (remainingFactor(stated, reading) === 1) return undefined;
  return (reading.timeExpansion ?? 1) === 1 ? TIME_EXPANDED : OTHER_FACTOR;
}
