import { count, type Problem, quote } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { valueOf } from "../regions.js";
import { finding, placeOf } from "./finding.js";

/** Two values conflict when they share this much of the larger region. Less is two sounds at once. */
const CONFLICTING_SHARE = 0.25;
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

export function checkOverlaps(regions: readonly Region[]): Problem[] {
  const problems: Problem[] = [];
  const firsts = new Map<string, Region>();
  const distinct = regions.filter((region) => {
    const { time, frequency, channel = 0, value, extra } = region;
    const key = JSON.stringify([time, frequency ?? null, channel, value, extra?.tier]);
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

  const sorted = distinct
    .filter((region) => !region.wholeClip)
    .sort((a, b) => a.time[0] - b.time[0]);
  const [conflicting, touching] = [new Set<Region>(), new Set<Region>()];
  sorted.forEach((a, i) => {
    for (
      let j = i + 1;
      j < Math.min(sorted.length, i + MOST_NEIGHBOURS) && sorted[j]!.time[0] < a.time[1];
      j++
    ) {
      const b = sorted[j]!;
      const share = a.value === b.value || !sameLayer(a, b) ? 0 : sharedPart(a, b);
      if (share > ROUNDING_SHARE && share < CONFLICTING_SHARE) touching.add(a).add(b);
      const [earlier, later] = (a.line ?? 0) <= (b.line ?? 0) ? [a, b] : [b, a];
      if (!(share >= CONFLICTING_SHARE) || conflicting.has(later)) continue;
      conflicting.add(later);
      const fault = `and ${quote(valueOf(earlier))} ${placeOf(earlier)} overlap by ${Math.round(100 * share)} %. If they are one sound, keep one label.`;
      problems.push(finding("warning", "conflicting-overlap", later, fault));
    }
  });
  if (touching.size === 0) return problems;
  const message = `${count(touching.size, "region")} overlap another class a little. A pixel mask gives those pixels to one of them, by --priority.`;
  return [
    ...problems,
    { severity: "note", code: "overlap", message, line: [...touching][0]!.line },
  ];
}
