import { type Grid, type Interval, limitsToBox, pixelsIn } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { Classes } from "./classes.js";
import type { PlacedRegion } from "./mask-format.js";
import type { MaskProperties, SizeFilter } from "./properties.js";
import type { Fate } from "./report.js";

/** In pixels. A region that ends on the grid's edge is not clipped, whatever rounding says. */
const SLACK = 1e-6;

export const extentOf = (edges: Float64Array): Interval => [edges[0]!, edges.at(-1)!];

const spanOf = ([from, to]: Interval, unit: string) =>
  `${Number(from.toPrecision(10))} to ${Number(to.toPrecision(10))} ${unit}`;

/** −1 if the interval is shorter than `least`, and 1 if longer than `most`. 0.6 − 0.5 counts as 0.1. */
function compareLength([from, to]: Interval, least = 0, most = Infinity): number {
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  return to - from < least - rounding ? -1 : to - from > most + rounding ? 1 : 0;
}

function failedFilter(time: Interval, frequency: Interval, filter: SizeFilter): string | undefined {
  const duration = compareLength(time, filter.minTimeDuration, filter.maxTimeDuration);
  if (duration !== 0)
    return duration < 0 ? "shorter than minTimeDuration" : "longer than maxTimeDuration";
  const bandwidth = compareLength(
    frequency,
    filter.minFrequencyBandwidth,
    filter.maxFrequencyBandwidth,
  );
  if (bandwidth === 0) return undefined;
  return bandwidth < 0 ? "narrower than minFrequencyBandwidth" : "wider than maxFrequencyBandwidth";
}

/** An upper limit of Infinity means "to the end". One that starts past the end stays outside. */
function closed(limits: Interval, end: number): Interval {
  return limits[1] === Infinity && limits[0] < end ? [limits[0], end] : limits;
}

/** Touching is not sharing, except for a point. */
function misses([from, to]: Interval, [first, last]: Interval): boolean {
  return from === to ? from < first || from > last : to <= first || from >= last;
}

function isClipped(grid: Grid, region: PlacedRegion): boolean {
  const { rows, columns } = limitsToBox(grid, region);
  return (
    Math.min(rows[0], columns[0]) < -SLACK ||
    rows[1] > grid.shape[0] + SLACK ||
    columns[1] > grid.shape[1] + SLACK
  );
}

/** Filters the regions and finds their pixels. `fates` has a slot for each region. */
export function placeRegions(
  regions: readonly Region[],
  classes: Classes,
  grid: Grid,
  properties: MaskProperties,
  needsPixels: boolean,
) {
  const [span, band] = [extentOf(grid.timeEdges), extentOf(grid.frequencyEdges)];
  const [spanText, bandText] = [spanOf(span, grid.timeUnit), spanOf(band, grid.frequencyUnit)];
  const reasons = {
    late: `starts after the signal's end at ${Number(grid.duration.toPrecision(10))} ${grid.timeUnit}`,
    time: `lies outside the map's time span, ${spanText}`,
    band: `lies outside the map's band, ${bandText}`,
    small: "covers no whole pixel",
    clipped: `reaches past the map, which spans ${spanText} and ${bandText}`,
  };
  const placed: PlacedRegion[] = [];

  function place(region: Region, index: number): Fate | undefined {
    const classIndex = classes.ofRegion[index]!;
    if (classIndex === 0) return { kind: "filtered", reason: "its category is not selected" };
    if (region.wholeClip) return { kind: "filtered", reason: "tags a whole clip, and is no box" };
    const given = closed(region.time, grid.duration);
    const time: Interval =
      grid.timeUnit === "samples" ? [Math.round(given[0]), Math.round(given[1])] : given;
    const frequency = closed(region.frequency ?? band, band[1]);
    const failed = failedFilter(time, frequency, properties);
    if (failed) return { kind: "filtered", reason: failed };

    const isLate = misses(time, [-Infinity, grid.duration]);
    const box = isLate
      ? undefined
      : pixelsIn(grid, { time, frequency }, properties.includePartialBins);
    const missed = isLate
      ? reasons.late
      : box
        ? undefined
        : misses(time, span)
          ? reasons.time
          : misses(frequency, band)
            ? reasons.band
            : undefined;
    const value = classes.values[classIndex - 1]!;
    const entry = {
      region,
      index,
      value,
      classIndex,
      time,
      frequency,
      outside: missed !== undefined,
      box,
    };
    placed.push(entry);
    if (missed) return { kind: "outside", reason: missed };
    if (!box && needsPixels) return { kind: "tooSmall", reason: reasons.small };
    return isClipped(grid, entry) ? { kind: "clipped", reason: reasons.clipped } : undefined;
  }

  return { fates: regions.map(place), placed };
}
