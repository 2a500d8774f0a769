// From a mask's regions to whole samples: extend, shorten, merge, filter by length, and cut.
import { count } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { Classes } from "../classes.js";
import { UNKNOWN_SPAN } from "../regions.js";
import type { Fate } from "../report.js";
import type { Adjustments } from "./properties.js";

/** Samples [from, to) of one class. Spans of one class never touch. */
export interface Span {
  from: number;
  to: number;
  readonly classIndex: number;
  /** The regions that it was made from, and where each one lies after its adjustments. */
  readonly parts: { readonly index: number; readonly from: number; readonly to: number }[];
}

/** What regions are laid on. */
export interface Timeline {
  /** In samples. Infinity if nothing is to be cut. */
  readonly length: number;
  /** 1 if limits are in samples. */
  readonly samplesPerUnit: number;
  /** Of sample 0, in the units of the limits. */
  readonly start: number;
  /** Why the region at this index is not about this signal, if it is not. */
  readonly leftOut: (index: number) => string | undefined;
}

/** A start on a whole sample is taken exactly, so that a part gets the samples that the whole does. */
function sampleAt(time: number, { start, samplesPerUnit }: Timeline): number {
  const first = start * samplesPerUnit;
  const isOnSample = Math.abs(first - Math.round(first)) < 1e-6;
  return Math.round(time * samplesPerUnit - (isOnSample ? Math.round(first) : first));
}

const EARLY: Fate = { kind: "outside", reason: "ends before the signal's start" };
const EMPTY: Fate = { kind: "tooSmall", reason: "covers no sample" };
const SHORTENED: Fate = { kind: "tooSmall", reason: "has no sample left after shortening" };
const UNSELECTED: Fate = { kind: "filtered", reason: "its category is not selected" };
const UNKNOWN: Fate = { kind: "filtered", reason: UNKNOWN_SPAN };
const STARTS_EARLY: Fate = { kind: "clipped", reason: "starts before the signal's start" };

function adjusted(time: Interval, timeline: Timeline, adjustments: Adjustments): Interval | Fate {
  const { leftExtension = 0, rightExtension = 0 } = adjustments;
  const { leftShortening = 0, rightShortening = 0 } = adjustments;
  const start = sampleAt(time[0], timeline);
  // An open region that starts past the end stays open, and so is reported as outside.
  const isOpen = time[1] === Infinity && start < timeline.length;
  const end = isOpen ? timeline.length : sampleAt(time[1], timeline);
  const [from, to] = [Math.max(0, start - leftExtension), end + rightExtension];
  if (to <= from) return start < 0 ? EARLY : EMPTY;
  if (to - from <= leftShortening + rightShortening) return SHORTENED;
  return [from + leftShortening, to - rightShortening];
}

/** `sorted` is in order of start, and so is the result. */
function merged(sorted: readonly Span[], mergeDistance: number): Span[] {
  const spans: Span[] = [];
  const lastOfClass = new Map<number, Span>();
  for (const span of sorted) {
    const last = lastOfClass.get(span.classIndex);
    if (last && span.from - last.to <= mergeDistance) {
      last.to = Math.max(last.to, span.to);
      last.parts.push(span.parts[0]!);
    } else {
      spans.push(span);
      lastOfClass.set(span.classIndex, span);
    }
  }
  return spans;
}

/** The spans in order of start, then of class. `fates` has a slot for each region. */
export function placeSpans(
  regions: readonly Region[],
  classes: Classes,
  timeline: Timeline,
  adjustments: Adjustments,
) {
  const { mergeDistance = 0, minLength = 1 } = adjustments;
  const singles: Span[] = [];
  const fates = regions.map(({ time, ignore }, index): Fate | undefined => {
    const reason = timeline.leftOut(index);
    if (reason !== undefined) return { kind: "filtered", reason };
    if (ignore) return UNKNOWN;
    const classIndex = classes.ofRegion[index]!;
    const result = classIndex === 0 ? UNSELECTED : adjusted(time, timeline, adjustments);
    if ("kind" in result) return result;
    const [from, to] = result;
    singles.push({ from, to, classIndex, parts: [{ index, from, to }] });
    return sampleAt(time[0], timeline) < 0 ? STARTS_EARLY : undefined;
  });
  singles.sort((a, b) => a.from - b.from || a.classIndex - b.classIndex);

  const { length } = timeline;
  const end = `the signal's end, at ${count(length, "sample")}`;
  const spans: Span[] = [];
  for (const span of merged(singles, mergeDistance)) {
    const isShort = span.to - span.from < minLength;
    for (const { index, from, to } of span.parts) {
      if (isShort) fates[index] = { kind: "filtered", reason: "shorter than minLength" };
      else if (from >= length) fates[index] = { kind: "outside", reason: `starts after ${end}` };
      else if (to > length) fates[index] = { kind: "clipped", reason: `reaches past ${end}` };
    }
    if (!isShort && span.from < length) spans.push({ ...span, to: Math.min(span.to, length) });
  }
  return { spans, fates };
}
