import type { FloatArray, TFMap } from "@tfm/dsp";
import type { Tiling } from "@tfm/project";
import { tileGrid } from "@tfm/project/internal";

const MOST_PIXELS = [160, 240] as const;

/** Raises each of `loudest` to the highest of the values from its edge to the next. */
function raise(loudest: Float32Array, values: FloatArray, edges: Int32Array): void {
  for (let cell = 0, at = 0; cell < loudest.length; cell++) {
    let level = loudest[cell]!;
    for (const end = edges[cell + 1]!; at < end; at++) if (values[at]! > level) level = values[at]!;
    loudest[cell] = level;
  }
}

/** A tile's map in fewer pixels, each the loudest of those that it stands for. */
export function thumbnailOf(map: TFMap, tiling: Tiling): TFMap {
  const [rows, columns] = map.shape;
  const shape = [Math.min(rows, MOST_PIXELS[0]), Math.min(columns, MOST_PIXELS[1])] as const;
  const data = new Float32Array(shape[0] * shape[1]).fill(-Infinity);
  const edges = Int32Array.from({ length: shape[1] + 1 }, (_, cell) =>
    Math.ceil((cell * columns) / shape[1]),
  );
  for (let row = 0; row < rows; row++) {
    const line = Math.floor((row * shape[0]) / rows) * shape[1];
    raise(data.subarray(line, line + shape[1]), map.data.subarray(row * columns), edges);
  }
  const frequencyEdges = Array.from({ length: shape[0] + 1 }, (_, edge) => edge);
  return { ...map, data, shape, grid: tileGrid({ ...tiling, shape, frequencyEdges }, 0) };
}
