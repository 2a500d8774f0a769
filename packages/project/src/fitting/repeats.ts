// Regions that say what another of their recording has said already.
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { pointsOf } from "@tfm/labels/internal";
import { forEachOverlap } from "@tfm/mask/internal";
import type { ProjectSettings } from "../project.js";
import { channelsFor, isOnChannel } from "./channels.js";
import { classOf } from "./classes.js";

/** The steps that programs round to, in seconds and in Hz. Less than the last is always rounding. */
const TIME_STEPS = [0.1, 0.01, 0.001];
const FREQUENCY_STEPS = [100, 10, 1];
/** Rounding moves a limit by no more than this share of the region, or it makes another region. */
const MOST_ROUNDING = 0.1;

function isRounded(a: number, b: number, steps: readonly number[]): boolean {
  const isMultiple = (limit: number, step: number) =>
    Math.abs(limit / step - Math.round(limit / step)) < 1e-6;
  // If both are round, neither was rounded from the other: they are a whole step apart.
  const step = steps.find((each) => isMultiple(a, each) || isMultiple(b, each)) ?? 0;
  return Math.abs(a - b) <= Math.max(step / 2, steps.at(-1)!) * (1 + 1e-6);
}

function areAlike(a: Interval, b: Interval, steps: readonly number[]): boolean {
  const most = MOST_ROUNDING * Math.max(a[1] - a[0], b[1] - b[0]);
  return a.every((limit, i) => Math.abs(limit - b[i]!) <= most && isRounded(limit, b[i]!, steps));
}

/** Two sweeps that cross have the same bounds. A box may stand for any shape. */
function haveOneCourse({ shape: a }: Region, { shape: b }: Region): boolean {
  const [own, other] = a && b ? [pointsOf(a), pointsOf(b)] : [[], []];
  return (
    own.length === other.length &&
    own.every(
      ([time, hertz], i) =>
        isRounded(time, other[i]![0], TIME_STEPS) &&
        isRounded(hertz, other[i]![1], FREQUENCY_STEPS),
    )
  );
}

/** Whether two regions have one class, and the same limits but for rounding. */
export const areOneRegion = (a: Region, b: Region): boolean =>
  classOf(a) === classOf(b) &&
  haveOneCourse(a, b) &&
  areAlike(a.time, b.time, TIME_STEPS) &&
  (a.frequency && b.frequency
    ? areAlike(a.frequency, b.frequency, FREQUENCY_STEPS)
    : !a.frequency && !b.frequency);

/** Visits the pairs of overlapping boxes that are in two files, that of the earlier file first. */
export function forEachOverlapAcross(
  files: readonly (readonly Region[])[],
  visit: (earlier: Region, later: Region, files: readonly [number, number]) => void,
  anyChannel = false,
): void {
  if (files.length < 2) return;
  // Plain copies, since only a file's own tiers are meant to overlap.
  const origins = new Map<Region, { region: Region; file: number }>();
  for (const [file, regions] of files.entries()) {
    for (const region of regions) {
      const channel = anyChannel ? undefined : region.channel;
      origins.set({ ...region, channel, extra: undefined }, { region, file });
    }
  }
  forEachOverlap([...origins.keys()], (first, second) => {
    const [a, b] = [origins.get(first)!, origins.get(second)!];
    if (a.file < b.file) visit(a.region, b.region, [a.file, b.file]);
    else if (b.file < a.file) visit(b.region, a.region, [b.file, a.file]);
  });
}

/** Those that equal an earlier one. Only regions that share a start need a key. */
function exactRepeats(regions: readonly Region[]): Region[] {
  const keyOf = (region: Region) =>
    JSON.stringify([region.time, region.frequency ?? null, classOf(region), region.shape]);
  const firstAt = new Map<number, Region>();
  const keys = new Set<string>();
  return regions.filter((region) => {
    const first = firstAt.get(region.time[0]);
    if (!first) {
      firstAt.set(region.time[0], region);
      return false;
    }
    const { size } = keys.add(keyOf(first));
    return keys.add(keyOf(region)).size === size;
  });
}

/** Among regions of one channel. With `keepsNamed`, one that names the channel outlasts one that does not. */
function repeatsAmong(files: readonly (readonly Region[])[], keepsNamed: boolean): Set<Region> {
  const yields = ({ channel }: Region) => Number(keepsNamed && channel === undefined);
  const all = files.flat();
  const repeats = new Set(
    exactRepeats(keepsNamed ? all.sort((a, b) => yields(a) - yields(b)) : all),
  );
  function compare(earlier: Region, later: Region): void {
    if (repeats.has(earlier) || repeats.has(later) || !areOneRegion(earlier, later)) return;
    repeats.add(yields(earlier) > yields(later) ? earlier : later);
  }
  forEachOverlapAcross(files, compare, true);
  return repeats;
}

/**
 * A test of whether a region of these files repeats another: on one channel, or without one given
 * on each that it is drawn on. Limits may differ by rounding only between files.
 */
export function findRepeats(
  files: readonly (readonly Region[])[],
  wanted: ProjectSettings["channel"],
): (region: Region, channel?: number) => boolean {
  const channels = channelsFor(files.flat(), wanted);
  // A channel is taken for the regions that name it, so those must stay. The first is taken anyway.
  const keepsNamed = wanted === undefined && channels.some((channel) => channel > 0);
  const repeats = new Map(
    channels.map((channel) => {
      const isOwn = (region: Region) => isOnChannel(region, wanted ?? channel);
      const own = files.map((regions) => regions.filter(isOwn));
      return [channel, repeatsAmong(own, keepsNamed)];
    }),
  );
  return (region, channel) => {
    const on = wanted === undefined ? (region.channel ?? channel) : undefined;
    return on === undefined
      ? channels.every((each) => repeats.get(each)!.has(region))
      : (repeats.get(on)?.has(region) ?? false);
  };
}
