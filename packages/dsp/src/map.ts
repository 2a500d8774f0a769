import { type Grid, type Orientation, orientGrid, type Shape } from "./grid.js";
import { type FloatArray, floatsLike, type Interval } from "./signal.js";

/** A spectrogram with its grid. */
export interface TFMap {
  /** Row-major. By default [frequency, time], with the lowest frequency in row 0. */
  readonly data: FloatArray;
  readonly shape: Shape;
  readonly grid: Grid;
  /** `level` is for the values of a plugin's type that are not power. */
  readonly unit: "dB" | "power" | "level";
  /** With the unit `level`: the range that pictures colour by default. */
  readonly levelRange?: Interval;
}

/** Side of the squares in which a map is transposed, so that both arrays stay in the cache. */
const TILE = 64;

/** The same map laid out another way. It is copied only if the orientation changes. */
export function orientMap(map: TFMap, change: Partial<Orientation>): TFMap {
  const grid = orientGrid(map.grid, change);
  const [from, to] = [map.grid.orientation, grid.orientation];
  if (from.freqLocation === to.freqLocation && from.firstRow === to.firstRow) return map;

  const [rows, columns] = grid.shape;
  const source = map.data;
  const data = floatsLike(source, source.length);
  if (from.freqLocation === to.freqLocation) {
    for (let row = 0; row < rows; row++) {
      data.set(source.subarray(row * columns, (row + 1) * columns), (rows - 1 - row) * columns);
    }
    return { ...map, data, grid };
  }
  for (let left = 0; left < columns; left += TILE) {
    for (let row = 0; row < rows; row++) {
      const sourceColumn = to.firstRow === "lowest" ? row : rows - 1 - row;
      for (let column = left; column < Math.min(left + TILE, columns); column++) {
        const sourceRow = from.firstRow === "lowest" ? column : columns - 1 - column;
        data[row * columns + column] = source[sourceRow * rows + sourceColumn]!;
      }
    }
  }
  return { ...map, data, shape: grid.shape, grid };
}
