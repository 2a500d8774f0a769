import { type Grid, type Interval, limitsToBox, orientGrid } from "@tfm/dsp";
import type { Fate, Fates } from "../fitting/fates.js";
import type { TrackRegion } from "../fitting/tracks.js";
import type { Extent } from "./track-tiles.js";

/** A region's part of a tile, in fractional pixels from the image's top left corner. */
export interface TileBox {
  /** From 1: it means `classes[classIndex - 1]`. */
  readonly classIndex: number;
  readonly box: readonly [x: number, y: number, width: number, height: number];
}

/** Whether a dataset format gives its tiles boxes, and no mask. A plugin's is taken to have masks. */
export const hasBoxes = ({ format }: { readonly format?: string }): boolean =>
  format === "yolo" || format === "coco";

/** In pixels. */
const SLACK = 1e-6;
const lengthOf = ([from, to]: Interval) => to - from;
const cut = ([from, to]: Interval, [low, high]: Interval): Interval => [
  Math.max(from, low),
  Math.min(to, high),
];

/** Boxes cut to the tile, and to `extent`: the time and band that the recording really has. */
export function tileBoxes(
  regions: readonly TrackRegion[],
  tile: Grid,
  extent: Extent,
  {
    classes,
    minVisible = 0,
  }: { readonly classes: readonly string[]; readonly minVisible?: number },
) {
  const grid = orientGrid(tile, { firstRow: "highest" });
  const [height, width] = grid.shape;
  const recorded = limitsToBox(grid, extent);
  const boxes: TileBox[] = [];
  const fates: Fates = new Map();

  function place(region: TrackRegion): Fate {
    const whole = limitsToBox(grid, region);
    const columns = cut(cut(whole.columns, [0, width]), recorded.columns);
    const rows = cut(cut(whole.rows, [0, height]), recorded.rows);
    if (lengthOf(columns) < 0 || lengthOf(rows) < 0) return "outside";
    if (lengthOf(whole.columns) <= SLACK || lengthOf(whole.rows) <= SLACK) return "tooSmall";
    if (lengthOf(columns) <= SLACK || lengthOf(rows) <= SLACK) return "outside";
    const isCutInTime = lengthOf(whole.columns) - lengthOf(columns) > SLACK;
    // A sliver of less than a pixel teaches nothing, unless that is most of the region.
    if (isCutInTime && lengthOf(columns) < Math.min(1, lengthOf(whole.columns) / 2))
      return "tooSmall";
    // Of a region longer than a tile, no tile can show more than its own width.
    if (lengthOf(columns) < minVisible * Math.min(lengthOf(whole.columns), width) - SLACK)
      return "filtered";
    boxes.push({
      classIndex: classes.indexOf(region.value) + 1,
      box: [columns[0], rows[0], lengthOf(columns), lengthOf(rows)],
    });
    return isCutInTime || (region.frequency && lengthOf(whole.rows) - lengthOf(rows) > SLACK)
      ? "cropped"
      : "written";
  }

  for (const region of regions) fates.set(region.id, place(region));
  return { boxes, fates };
}
