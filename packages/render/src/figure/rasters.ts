// Maps, masks and boxes at a panel's own resolution, so that a figure's size never depends on theirs.
import type { PixelBox, TFMap } from "@tfm/dsp";
import { powerToDb } from "../levels.js";
import { projectBox, type Projection, type View } from "./projection.js";
import { powerSummer, sumValues } from "./sums.js";

/** Whether a row of pixels shows the same cells as the one above. */
const repeats = ({ from, to }: Projection["cellsOfPixel"], y: number) =>
  y > 0 && from[y] === from[y - 1] && to[y] === to[y - 1];

/** Each pixel's mean level, or mean power in dB, so that a click one column wide survives. NaN cells add none. */
export function mapRaster({ data, unit, grid }: TFMap, view: View): Float32Array {
  const [height, width] = view.shape;
  const [rows, columns] = [view.rows.cellsOfPixel, view.columns.cellsOfPixel];
  const sumOf = unit === "dB" ? powerSummer() : sumValues;
  const decibels = new Float32Array(height * width);
  const sums = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    if (repeats(rows, y)) {
      decibels.copyWithin(y * width, (y - 1) * width, y * width);
      continue;
    }
    sums.fill(0);
    for (let row = rows.from[y]!; row < rows.to[y]!; row++) {
      const offset = row * grid.shape[1];
      for (let x = 0; x < width; x++)
        sums[x]! += sumOf(data, offset + columns.from[x]!, offset + columns.to[x]!);
    }
    for (let x = 0; x < width; x++) {
      const cells = (rows.to[y]! - rows.from[y]!) * (columns.to[x]! - columns.from[x]!);
      const mean = sums[x]! / cells;
      decibels[y * width + x] = unit === "level" ? mean : powerToDb(mean);
    }
  }
  return decibels;
}

/**
 * Each pixel's paint, out of one for each class index. Of the classes among its cells it takes the
 * one with the fewest, and never unlabelled, so that a region of one cell shows even inside another.
 */
export function maskRaster(
  mask: ArrayLike<number>,
  paints: readonly number[],
  view: View,
): Uint8Array {
  const [height, width] = view.shape;
  const [rows, columns] = [view.rows.cellsOfPixel, view.columns.cellsOfPixel];
  const stride = view.columns.pixelsOfCell.from.length;
  const raster = new Uint8Array(height * width);
  const counts = new Uint32Array(paints.length);
  const met = new Uint32Array(paints.length);
  for (let y = 0; y < height; y++) {
    if (repeats(rows, y)) {
      raster.copyWithin(y * width, (y - 1) * width, y * width);
      continue;
    }
    for (let x = 0; x < width; x++) {
      let found = 0;
      for (let row = rows.from[y]!; row < rows.to[y]!; row++) {
        const end = row * stride + columns.to[x]!;
        for (let i = row * stride + columns.from[x]!; i < end;) {
          const index = mask[i]!;
          const start = i++;
          while (i < end && mask[i] === index) i++;
          if (index !== 0 && counts[index] === 0) met[found++] = index;
          counts[index]! += i - start;
        }
      }
      let rarest = 0;
      for (let i = 0, fewest = Infinity; i < found; i++) {
        const index = met[i]!;
        if (counts[index]! < fewest) rarest = index;
        fewest = Math.min(fewest, counts[index]!);
        counts[index] = 0;
      }
      raster[y * width + x] = paints[rarest]!;
    }
  }
  return raster;
}

/** 1 where any box lies. The cost is pixels plus boxes, however the boxes overlap. */
export function coverRaster(boxes: readonly PixelBox[], view: View): Uint8Array {
  const [height, width] = view.shape;
  const stride = width + 1;
  const corners = new Int32Array((height + 1) * stride);
  for (const box of boxes) {
    const { rows, columns } = projectBox(view, box);
    corners[rows[0] * stride + columns[0]]!++;
    corners[rows[0] * stride + columns[1]]!--;
    corners[rows[1] * stride + columns[0]]!--;
    corners[rows[1] * stride + columns[1]]!++;
  }
  const raster = new Uint8Array(height * width);
  const depths = new Int32Array(width);
  for (let y = 0; y < height; y++) {
    for (let x = 0, change = 0; x < width; x++) {
      change += corners[y * stride + x]!;
      depths[x]! += change;
      if (depths[x]! > 0) raster[y * width + x] = 1;
    }
  }
  return raster;
}

/** Each box's outermost pixels in its `paint`, and 0 elsewhere. */
export function outlineRaster(
  boxes: readonly (PixelBox & { readonly paint: number })[],
  view: View,
): Uint8Array {
  const [height, width] = view.shape;
  const raster = new Uint8Array(height * width);
  for (const box of boxes) {
    const { rows, columns } = projectBox(view, box);
    for (const y of [rows[0], rows[1] - 1]) {
      raster.fill(box.paint, y * width + columns[0], y * width + columns[1]);
    }
    for (let y = rows[0]; y < rows[1]; y++) {
      raster[y * width + columns[0]] = raster[y * width + columns[1] - 1] = box.paint;
    }
  }
  return raster;
}
