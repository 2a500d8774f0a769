import type { LabelContext } from "../label-context.js";
import type { Region } from "../region.js";

/** Fewer reversed rows than this may be slips of the hand, and are kept as written. */
const LEAST_ROWS = 3;

/** If every row has its low frequency above its high one, it is the headers that are swapped. */
export function unswapBands(
  regions: readonly Region[],
  headerLine: number,
  context: LabelContext,
): readonly Region[] {
  const bands = regions.flatMap(({ frequency }) =>
    frequency && frequency[0] !== frequency[1] ? [frequency] : [],
  );
  if (bands.length < LEAST_ROWS || !bands.every(([low, high]) => low > high)) return regions;
  const message =
    "In every row the low frequency is above the high one, so the two headers were taken to be swapped. Swap them in the file.";
  context.report({ severity: "warning", code: "swapped-columns", message, line: headerLine });
  return regions.map((region) =>
    region.frequency
      ? { ...region, frequency: [region.frequency[1], region.frequency[0]] }
      : region,
  );
}
