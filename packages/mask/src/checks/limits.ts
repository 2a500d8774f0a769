import type { Problem } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { type Bounds, finding, shown, spanText } from "./finding.js";

/** Label files round their numbers: times to a millisecond, and frequencies to this share of the band. */
const [TIME_SLACK, BAND_SLACK] = [1e-3, 1e-4];

/** Limits that no mask can take. */
export function checkOrder(region: Region): Problem[] {
  return (["time", "frequency"] as const).flatMap((axis) => {
    const [from, to] = region[axis] ?? [0, 0];
    if (!Number.isFinite(from) || Number.isNaN(to)) {
      return finding(
        "error",
        "invalid-limits",
        region,
        `has the ${axis} limits ${from} and ${to}. Give two numbers.`,
      );
    }
    return from > to
      ? finding(
          "error",
          "reversed-limits",
          region,
          `has reversed ${axis} limits, ${shown(from)} to ${shown(to)}. Put the lower one first.`,
        )
      : [];
  });
}

export function checkEmpty(region: Region, includePartialBins: boolean): Problem[] {
  const { time, frequency, shape } = region;
  if (shape && "contour" in shape) return [];
  const lacks =
    time[0] === time[1]
      ? "duration"
      : frequency && frequency[0] === frequency[1]
        ? "bandwidth"
        : undefined;
  if (lacks === undefined) return [];
  const fate = includePartialBins
    ? "it gets only the cells that it is in"
    : "it gets no pixel. Widen it, or use --partial-bins";
  return [finding("warning", "empty-region", region, `has no ${lacks}, so ${fate}.`)];
}

const misses = ([from, to]: Interval, [first, last]: Interval) =>
  from === to ? from < first || from > last : to <= first || from >= last;

function checkTime(region: Region, { time: span, timeUnit: unit, step }: Bounds): Problem[] {
  const [from, to] = region.time;
  const slack = Math.max(step, TIME_SLACK);
  const end = `the recording's end at ${shown(span[1])} ${unit}`;
  if (from >= span[1] && misses(region.time, span)) {
    return [
      finding(
        "error",
        "past-the-end",
        region,
        `starts at ${shown(from)} ${unit}, after ${end}. Check that this is the right recording, and all of it.`,
      ),
    ];
  }
  if (from < span[0] - slack || misses(region.time, span)) {
    const severity = misses(region.time, span) ? "error" : "warning";
    return [
      finding(
        severity,
        "before-the-start",
        region,
        `starts at ${shown(from)} ${unit}, before the recording does. Move its start.`,
      ),
    ];
  }
  if (to <= span[1] + slack || to === Infinity) return [];
  return [
    finding(
      "warning",
      "past-the-end",
      region,
      `runs to ${shown(to)} ${unit}, past ${end}, and will be cut there.`,
    ),
  ];
}

function checkBand(region: Region, { band, frequencyUnit: unit }: Bounds): Problem[] {
  if (!region.frequency) return [];
  const [low, high] = region.frequency;
  const slack = BAND_SLACK * (band[1] - band[0]);
  if (
    !misses(region.frequency, band) &&
    low >= band[0] - slack &&
    (high <= band[1] + slack || high === Infinity)
  )
    return [];
  const [own, whole] = [spanText(region.frequency, unit), spanText(band, unit)];
  return misses(region.frequency, band)
    ? [
        finding(
          "error",
          "outside-band",
          region,
          `spans ${own}, outside the recording's band of ${whole}. Check the units and the sample rate.`,
        ),
      ]
    : [
        finding(
          "warning",
          "outside-band",
          region,
          `spans ${own}, partly outside the recording's band of ${whole}, and will be cut to it.`,
        ),
      ];
}

export const checkBounds = (region: Region, bounds: Bounds): Problem[] => [
  ...checkTime(region, bounds),
  ...checkBand(region, bounds),
];
