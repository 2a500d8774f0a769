// --by: what counts as one thing to be found.
import { count, quote, TfmError } from "@tfm/core";
import { NO_LABEL } from "@tfm/labels";
import type { Comparison, ScoredRegion } from "@tfm/mask";

const MOST_WINDOWS = 5_000_000;
/** As a share of a window: what rounding in a label file may leave in the next one. */
const ROUNDING = 1e-3;

const withoutBands = (regions: readonly ScoredRegion[]) =>
  regions.map((region) => (region.ignore ? region : { ...region, frequency: null }));

/** A region for each window and class, with the best score. Unknown spans stay as they are. */
function asWindows(
  regions: readonly ScoredRegion[],
  seconds: number,
  minOverlap: number,
): ScoredRegion[] {
  const windows = new Map<string, ScoredRegion>();
  for (const { time, value, score, ignore } of regions) {
    const [from, to] = time;
    const half = Math.min(to - from, seconds) / 2;
    const least = Math.max(
      Math.min(minOverlap, 2 * half) * (1 - 1e-9),
      Math.min(ROUNDING * seconds, half),
    );
    if (windows.size + (to - from) / seconds > MOST_WINDOWS) {
      const message = `A recording has more than ${count(MOST_WINDOWS, "window")} with labels. Use longer windows.`;
      throw new TfmError("invalid-option", message);
    }
    for (let number = Math.floor(from / seconds); !ignore && number * seconds < to; number++) {
      const span = [number * seconds, (number + 1) * seconds] as const;
      const key = `${number} ${String(value ?? NO_LABEL)}`;
      const isBetter = !windows.has(key) || (score ?? 1) > (windows.get(key)!.score ?? 1);
      if (isBetter && Math.min(to, span[1]) - Math.max(from, span[0]) >= least)
        windows.set(key, { time: span, value, score });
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
  const change =
    by === "time"
      ? withoutBands
      : (regions: readonly ScoredRegion[]) => asWindows(regions, seconds, minOverlap);
  return (pair) => ({ ...pair, truth: change(pair.truth), predicted: change(pair.predicted) });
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
