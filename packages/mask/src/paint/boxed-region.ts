import type { PixelBox } from "@tfm/dsp";
import type { PlacedRegion } from "../mask-format.js";

/** A region that has pixels. */
export type BoxedRegion = PlacedRegion & { readonly box: PixelBox };

export const hasPixels = (region: PlacedRegion): region is BoxedRegion => region.box !== undefined;

/** All its pixels, as boxes. */
export const patchesOf = ({ box, patches }: BoxedRegion): readonly PixelBox[] => patches ?? [box];

/** In pixels, of boxes that do not overlap. */
export const areaOf = (boxes: readonly PixelBox[]): number =>
  boxes.reduce(
    (sum, { rows, columns }) => sum + (rows[1] - rows[0]) * (columns[1] - columns[0]),
    0,
  );

export function hullOf(boxes: readonly PixelBox[]): PixelBox {
  let [low, high, first, end] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { rows, columns } of boxes) {
    low = Math.min(low, rows[0]);
    high = Math.max(high, rows[1]);
    first = Math.min(first, columns[0]);
    end = Math.max(end, columns[1]);
  }
  return { rows: [low, high], columns: [first, end] };
}
