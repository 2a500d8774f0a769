import type { Interval } from "@tfm/dsp";
import type { MaskFormat } from "../mask-format.js";
import { extentOf } from "../place.js";
import { type BoxMask, jsonList, listBoxes } from "./box-list.js";

/** Limits in the axes' units, cut to the map. x is time unless `freqLocation` is `xaxis`. */
export type XyMinMaxMask = BoxMask<{
  readonly box: readonly [xMin: number, xMax: number, yMin: number, yMax: number];
}>;

function cut([from, to]: Interval, edges: Float64Array): Interval {
  const [first, last] = extentOf(edges);
  return [Math.max(from, first), Math.min(to, last)];
}

export const xyMinMax: MaskFormat<XyMinMaxMask> = {
  name: "xyMinMax",
  description: "Each region's limits in seconds and Hz, cut to the map",
  figure: "boxes",
  needsPixels: false,
  extension: "boxes.json",
  make: (input) =>
    listBoxes(input, (region) => {
      if (region.outside) return undefined;
      const { timeEdges, frequencyEdges, orientation } = input.grid;
      const [time, frequency] = [
        cut(region.time, timeEdges),
        cut(region.frequency, frequencyEdges),
      ];
      const [x, y] = orientation.freqLocation === "yaxis" ? [time, frequency] : [frequency, time];
      return { box: [...x, ...y] as const };
    }),
  encode: (mask) => jsonList(mask.boxes),
};
