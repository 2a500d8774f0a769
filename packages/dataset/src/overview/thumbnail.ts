import type { FloatArray, TFMap } from "@tfm/dsp";
import type { Tiling } from "@tfm/project";
import { tileGrid } from "@tfm/project/internal";

const MOST_PIXELS = [160, 240] as const;

/** With no branch, which on noise would be mispredicted every other time. */
const higher = (a: number, b: number) => (a + b + Math.abs(a - b)) / 2;

/** Raises each of `loudest` to the value in its place. */
function raise(loudest: FloatArray, values: FloatArray): void {
  for (let i = 0; i < loudest.length; i++) loudest[i] = higher(loudest[i]!, values[i]!);
}

/** The highest of the values from each edge to the next. */
function shrink(into: Float32Array, values: FloatArray, edges: Int32Array): void {
  for (let cell = 0, at = 0; cell < into.length; cell++) {
    let level = values[at++]!;
    for (const end = edges[cell + 1]!; at < end; at++) level = higher(level, values[at]!);
    into[cell] = level;
  }
}

/** A tile's map in fewer pixels, each the loudest of those that it stands for. */
export function thumbnailOf(map: TFMap, tiling: Tiling): TFMap {
  const [rows, columns] = map.shape;
  const shape = [Math.min(rows, MOST_PIXELS[0]), Math.min(columns, MOST_PIXELS[1])] as const;
  const data = new Float32Array(shape[0] * shape[1]);
  const edges = Int32Array.from({ length: shape[1] + 1 }, (_, cell) =>
    Math.ceil((cell * columns) / shape[1]),
  );
  const rowOf = (row: number) => map.data.subarray(row * columns, (row + 1) * columns);
  const loudest = new Float32Array(columns);
  for (let line = 0, row = 0; line < shape[0]; line++) {
    loudest.set(rowOf(row++));
    for (; row * shape[0] < (line + 1) * rows; row++) raise(loudest, rowOf(row));
    shrink(data.subarray(line * shape[1], (line + 1) * shape[1]), loudest, edges);
  }
  const frequencyEdges = Array.from({ length: shape[0] + 1 }, (_, edge) => edge);
  return { ...map, data, shape, grid: tileGrid({ ...tiling, shape, frequencyEdges }, 0) };
}
