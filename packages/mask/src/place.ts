import {
  type Grid,
  type Interval,
  type Limits,
  limitsToBox,
  type PixelBox,
  pixelsIn,
} from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { Classes } from "./classes.js";
import type { PlacedRegion } from "./mask-format.js";
import type { Placed } from "./pieces.js";
import type { Placement } from "./placement.js";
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

const cut = ([from, to]: Interval, [first, last]: Interval): Interval => [
  Math.max(from, first),
  Math.min(to, last),
];

const isSame = (a: Interval, b: Interval) => a[0] === b[0] && a[1] === b[1];

/** Whether `limits` reach past `bounds`, by more than rounding on this grid. */
function reachesPast(grid: Grid, limits: Limits, bounds: PixelBox): boolean {
  const own = limitsToBox(grid, limits);
  return (["rows", "columns"] as const).some(
    (axis) => own[axis][0] < bounds[axis][0] - SLACK || own[axis][1] > bounds[axis][1] + SLACK,
  );
}

type Rectangle = Pick<PlacedRegion, "time" | "frequency">;

const EVERYWHERE: Rectangle = { time: [-Infinity, Infinity], frequency: [-Infinity, Infinity] };

/** A mask's regions, with all that decides where they go. */
export interface Layout {
  readonly regions: readonly Region[];
  readonly classes: Classes;
  readonly properties: MaskProperties;
  readonly placement: Placement;
  readonly needsPixels: boolean;
}

/** Finds the pixels of one piece after another. */
function pieceLocator(grid: Grid, { properties, placement, needsPixels }: Layout) {
  const { recorded = EVERYWHERE } = placement;
  const span = extentOf(grid.timeEdges);
  const band = extentOf(grid.frequencyEdges);
  const spanText = spanOf(span, grid.timeUnit);
  const bandText = spanOf(band, grid.frequencyUnit);
  const wholeGrid: PixelBox = { rows: [0, grid.shape[0]], columns: [0, grid.shape[1]] };
  const recordedBox = limitsToBox(grid, recorded);
  const reasons = {
    late: `starts after the signal's end at ${Number(grid.duration.toPrecision(10))} ${grid.timeUnit}`,
    time: `lies outside the map's time span, ${spanText}`,
    band: `lies outside the map's band, ${bandText}`,
    padding: "lies in the map's padding, where the recording has no sound",
    small: "covers no whole pixel",
    pastMap: `reaches past the map, which spans ${spanText} and ${bandText}`,
    intoPadding: "reaches into the map's padding, where the recording has no sound",
  };

  function whyOutside({ time, frequency }: Rectangle): string | undefined {
    if (misses(time, span)) return reasons.time;
    return misses(frequency, band) ? reasons.band : undefined;
  }

  function whyClipped(limits: Limits): string | undefined {
    if (reachesPast(grid, limits, wholeGrid)) return reasons.pastMap;
    // A region of the whole band means the recording's, however far the grid reaches.
    const own = { time: limits.time, frequency: limits.frequency ?? cut(band, recorded.frequency) };
    return placement.recorded && reachesPast(grid, own, recordedBox)
      ? reasons.intoPadding
      : undefined;
  }

  return (given: Rectangle, hasBand: boolean): Rectangle & { box?: PixelBox; fate?: Fate } => {
    const outside = (reason: string) => ({ ...given, fate: { kind: "outside", reason } as const });
    if (misses(given.time, [-Infinity, grid.duration])) return outside(reasons.late);
    if (misses(given.time, recorded.time) || misses(given.frequency, recorded.frequency))
      return outside(whyOutside(given) ?? reasons.padding);

    const time = cut(given.time, recorded.time);
    const frequency = cut(given.frequency, recorded.frequency);
    const box = pixelsIn(grid, { time, frequency }, properties.includePartialBins);
    const missed = box ? undefined : whyOutside(given);
    if (missed) return outside(missed);
    if (!box && needsPixels)
      return { time, frequency, fate: { kind: "tooSmall", reason: reasons.small } };
    const reason = whyClipped(hasBand ? given : { time: given.time });
    return { time, frequency, box, fate: reason ? { kind: "clipped", reason } : undefined };
  };
}

/** A region's limits with no open end, and in whole samples if the grid counts those. */
function rectangleOf(region: Region, grid: Grid): Rectangle {
  const band = extentOf(grid.frequencyEdges);
  const [from, to] = closed(region.time, grid.duration);
  return {
    time: grid.timeUnit === "samples" ? [Math.round(from), Math.round(to)] : [from, to],
    frequency: closed(region.frequency ?? band, band[1]),
  };
}

/** Filters the regions and finds their pixels. */
export function placeRegions(layout: Layout, grid: Grid): Placed {
  const { regions, classes, properties, placement } = layout;
  const locate = pieceLocator(grid, layout);
  const pieces: PlacedRegion[] = [];
  const pieceFates = new Map<PlacedRegion, Fate>();
  const filtered = new Map<number, Fate>();

  function whyFiltered(region: Region, index: number, whole: Rectangle): string | undefined {
    if (classes.ofRegion[index] === 0) return "its category is not selected";
    if (region.wholeClip) return "tags a whole clip, and is no box";
    return failedFilter(whole.time, whole.frequency, properties);
  }

  regions.forEach((region, index) => {
    const whole = rectangleOf(region, grid);
    const reason = placement.leftOut?.(index) ?? whyFiltered(region, index, whole);
    if (reason !== undefined) {
      filtered.set(index, { kind: "filtered", reason });
      return;
    }
    const classIndex = classes.ofRegion[index]!;
    const value = classes.values[classIndex - 1]!;
    for (const part of placement.piecesOf?.(region) ?? [region]) {
      const given = part === region ? whole : rectangleOf(part, grid);
      const { time, frequency, box, fate } = locate(given, Boolean(part.frequency));
      const outside = fate?.kind === "outside";
      const isWhole = isSame(time, whole.time) && isSame(frequency, whole.frequency);
      const placed = { region: part, index, value, classIndex, time, frequency, outside, box };
      const piece = isWhole ? placed : { ...placed, whole };
      pieces.push(piece);
      if (fate) pieceFates.set(piece, fate);
    }
  });
  return { pieces, pieceFates, filtered };
}
