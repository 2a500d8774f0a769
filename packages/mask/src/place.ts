import { boxToLimits, type Grid, type Interval, limitsToBox } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { boundsOf } from "@tfm/labels/internal";
import type { Classes } from "./classes.js";
import type { PlacedRegion } from "./mask-format.js";
import { type PiecePixels, pixelsOfPiece, type Tightening } from "./piece-pixels.js";
import type { Placed } from "./pieces.js";
import type { Placement } from "./placement.js";
import type { MaskProperties, SizeFilter } from "./properties.js";
import { UNKNOWN_SPAN } from "./regions.js";
import type { Fate } from "./report.js";
import type { Search } from "./tighten/sound.js";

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

type Rectangle = Pick<PlacedRegion, "time" | "frequency">;

const EVERYWHERE: Rectangle = { time: [-Infinity, Infinity], frequency: [-Infinity, Infinity] };

const isWithin = (inner: Interval, outer: Interval) => inner[0] >= outer[0] && inner[1] <= outer[1];

/** The interval itself, if there is nothing to cut. */
const cut = (limits: Interval, bounds: Interval): Interval =>
  isWithin(limits, bounds)
    ? limits
    : [Math.max(limits[0], bounds[0]), Math.min(limits[1], bounds[1])];

/** Whether `limits` reach past `bounds`, by more than rounding on this grid. */
function reachesPast(grid: Grid, limits: Rectangle, bounds: Rectangle): boolean {
  if (isWithin(limits.time, bounds.time) && isWithin(limits.frequency, bounds.frequency))
    return false;
  const own = limitsToBox(grid, limits);
  const outer = limitsToBox(grid, bounds);
  return (["rows", "columns"] as const).some(
    (axis) => own[axis][0] < outer[axis][0] - SLACK || own[axis][1] > outer[axis][1] + SLACK,
  );
}

/** A mask's regions, with all that decides where they go. */
export interface Layout {
  readonly regions: readonly Region[];
  readonly classes: Classes;
  readonly properties: MaskProperties;
  readonly placement: Placement;
  readonly needsPixels: boolean;
}

/** The ways in which a piece can fall short on this grid. */
function fatesOn(grid: Grid) {
  const span = spanOf(extentOf(grid.timeEdges), grid.timeUnit);
  const band = spanOf(extentOf(grid.frequencyEdges), grid.frequencyUnit);
  const end = `${Number(grid.duration.toPrecision(10))} ${grid.timeUnit}`;
  const padding = "the map's padding, where the recording has no sound";
  return {
    late: { kind: "outside", reason: `starts after the signal's end at ${end}` },
    outsideSpan: { kind: "outside", reason: `lies outside the map's time span, ${span}` },
    outsideBand: { kind: "outside", reason: `lies outside the map's band, ${band}` },
    inPadding: { kind: "outside", reason: `lies in ${padding}` },
    elsewhere: { kind: "outside", reason: `marks nothing within ${span} and ${band}` },
    tooSmall: { kind: "tooSmall", reason: "covers no whole pixel" },
    pastMap: { kind: "clipped", reason: `reaches past the map, which spans ${span} and ${band}` },
    intoPadding: { kind: "clipped", reason: `reaches into ${padding}` },
  } satisfies Record<string, Fate>;
}

/** A piece's limits within the recording, its pixels, and its fate unless it is plainly drawn. */
interface Located {
  readonly limits: Rectangle;
  readonly pixels: PiecePixels;
  readonly fate: Fate | undefined;
}

const missing = (limits: Rectangle, fate: Fate): Located => ({
  limits,
  pixels: { box: undefined },
  fate,
});

/** Finds the pixels of one piece after another. */
function pieceLocator(
  grid: Grid,
  { properties, placement, needsPixels }: Layout,
  tightening?: Tightening,
) {
  const { recorded = EVERYWHERE } = placement;
  const span = extentOf(grid.timeEdges);
  const band = extentOf(grid.frequencyEdges);
  const beforeEnd: Interval = [-Infinity, grid.duration];
  const fates = fatesOn(grid);

  function outsideFate({ time, frequency }: Rectangle): Fate | undefined {
    if (misses(time, span)) return fates.outsideSpan;
    return misses(frequency, band) ? fates.outsideBand : undefined;
  }

  function clippedFate(limits: Rectangle): Fate | undefined {
    if (reachesPast(grid, limits, { time: span, frequency: band })) return fates.pastMap;
    return reachesPast(grid, limits, recorded) ? fates.intoPadding : undefined;
  }

  return (given: Search, hasBand: boolean): Located => {
    if (misses(given.time, beforeEnd)) return missing(given, fates.late);
    if (misses(given.time, recorded.time) || misses(given.frequency, recorded.frequency))
      return missing(given, outsideFate(given) ?? fates.inPadding);

    const time = cut(given.time, recorded.time);
    const frequency = cut(given.frequency, recorded.frequency);
    const limits = { time, frequency };
    const pixels = pixelsOfPiece(grid, given, limits, properties.includePartialBins, tightening);
    const { box, doubtful, isElsewhere } = pixels;
    const outside = box ? undefined : (outsideFate(given) ?? (isElsewhere && fates.elsewhere));
    if (outside) return { limits: given, pixels, fate: outside };
    if (!box && needsPixels) return missing(limits, fates.tooSmall);
    // A region of the whole band means the recording's, however far the grid reaches.
    const fate = clippedFate(hasBand ? given : { time: given.time, frequency });
    return { limits: box && doubtful ? boxToLimits(grid, box) : limits, pixels, fate };
  };
}

/** With no spread, which takes most of the time of a mask with many regions. */
function pieceOf(
  region: Region,
  index: number,
  classes: Classes,
  { limits: { time, frequency }, pixels, fate }: Located,
  whole: Rectangle,
): PlacedRegion {
  const classIndex = classes.ofRegion[index]!;
  const value = classes.values[classIndex - 1]!;
  const outside = fate?.kind === "outside";
  const { box, patches, doubtful, heard, keptBox } = pixels;
  const piece = { region, index, value, classIndex, outside, time, frequency, box };
  if (patches) Object.assign(piece, { patches });
  if (doubtful) Object.assign(piece, { doubtful, heard });
  if (keptBox) Object.assign(piece, { keptBox });
  const isWhole = time === whole.time && frequency === whole.frequency;
  return isWhole ? piece : Object.assign(piece, { whole });
}

/** A region's limits with no open end, and in whole samples if the grid counts those. */
export function rectangleOf(region: Region, grid: Grid): Search {
  const { shape } = region;
  // Its times stay, as those of a piece are only a part of its shape's.
  if (shape)
    return {
      time: closed(region.time, grid.duration),
      frequency: boundsOf(shape).frequency,
      shape,
    };
  const band = extentOf(grid.frequencyEdges);
  const time = closed(region.time, grid.duration);
  return {
    time: grid.timeUnit === "samples" ? [Math.round(time[0]), Math.round(time[1])] : time,
    frequency: closed(region.frequency ?? band, band[1]),
  };
}

/** Filters the regions and finds their pixels. */
export function placeRegions(layout: Layout, grid: Grid, tightening?: Tightening): Placed {
  const { regions, classes, properties, placement } = layout;
  const locate = pieceLocator(grid, layout, tightening);
  const pieces: PlacedRegion[] = [];
  const pieceFates = new Map<PlacedRegion, Fate>();
  const filtered = new Map<number, Fate>();

  function whyFiltered(region: Region, index: number, whole: Rectangle): string | undefined {
    if (region.ignore) return UNKNOWN_SPAN;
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
    for (const part of placement.piecesOf?.(region) ?? [region]) {
      const given = part === region ? whole : rectangleOf(part, grid);
      const located = locate(given, Boolean(part.frequency ?? part.shape));
      const piece = pieceOf(part, index, classes, located, whole);
      pieces.push(piece);
      if (located.fate) pieceFates.set(piece, located.fate);
    }
  });
  return { grid, pieces, pieceFates, filtered, isTightened: tightening !== undefined };
}
