import { type Grid, type Orientation, orientGrid } from "@tfm/dsp";
import type { Tiling } from "./description.js";

/** The grid of the tile that starts at `start` seconds, in a recording that ends at `end`. */
export function tileGrid(
  tiling: Tiling,
  start: number,
  orientation: Partial<Orientation> = {},
  end = Infinity,
): Grid {
  const columns = tiling.shape[1];
  const grid = {
    orientation: { freqLocation: "yaxis", firstRow: "lowest" },
    timeEdges: new Float64Array(columns + 1).map(
      (_, column) => start + (column * tiling.duration) / columns,
    ),
    frequencyEdges: Float64Array.from(tiling.frequencyEdges),
    timeUnit: "s",
    frequencyUnit: "Hz",
    frequencyScale: tiling.frequencyScale,
    duration: end,
  } as const;
  return orientGrid(grid, orientation);
}
