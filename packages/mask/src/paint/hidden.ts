import type { PerPixelMask } from "../mask-format.js";
import { type BoxedRegion, patchesOf } from "./boxed-region.js";

/** Counts in a row of cells, with quick sums over ranges (a Fenwick tree). */
function tally(cells: number) {
  const tree = new Float64Array(cells + 1);
  return {
    add(cell: number): void {
      for (let i = cell + 1; i <= cells; i += i & -i) tree[i]!++;
    },
    sumBefore(cell: number): number {
      let sum = 0;
      for (let i = cell; i > 0; i -= i & -i) sum += tree[i]!;
      return sum;
    },
  };
}

/** How many of the ascending `keys` are at most `key`. */
function countUpTo(keys: Float64Array, key: number): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keys[middle]! <= key) low = middle + 1;
    else high = middle;
  }
  return low;
}

type Patch = Pick<BoxedRegion, "box" | "classIndex">;

/**
 * The boxes in which their class shows nowhere.
 *
 * Searching each box would cost regions times pixels. Instead the rows are read once, counting the
 * runs of each class between the boxes' edges. A box is hidden if its count never moved.
 */
function findHiddenBoxes(
  { data, shape: [rows, columns] }: PerPixelMask,
  covered: readonly Patch[],
): Patch[] {
  const suspects = covered.filter(
    ({ box, classIndex }) => data[box.rows[0] * columns + box.columns[0]] !== classIndex,
  );
  if (suspects.length === 0) return [];

  // The classes' rows lie end to end on one axis, which the suspects' edges cut into cells.
  const keyOf = (classIndex: number, column: number) => classIndex * (columns + 1) + column;
  const edgesOf = ({ box, classIndex }: Patch) =>
    box.columns.map((column) => keyOf(classIndex, column));
  const keys = Float64Array.from(new Set(suspects.flatMap(edgesOf))).sort();
  const runs = tally(keys.length + 1);
  const runsWithin = (region: Patch) => {
    const [from, to] = edgesOf(region).map((key) => runs.sumBefore(countUpTo(keys, key)));
    return to! - from!;
  };

  const starting = Array.from({ length: rows + 1 }, (): Patch[] => []);
  const ending = Array.from({ length: rows + 1 }, (): Patch[] => []);
  for (const region of suspects) {
    starting[region.box.rows[0]]!.push(region);
    ending[region.box.rows[1]]!.push(region);
  }

  const atStart = new Map<Patch, number>();
  const hidden: Patch[] = [];
  for (let row = 0; row < rows; row++) {
    for (const region of starting[row]!) atStart.set(region, runsWithin(region));
    const line = data.subarray(row * columns, (row + 1) * columns);
    for (let from = 0, to = 1; from < columns; from = to++) {
      const classIndex = line[from]!;
      while (to < columns && line[to] === classIndex) to++;
      if (classIndex === 0) continue;
      const lastCell = countUpTo(keys, keyOf(classIndex, to - 1));
      for (let cell = countUpTo(keys, keyOf(classIndex, from)); cell <= lastCell; cell++)
        runs.add(cell);
    }
    for (const region of ending[row + 1]!)
      if (runsWithin(region) === atStart.get(region)) hidden.push(region);
  }
  return hidden;
}

/**
 * Of regions that own no pixel, those whose value shows in none of theirs. One that lies under
 * regions of its own value has lost nothing.
 */
export function findHidden(mask: PerPixelMask, covered: readonly BoxedRegion[]): BoxedRegion[] {
  const patches = covered.map((region) =>
    patchesOf(region).map((box) => ({ box, classIndex: region.classIndex })),
  );
  const hidden = new Set(findHiddenBoxes(mask, patches.flat()));
  return covered.filter((_, i) => patches[i]!.every((patch) => hidden.has(patch)));
}
