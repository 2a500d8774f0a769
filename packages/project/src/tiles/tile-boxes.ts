import { type Grid, type Interval, limitsToBox, orientGrid, type PixelBox } from "@tfm/dsp";
import { orientBox } from "@tfm/dsp/internal";
import type { Point } from "@tfm/labels";
import { hullOf, shapeCells, traceBoxes } from "@tfm/mask/internal";
import type { Fate, Fates } from "../fitting/fates.js";
import type { TrackRegion } from "../fitting/tracks.js";
import type { Extent } from "./track-tiles.js";

/** A region's part of a tile, in fractional pixels from the image's top left corner. */
export interface TileBox {
  /** From 1: it means `classes[classIndex - 1]`. */
  readonly classIndex: number;
  readonly box: readonly [x: number, y: number, width: number, height: number];
  /** For a dataset format with `needsOutlines`: a polygon of [x, y] around each connected part. */
  readonly outlines?: readonly (readonly (readonly [x: number, y: number])[])[];
}

/** Of a shape or a tightened region. */
export interface OwnPixels {
  /** In one tile, lowest frequency first. */
  readonly cells: readonly PixelBox[];
  /** The time of a tightened region's whole sound, if that is known. */
  readonly heard?: Interval;
}

export type TilePatches = ReadonlyMap<TrackRegion, OwnPixels>;

/** Whether a dataset format gives its tiles boxes, and no mask. A plugin's is taken to have masks. */
export const hasBoxes = ({ format }: { readonly format?: string }): boolean =>
  ["yolo", "yolo-seg", "coco", "clips"].includes(format ?? "");

/** In pixels. */
const SLACK = 1e-6;
const lengthOf = ([from, to]: Interval) => to - from;
const cut = ([from, to]: Interval, [low, high]: Interval): Interval => [
  Math.max(from, low),
  Math.min(to, high),
];

export const outlineOfBox = ([x, y, width, height]: TileBox["box"]): Point[] => [
  [x, y],
  [x + width, y],
  [x + width, y + height],
  [x, y + height],
];

interface BoxSettings {
  readonly classes: readonly string[];
  readonly minVisible?: number;
  /** In seconds. */
  readonly minOverlap?: number;
  readonly needsOutlines?: boolean;
}

/**
 * Boxes cut to the tile, and to `extent`: the time and band that the recording really has. A region
 * that has `patches` gets the box around those.
 */
export function tileBoxes(
  regions: readonly TrackRegion[],
  tile: Grid,
  extent: Extent,
  { classes, minVisible = 0, minOverlap = 0, needsOutlines }: BoxSettings,
  patches: TilePatches = new Map(),
) {
  const grid = orientGrid(tile, { firstRow: "highest" });
  const [height, width] = grid.shape;
  const recorded = limitsToBox(grid, extent);
  const shown = {
    rows: cut([0, height], recorded.rows),
    columns: cut([0, width], recorded.columns),
  };
  const boxes: TileBox[] = [];
  const fates: Fates = new Map();
  /** Of the regions that `minVisible` or `minOverlap` keep off this tile, whatever its mask shows. */
  const tooLittle = new Set<number>();
  const step = (grid.timeEdges.at(-1)! - grid.timeEdges[0]!) / width;

  function add({ value }: TrackRegion, { rows, columns }: PixelBox, pixels?: readonly PixelBox[]) {
    const box = [columns[0], rows[0], lengthOf(columns), lengthOf(rows)] as const;
    const outlines = needsOutlines && (pixels ? traceBoxes(pixels) : [outlineOfBox(box)]);
    boxes.push({ classIndex: classes.indexOf(value) + 1, box, ...(outlines && { outlines }) });
  }

  /** For the outline of a polygon that is too thin to hold a pixel, which is not its box. */
  function cellsTouched({ shape, time, frequency }: TrackRegion): PixelBox[] | undefined {
    if (!shape || !frequency || !needsOutlines) return undefined;
    const limits = { time: cut(time, extent.time), frequency: cut(frequency, extent.frequency) };
    return shapeCells(tile, shape, limits, true);
  }

  function place(region: TrackRegion): Fate {
    const { cells: own, heard } = patches.get(region) ?? {};
    const whole = limitsToBox(grid, heard ? { ...region, time: cut(heard, region.time) } : region);
    const [rows, columns] = [cut(whole.rows, shown.rows), cut(whole.columns, shown.columns)];
    const isCutInTime = lengthOf(whole.columns) - lengthOf(columns) > SLACK;
    const isCut =
      isCutInTime || (region.frequency && lengthOf(whole.rows) - lengthOf(rows) > SLACK);
    if (own?.length === 0 || lengthOf(columns) < 0 || lengthOf(rows) < 0) return "outside";
    // Of a region longer than a tile, no tile can show more than its own width.
    const most = Math.min(lengthOf(whole.columns), width);
    const least = Math.max(minVisible * most, Math.min(minOverlap / step, most));
    const isFiltered = lengthOf(columns) < least - SLACK;
    if (isFiltered) tooLittle.add(region.id);
    if (!own) {
      if (lengthOf(whole.columns) <= SLACK || lengthOf(whole.rows) <= SLACK) return "tooSmall";
      if (lengthOf(columns) <= SLACK || lengthOf(rows) <= SLACK) return "outside";
      // A sliver of less than a pixel teaches nothing, unless that is most of the region.
      if (isCutInTime && lengthOf(columns) < Math.min(1, lengthOf(whole.columns) / 2))
        return "tooSmall";
    }
    if (isFiltered) return "filtered";
    const pixels = (own ?? cellsTouched(region))?.map((patch) =>
      orientBox(grid, patch.columns, patch.rows),
    );
    add(region, own ? hullOf(pixels!) : { rows, columns }, pixels);
    return isCut ? "cropped" : "written";
  }

  for (const region of regions) fates.set(region.id, place(region));
  return { boxes, fates, tooLittle };
}
