import type { PixelBox } from "@tfm/dsp";
import type { PerPixelMask } from "../mask-format.js";
import { areaOf, type BoxedRegion, patchesOf } from "./boxed-region.js";
import { MOST_STEPS } from "./fill.js";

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

interface Patch {
  readonly box: PixelBox;
  readonly classIndex: number;
  /** The position of its region. */
  readonly owner: number;
}

function showsIn({ data, shape }: PerPixelMask, { box, classIndex }: Patch): boolean {
  const [left, right] = box.columns;
  for (let row = box.rows[0]; row < box.rows[1]; row++)
    for (let at = row * shape[1] + left, end = row * shape[1] + right; at < end; at++)
      if (data[at] === classIndex) return true;
  return false;
}

/**
 * As `showsIn` for each patch, where that would cost regions times pixels. The rows are read once,
 * counting the runs of each class between the boxes' edges. A class shows if the count has moved.
 */
function showInPile(
  { data, shape: [rows, columns] }: PerPixelMask,
  patches: readonly Patch[],
): boolean[] {
  // The classes' rows lie end to end on one axis, which the patches' edges cut into cells.
  const keyOf = (classIndex: number, column: number) => classIndex * (columns + 1) + column;
  const edges = new Float64Array(2 * patches.length);
  const starting = Array.from({ length: rows + 1 }, (): number[] => []);
  const ending = Array.from({ length: rows + 1 }, (): number[] => []);
  patches.forEach(({ box, classIndex }, i) => {
    edges[2 * i] = keyOf(classIndex, box.columns[0]);
    edges[2 * i + 1] = keyOf(classIndex, box.columns[1]);
    starting[box.rows[0]]!.push(i);
    ending[box.rows[1]]!.push(i);
  });
  const keys = edges.toSorted().filter((key, i, sorted) => key !== sorted[i + 1]);
  const cells = edges.map((key) => countUpTo(keys, key));
  const runs = tally(keys.length + 1);
  const runsWithin = (i: number) =>
    runs.sumBefore(cells[2 * i + 1]!) - runs.sumBefore(cells[2 * i]!);

  const atStart = new Float64Array(patches.length);
  const shows = patches.map(() => false);
  for (let row = 0; row < rows; row++) {
    for (const i of starting[row]!) atStart[i] = runsWithin(i);
    const line = data.subarray(row * columns, (row + 1) * columns);
    for (let from = 0, to = 1; from < columns; from = to++) {
      const classIndex = line[from]!;
      while (to < columns && line[to] === classIndex) to++;
      if (classIndex === 0) continue;
      const last = keyOf(classIndex, to - 1);
      let cell = countUpTo(keys, keyOf(classIndex, from));
      do runs.add(cell);
      while (cell < keys.length && keys[cell++]! <= last);
    }
    for (const i of ending[row + 1]!) shows[i] = runsWithin(i) !== atStart[i];
  }
  return shows;
}

/**
 * Of regions that own no pixel, those whose value shows in none of theirs. One that lies under
 * regions of its own value has lost nothing.
 */
export function findHidden(mask: PerPixelMask, covered: readonly BoxedRegion[]): BoxedRegion[] {
  const patches: Patch[] = [];
  covered.forEach((region, owner) => {
    for (const box of patchesOf(region))
      patches.push({ box, classIndex: region.classIndex, owner });
  });
  const isPile = areaOf(patches.map(({ box }) => box)) > MOST_STEPS * mask.data.length;
  const shows = isPile ? showInPile(mask, patches) : patches.map((patch) => showsIn(mask, patch));
  const isSeen = new Uint8Array(covered.length);
  patches.forEach(({ owner }, i) => (isSeen[owner]! |= Number(shows[i])));
  return covered.filter((_, i) => !isSeen[i]);
}
