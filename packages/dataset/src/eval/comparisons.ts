import { count, listOf, type Problem } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { isNumber } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import type { LabelFile, Region } from "@tfm/labels";
import type { Comparison, ScoredRegion } from "@tfm/mask";
import { gapTimes, baseNameOf } from "@tfm/project/internal";

const SCORE_COLUMNS = [/^(?:\w+:)?score$/i, /^(?:\w+:)?confidence$/i, /^det_prob$/i];

const DOUBTS = {
  "whole-clip": (regions: string) =>
    `Left out ${regions} for tagging a whole clip, which is no box.`,
  "no-area": (regions: string) =>
    `Left out ${regions} with empty or reversed limits. tfm check lists them.`,
  "shapes-as-boxes": (regions: string) =>
    `Scored ${regions} with a polygon or a contour by the box around it.`,
  "invalid-score": (regions: string) =>
    `Gave a score of 1 to ${regions} whose own is not a number. Fill it in.`,
};

/** A plugin's format may give a score only as a column. NaN if that cell holds no number. */
function scoreOf({ score, extra = {} }: Region): number | undefined {
  if (score !== undefined) return score;
  const names = Object.keys(extra);
  const [name] = SCORE_COLUMNS.flatMap((pattern) => names.filter((each) => pattern.test(each)));
  if (name === undefined) return undefined;
  const cell = String(extra[name]).trim();
  return isNumber(cell) ? Number(cell.replace(",", ".")) : NaN;
}

const highest = (limits: readonly number[]) =>
  limits.reduce((a, b) => (Number.isFinite(b) ? Math.max(a, b) : a), -Infinity);

/** What stands in for all that labels leave open, without their recording. */
interface Defaults {
  /** Where the furthest label stops, in seconds and in Hz. */
  readonly end: number;
  readonly top: number;
  readonly channel: number;
}

function defaultsOf(regions: readonly Region[]): Defaults {
  const first = regions.reduce((least, { channel = least }) => Math.min(least, channel), Infinity);
  return {
    end: highest(regions.flatMap(({ time }) => time)),
    top: highest(regions.flatMap(({ frequency }) => frequency ?? [])),
    channel: first < Infinity ? first : 0,
  };
}

const closed = ([from, to]: Interval, limit: number): Interval => [
  from,
  to === Infinity ? limit : to,
];

type Box = ScoredRegion & { readonly channel: number };

/** A file's regions that can be scored. The others are named in `problems`. */
function boxesOf(
  { regions, name: file }: LabelFile,
  isScored: boolean,
  defaults: Defaults,
  problems: Problem[],
): Box[] {
  const doubts: { code: keyof typeof DOUBTS; line?: number }[] = [];
  const boxes = regions.flatMap((region): Box[] => {
    const { line, ignore, channel = defaults.channel } = region;
    const wholeClip = region.wholeClip && !ignore;
    const time = closed(region.time, defaults.end);
    const band = region.frequency && closed(region.frequency, defaults.top);
    // An open band with nothing above it, and a level contour, are compared by time.
    const hasNoHeight =
      band && band[1] <= band[0] && (region.frequency[1] === Infinity || region.shape);
    const frequency = hasNoHeight ? null : band;
    if (region.shape) doubts.push({ code: "shapes-as-boxes", line });
    if (wholeClip || !(time[0] < time[1]) || (frequency && !(frequency[0] < frequency[1]))) {
      doubts.push({ code: wholeClip ? "whole-clip" : "no-area", line });
      return [];
    }
    // A table cannot hold the line breaks that a class's name may have in JSON.
    const value =
      typeof region.value === "string" ? region.value.replace(/\s+/g, " ").trim() : region.value;
    const score = isScored && !ignore ? scoreOf(region) : undefined;
    if (Number.isNaN(score)) doubts.push({ code: "invalid-score", line });
    return [{ time, frequency, value, channel, ignore, score: Number.isNaN(score) ? 1 : score }];
  });
  for (const [code, own] of groupBy(doubts, (doubt) => doubt.code)) {
    const message = DOUBTS[code](count(own.length, "region"));
    const severity = code === "shapes-as-boxes" ? "note" : "warning";
    problems.push({ severity, code, message, file, line: own[0]!.line });
  }
  return boxes;
}

export type ChannelComparison = Comparison & { readonly channel: number };

/** One recording's label files, as a comparison for each channel. */
export function comparisonsOf(
  truth: readonly LabelFile[],
  predicted: readonly LabelFile[],
  problems: Problem[],
): ChannelComparison[] {
  const defaults = defaultsOf([...truth, ...predicted].flatMap(({ regions }) => regions));

  function byChannel(files: readonly LabelFile[], isScored: boolean) {
    if (files.length > 1) {
      const message = `Took the labels of ${listOf(files.map(({ name }) => baseNameOf(name)))} together. Move away any that repeats another.`;
      const file = files[0]!.name;
      problems.push({ severity: "warning", code: "several-label-files", message, file });
    }
    const boxes = files.flatMap((file) => boxesOf(file, isScored, defaults, problems));
    return groupBy(boxes, ({ channel }) => channel);
  }

  const known = byChannel(truth, false);
  const guessed = byChannel(predicted, true);
  // Nobody can say that a prediction is false where the truth has a gap.
  const gaps = gapTimes(truth)
    .map((time): ScoredRegion => ({ time: closed(time, defaults.end), value: null, ignore: true }))
    .filter(({ time }) => time[0] < time[1]);
  return Array.from(new Set([...known.keys(), ...guessed.keys()]), (channel) => ({
    channel,
    truth: [...(known.get(channel) ?? []), ...gaps],
    predicted: guessed.get(channel) ?? [],
  }));
}

/** All regions on one channel. In the truth, a box that is drawn alike on several counts once. */
export function onMix(file: LabelFile, isTruth: boolean): LabelFile {
  const keyOf = ({ time, frequency, value }: Region) => JSON.stringify([time, frequency, value]);
  const kept = isTruth
    ? [...groupBy(file.regions, keyOf).values()].map(([first]) => first!)
    : file.regions;
  return { ...file, regions: kept.map((region) => ({ ...region, channel: 0 })) };
}
