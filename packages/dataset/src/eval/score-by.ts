// --by: what counts as one thing to be found.
import { count, quote, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { NO_LABEL } from "@tfm/labels";
import type { Comparison, ScoredRegion } from "@tfm/mask";

const MOST_WINDOWS = 5_000_000;
/** As a share of a window: what rounding in a label file may leave in the next one. */
const ROUNDING = 1e-3;

/** By how much of its length a classifier's window may differ from the one that was asked for. */
const LEEWAY = 0.02;

/** Window k starts at `origin + k * seconds`. */
interface Windows {
  readonly origin: number;
  readonly seconds: number;
}

/**
 * A classifier's own windows, if the predictions are such and lie side by side: tiles start where their
 * spectrogram does and last whole columns, so each would spill into two windows that count from 0.
 */
function windowsFor(predicted: readonly ScoredRegion[], asked: number): Windows {
  const plain = { origin: 0, seconds: asked };
  const times = predicted.map(({ time }) => time).sort((a, b) => a[0] - b[0]);
  const isWhole = ([from, to]: Interval) => Math.abs(to - from - asked) < LEEWAY * asked;
  const whole = times.filter(isWhole);
  const [first, last] = [whole[0], whole.at(-1)];
  if (!first || !last || whole.length < times.length / 2) return plain;
  // Measured over all that lie between them, as one window's length is rounded.
  const steps = Math.round((last[1] - first[0]) / (first[1] - first[0]));
  const seconds = (last[1] - first[0]) / steps;
  const isOnGrid = (time: number) =>
    Math.abs((((time - first[0]) / seconds + 0.5) % 1) - 0.5) < ROUNDING / 2;
  if (!whole.flat().every(isOnGrid)) return plain;
  return { origin: first[0] - seconds * Math.round(first[0] / seconds), seconds };
}

const withoutBands = (regions: readonly ScoredRegion[]) =>
  regions.map((region) => (region.ignore ? region : { ...region, frequency: null }));

/** A region for each window and class, with the best score. Unknown spans stay as they are. */
function asWindows(
  regions: readonly ScoredRegion[],
  { origin, seconds }: Windows,
  minOverlap: number,
): ScoredRegion[] {
  const windows = new Map<string, ScoredRegion>();
  for (const { time, value, score, ignore } of regions) {
    const [from, to] = [time[0] - origin, time[1] - origin];
    const half = Math.min(to - from, seconds) / 2;
    const least = Math.max(
      Math.min(minOverlap, 2 * half) * (1 - 1e-9),
      Math.min(ROUNDING * seconds, half),
    );
    if (windows.size + (to - from) / seconds > MOST_WINDOWS) {
      const message = `A recording has more than ${count(MOST_WINDOWS, "window")} with labels. Use longer windows.`;
      throw new TfmError("invalid-option", message);
    }
    for (
      let number = Math.max(0, Math.floor(from / seconds));
      !ignore && number * seconds < to;
      number++
    ) {
      const span = [number * seconds, (number + 1) * seconds] as const;
      const key = `${number} ${String(value ?? NO_LABEL)}`;
      const isBetter = !windows.has(key) || (score ?? 1) > (windows.get(key)!.score ?? 1);
      if (isBetter && Math.min(to, span[1]) - Math.max(from, span[0]) >= least)
        windows.set(key, { time: [origin + span[0], origin + span[1]], value, score });
    }
  }
  return [...windows.values(), ...regions.filter(({ ignore }) => ignore)];
}

/** Gives the function that turns a comparison of boxes into one of what `by` names. */
export function scoringBy(
  by: unknown = "box",
  minOverlap = 0,
): <Pair extends Comparison>(pair: Pair) => Pair {
  if (by === "box") return (pair) => pair;
  const seconds = Number(typeof by === "string" ? /^window:(.+)$/.exec(by)?.[1] : NaN);
  if (by !== "time" && !(seconds > 0 && seconds < Infinity)) {
    const message = `--by is ${quote(by)}, but must be box, time or window:SECONDS, such as window:3.`;
    throw new TfmError("invalid-option", message);
  }
  return (pair) => {
    const windows = by === "time" ? undefined : windowsFor(pair.predicted, seconds);
    const change = (regions: readonly ScoredRegion[]) =>
      windows ? asWindows(regions, windows, minOverlap) : withoutBands(regions);
    return { ...pair, truth: change(pair.truth), predicted: change(pair.predicted) };
  };
}

/** In seconds, if the predictions are a classifier's: all as long, and with no band of their own. */
export function windowOf(predicted: readonly ScoredRegion[]): number | undefined {
  const lengths = predicted.map(({ time }) => time[1] - time[0]).sort((a, b) => a - b);
  const usual = lengths[lengths.length >> 1]!;
  const alike = lengths.filter((length) => Math.abs(length - usual) < ROUNDING * usual);
  const bands = new Set(predicted.map(({ frequency }) => String(frequency)));
  return alike.length > 1 && alike.length > lengths.length / 2 && bands.size === 1
    ? Number(usual.toPrecision(4))
    : undefined;
}
