import { deflate } from "#deflate";
import type { FloatArray, Grid } from "@tfm/dsp";
import { LEVELS } from "../colormap.js";
import { type DbRange, levelsOf } from "../levels.js";
import { differencedRows, UP_FILTER } from "../png.js";
import { type Kernel, kernelWith, type Rows } from "./kernel.js";

/** Room for one image, and its way to a zlib stream. It lasts until the next packer is made. */
export interface Packer {
  /** In the grid's own order of rows. */
  readonly pixels: Uint8Array;
  /** Sets `pixels` as `levelsOf` does. */
  setLevels(decibels: FloatArray, range: DbRange): void;
  /** The stream, highest row first. Only `up` suits more than one byte a pixel. */
  pack(filter: "best" | "up"): Uint8Array;
}

/** Floats are copied into the kernel in batches that stay in the cache. */
const BATCH = 4096;

/** Room for `bytes`, and for the vectors that run past them. */
const padded = (bytes: number): number => 16 * Math.ceil(bytes / 16) + 32;

function kernelPacker(kernel: Kernel, rows: number, length: number, isFlipped: boolean): Packer {
  const { buffer } = kernel.memory;
  const floats = padded(kernel.firstFree());
  const start = floats + padded(4 * BATCH);
  const lines = start + padded(rows * length);
  const stream = lines + padded(rows * (length + 1));
  const pixels = new Uint8Array(buffer, start, rows * length);
  const image: Rows = isFlipped
    ? [start + (rows - 1) * length, -length, rows, length]
    : [start, length, rows, length];
  return {
    pixels,
    setLevels(decibels, [low, high]) {
      if (!(decibels instanceof Float32Array)) return void levelsOf(decibels, [low, high], pixels);
      const batch = new Float32Array(buffer, floats, BATCH);
      for (let done = 0; done < decibels.length; done += BATCH) {
        const part = decibels.subarray(done, done + BATCH);
        batch.set(part);
        kernel.quantize(start + done, floats, part.length, low, LEVELS / (high - low));
      }
    },
    pack(filter) {
      const chosen = filter === "up" ? UP_FILTER : kernel.bestFilter(lines, ...image);
      kernel.filterRows(lines, ...image, chosen);
      const end = kernel.deflate(stream, lines, rows * (length + 1));
      return new Uint8Array(buffer, stream, end - stream);
    },
  };
}

function plainPacker(rows: number, length: number, isFlipped: boolean): Packer {
  const pixels = new Uint8Array(rows * length);
  return {
    pixels,
    setLevels: (decibels, range) => void levelsOf(decibels, range, pixels),
    pack: () => deflate(differencedRows(pixels, rows, isFlipped), true),
  };
}

/** A packer for a grid of at least one pixel. */
export function packerFor({ shape: [rows, columns], orientation }: Grid, pixelBytes = 1): Packer {
  const length = columns * pixelBytes;
  const isFlipped = orientation.firstRow === "lowest";
  // The pixels, their filtered rows, a stream of up to twice those, a batch, and all padding.
  const kernel = kernelWith(4 * rows * (length + 1) + 4 * BATCH + 1024);
  return kernel
    ? kernelPacker(kernel, rows, length, isFlipped)
    : plainPacker(rows, length, isFlipped);
}
