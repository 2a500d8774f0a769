// Maps, masks and boxes at a panel's own resolution, so that a figure's size never depends on theirs.
import type { PixelBox, TFMap } from "@tfm/dsp";
import { dbToPower, powerToDb } from "../levels.js";
import { projectBox, type View } from "./projection.js";

/** Each pixel's mean level, or mean power in dB, so that a click one column wide survives. NaN cells add none. */
export function mapRaster({ data, unit, grid }: TFMap, view: View): Float32Array {
  const [height, width] = view.shape;
  const [rows, columns] = [view.rows.cellsOfPixel, view.columns.cellsOfPixel];
  const isDb = unit === "dB";
  const decibels = new Float32Array(height * width);
  const sums = new Float64Array(width);
  for (let y = 0; y < height; y++) {
    sums.fill(0);
    for (let row = rows.from[y]!; row < rows.to[y]!; row++) {
      const offset = row * grid.shape[1];
      for (let x = 0; x < width; x++) {
        let sum = 0;
        for (let i = offset + columns.from[x]!, end = offset + columns.to[x]!; i < end; i++) {
          sum += (isDb ? dbToPower(data[i]!) : data[i]!) || 0;
        }
        sums[x]! += sum;
      }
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
 * Each pixel's class. Of the classes among its cells it takes the one with the fewest, and never
 * unlabelled, so that a region of one cell shows even inside another region.
 */
export function maskRaster(mask: ArrayLike<number>, classes: number, view: View): Uint32Array {
  const [height, width] = view.shape;
  const [rows, columns] = [view.rows.cellsOfPixel, view.columns.cellsOfPixel];
  const stride = view.columns.pixelsOfCell.from.length;
  const raster = new Uint32Array(height * width);
  const counts = new Uint32Array(classes + 1);
  const met = new Uint32Array(classes + 1);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let found = 0;
      for (let row = rows.from[y]!; row < rows.to[y]!; row++) {
        const end = row * stride + columns.to[x]!;
        for (let i = row * stride + columns.from[x]!; i < end; i++) {
          const index = mask[i]!;
          if (index !== 0 && counts[index]!++ === 0) met[found++] = index;
        }
      }
      let rarest = 0;
      for (let i = 0, fewest = Infinity; i < found; i++) {
        const index = met[i]!;
        if (counts[index]! < fewest) [rarest, fewest] = [index, counts[index]!];
        counts[index] = 0;
      }
      raster[y * width + x] = rarest;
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
