import { compareText } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { NO_LABEL, type Region } from "@tfm/labels";
import { withoutUnknown } from "@tfm/mask/internal";
import type { RegionSound } from "./channel/sounds.js";

/** The least, middle and greatest of some sizes. */
export interface Spread {
  readonly min: number;
  readonly median: number;
  readonly max: number;
}

/** One class in numbers: seconds and Hz. Reversed and open limits are counted, but not measured. */
export interface ClassStatistics {
  readonly value: string;
  readonly count: number;
  /** How many recordings have it. */
  readonly recordings: number;
  readonly totalDuration: number;
  readonly duration: Spread | null;
  /** Null if none of its regions has frequency limits. */
  readonly bandwidth: Spread | null;
  /** From its lowest limit to its highest. */
  readonly frequency: readonly [number, number] | null;
  /** With `levels`: where its regions are loudest. Null if none has a sound. */
  readonly peakFrequency?: Spread | null;
  /** With `levels`: how far that is above the noise floor, in dB. */
  readonly level?: Spread | null;
  /** With `levels`: the regions in which nothing stands out. */
  readonly empty?: number;
}

function spreadOf(sizes: readonly number[]): Spread | null {
  if (sizes.length === 0) return null;
  const sorted = Float64Array.from(sizes).sort();
  const middle = (sorted.length - 1) / 2;
  return {
    min: sorted[0]!,
    median: (sorted[Math.floor(middle)]! + sorted[Math.ceil(middle)]!) / 2,
    max: sorted.at(-1)!,
  };
}

const isSize = (size: number) => size >= 0 && size < Infinity;

/** The classes of several recordings' regions, the most frequent first. Unknown spans are of none. */
export function classStatistics(recordings: readonly (readonly Region[])[]): ClassStatistics[] {
  const classes = new Map<string, { regions: Region[]; holders: Set<number> }>();
  recordings.forEach((regions, index) => {
    for (const region of withoutUnknown(regions)) {
      const value = String(region.value ?? NO_LABEL);
      const found =
        classes.get(value) ?? classes.set(value, { regions: [], holders: new Set() }).get(value)!;
      found.regions.push(region);
      found.holders.add(index);
    }
  });
  return Array.from(classes, ([value, { regions, holders }]): ClassStatistics => {
    const boxes = regions.filter((region) => !region.wholeClip);
    const durations = boxes.map(({ time }) => time[1] - time[0]).filter(isSize);
    const bands = boxes.flatMap(({ frequency }) =>
      frequency && isSize(frequency[1] - frequency[0]) ? [frequency] : [],
    );
    const limits = spreadOf(bands.flat());
    return {
      value,
      count: regions.length,
      recordings: holders.size,
      totalDuration: durations.reduce((a, b) => a + b, 0),
      duration: spreadOf(durations),
      bandwidth: spreadOf(bands.map(([low, high]) => high - low)),
      frequency: limits && [limits.min, limits.max],
    };
  }).sort((a, b) => b.count - a.count || compareText(a.value, b.value));
}

export function withLevels(
  classes: readonly ClassStatistics[],
  sounds: readonly RegionSound[],
): ClassStatistics[] {
  const byClass = groupBy(sounds, ({ region }) => String(region.value ?? NO_LABEL));
  return classes.map((each) => {
    const own = byClass.get(each.value) ?? [];
    const peaks = own.flatMap(({ peak }) => peak ?? []);
    return {
      ...each,
      peakFrequency: spreadOf(peaks.map(({ frequency }) => frequency)),
      level: spreadOf(peaks.map(({ level }) => level)),
      empty: own.length - peaks.length,
    };
  });
}
