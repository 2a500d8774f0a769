// The library's mask as rectangles, which the preview can draw exactly at any zoom.
import { boxToLimits, type Grid, type Interval, orientGrid } from "@tfm/dsp";
import { NO_LABEL, type Region } from "@tfm/labels";
import {
  type MaskFormat,
  type MaskProperties,
  type PlacedRegion,
  timeFrequencyMask,
} from "@tfm/mask";
import { classColor } from "@tfm/render";
import type { Fate, Labels } from "../messages.js";

/** Piles of overlapping regions larger than this are not searched for hidden ones. */
const MOST_PIXELS = 2 ** 26;

const rankedRegions: MaskFormat<PlacedRegion[]> = {
  name: "ranked",
  description: "Regions with pixels, the winner of any overlap first",
  figure: "boxes",
  needsPixels: true,
  extension: "json",
  make: (input) => input.ranked().filter(({ box }) => box),
  encode: (regions) => JSON.stringify(regions),
};

/** Runs of regions that overlap in time, one through another, and are of more than one class. */
function piles(regions: readonly PlacedRegion[]): PlacedRegion[][] {
  const found: PlacedRegion[][] = [];
  let end = -1;
  for (const region of regions.toSorted((a, b) => a.box!.columns[0] - b.box!.columns[0])) {
    if (region.box!.columns[0] >= end) found.push([]);
    found.at(-1)!.push(region);
    end = Math.max(end, region.box!.columns[1]);
  }
  return found.filter((pile) => pile.some(({ classIndex }) => classIndex !== pile[0]!.classIndex));
}

/** A whole mask may not fit in memory. One with only the regions' own edges has the same winners. */
function hiddenAmong(
  pile: readonly PlacedRegion[],
  grid: Grid,
  properties: Omit<MaskProperties, "maskFormat">,
) {
  const edgesOf = (edges: Float64Array, cells: readonly Interval[]) =>
    Float64Array.from(
      new Set([0, edges.length - 1, ...cells.flat()]),
      (cell) => edges[cell]!,
    ).sort();
  const coarse = orientGrid({
    ...grid,
    timeEdges: edgesOf(
      grid.timeEdges,
      pile.map(({ box }) => box!.columns),
    ),
    frequencyEdges: edgesOf(
      grid.frequencyEdges,
      pile.map(({ box }) => box!.rows),
    ),
  });
  if (coarse.shape[0] * coarse.shape[1] > MOST_PIXELS) return [];
  const { report } = timeFrequencyMask(
    pile.map(({ region }) => region),
    undefined,
    properties,
  ).drawMask(coarse);
  return report.hidden.map(
    ({ region, reason }) => [pile[region]!.index, "hidden", reason] as const,
  );
}

export function maskLabels(
  regions: readonly Region[],
  grid: Grid,
  properties: Pick<MaskProperties, "maskPriority" | "includePartialBins">,
  version: number,
): Labels {
  const tfMask = timeFrequencyMask(regions, undefined, {
    ...properties,
    maskFormat: rankedRegions,
  });
  const { mask: ranked, report } = tfMask.drawMask(grid);
  const classOf = new Map(tfMask.values.map((value, i) => [value, i]));
  const band = [grid.frequencyEdges[0]!, grid.frequencyEdges.at(-1)!];
  const pixels = new Float64Array(4 * regions.length).fill(NaN);
  for (const { index, box } of ranked) {
    const { time, frequency } = boxToLimits(grid, box!);
    pixels.set([...time, ...frequency], 4 * index);
  }
  const reported = (["clipped", "tooSmall", "outside", "filtered"] satisfies Fate[]).flatMap(
    (fate) => report[fate].map(({ region, reason }) => [region, fate, reason] as const),
  );
  return {
    version,
    classes: tfMask.values.map((value, i) => ({ name: String(value), color: classColor(i + 1) })),
    limits: Float64Array.from(
      regions.flatMap(({ time, frequency }) => [...time, ...(frequency ?? band)]),
    ),
    pixels,
    classOf: Uint32Array.from(regions, ({ value }) => classOf.get(value ?? NO_LABEL)!),
    lines: Uint32Array.from(regions, ({ line = 0 }) => line),
    wholeBand: Uint8Array.from(regions, ({ frequency }) => (frequency ? 0 : 1)),
    paintOrder: Uint32Array.from(ranked, ({ index }) => index).reverse(),
    remarks: [...reported, ...piles(ranked).flatMap((pile) => hiddenAmong(pile, grid, properties))],
  };
}
