import { count, type Problem, quote } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { valueOf } from "../regions.js";
import { finding, placeOf } from "./finding.js";

/** Two values conflict when they share this much of the larger region. Less is two sounds at once. */
const CONFLICTING_SHARE = 0.5;
/** The same without a band, where two sounds at once share all that their times do. */
const CONFLICTING_TIME_SHARE = 0.9;
/** Neighbours that were meant to touch overlap by less than this. */
const ROUNDING_SHARE = 0.001;
/** Each region meets this many that start after it, which keeps a pile of them from costing its square. */
const MOST_NEIGHBOURS = 500;

const lengthOf = ([from, to]: Interval) => to - from;
const sharedLength = (a: Interval, b: Interval) =>
  Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));

/** The share of the larger region that both cover. Against a whole band, only time can tell. */
function sharedPart(a: Region, b: Region): number {
  const [first, second]: [Interval, Interval] =
    a.frequency && b.frequency
      ? [a.frequency, b.frequency]
      : [
          [0, 1],
          [0, 1],
        ];
  const shared = sharedLength(a.time, b.time) * sharedLength(first, second);
  return shared > 0
    ? shared / Math.max(lengthOf(a.time) * lengthOf(first), lengthOf(b.time) * lengthOf(second))
    : 0;
}

/** Channels, and the tiers of a TextGrid, are meant to overlap. */
const sameLayer = (a: Region, b: Region) =>
  (a.channel ?? b.channel) === (b.channel ?? a.channel) && a.extra?.tier === b.extra?.tier;

/** The share of the larger that two regions cover, if it is so much that they may mark one sound. */
export function conflictingShare(a: Region, b: Region): number | undefined {
  const share = sharedPart(a, b);
  const least = a.frequency && b.frequency ? CONFLICTING_SHARE : CONFLICTING_TIME_SHARE;
  return share >= least ? share : undefined;
}

/**
 * Within one file, a span without a band and a detector's window may each have several classes, and
 * two shapes that cross have much the same bounds.
 */
const mayBeOneSound = (a: Region, b: Region) =>
  !!(a.frequency && b.frequency) &&
  !(a.shape && b.shape) &&
  (a.score === undefined || b.score === undefined);

/** Visits the pairs of boxes that share some time, on one channel and tier. */
export function forEachOverlap(
  regions: readonly Region[],
  visit: (first: Region, second: Region) => void,
): void {
  const sorted = regions
    .filter(({ wholeClip }) => !wholeClip)
    .sort((a, b) => a.time[0] - b.time[0]);
  sorted.forEach((a, i) => {
    const end = Math.min(sorted.length, i + MOST_NEIGHBOURS);
    for (let j = i + 1; j < end && sorted[j]!.time[0] < a.time[1]; j++)
      if (sameLayer(a, sorted[j]!)) visit(a, sorted[j]!);
  });
}

export function checkOverlaps(regions: readonly Region[]): Problem[] {
  const problems: Problem[] = [];
  const firsts = new Map<string, Region>();
  const distinct = regions.filter((region) => {
    const { time, frequency, channel = 0, value, extra, shape } = region;
    const key = JSON.stringify([time, frequency ?? null, channel, value, extra?.tier, shape]);
    const first = firsts.get(key);
    if (first)
      problems.push(
        finding(
          "warning",
          "duplicate-region",
          region,
          `repeats the region ${placeOf(first)}. Remove one.`,
        ),
      );
    else firsts.set(key, region);
    return !first;
  });

  const [conflicting, touching] = [new Set<Region>(), new Set<Region>()];
  forEachOverlap(distinct, (a, b) => {
    if (a.value === b.value) return;
    const share = mayBeOneSound(a, b) ? conflictingShare(a, b) : undefined;
    if (share === undefined) {
      if (sharedPart(a, b) > ROUNDING_SHARE) touching.add(a).add(b);
      return;
    }
    const [earlier, later] = (a.line ?? 0) <= (b.line ?? 0) ? [a, b] : [b, a];
    if (conflicting.has(later)) return;
    conflicting.add(later);
    const fault = `and ${quote(valueOf(earlier))} ${placeOf(earlier)} overlap by ${Math.round(100 * share)} %. If they are one sound, keep one label.`;
    problems.push(finding("warning", "conflicting-overlap", later, fault));
  });
  if (touching.size === 0) return problems;
  const message = `${count(touching.size, "region")} overlap another class. A pixel mask gives those pixels to one of them, by --priority.`;
  return [
    ...problems,
    { severity: "note", code: "overlap", message, line: [...touching][0]!.line },
  ];
}
