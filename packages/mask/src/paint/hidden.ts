import type { PixelBox } from "@tfm/dsp";
import type { PerPixelMask } from "../mask-format.js";
import { areaOf, type BoxedRegion, patchesOf } from "./boxed-region.js";
import { MOST_STEPS } from "./fill.js";

const BLOCK_BITS = 6;
const BLOCK = 1 << BLOCK_BITS;

/** The last row in which each cell was met, and the same for blocks of them, so that long ranges are quick. */
class LastRows {
  readonly #ofCell: Int32Array;
  readonly #ofBlock: Int32Array;

  constructor(cells: number) {
    this.#ofCell = new Int32Array(cells).fill(-1);
    this.#ofBlock = new Int32Array((cells >> BLOCK_BITS) + 1).fill(-1);
  }

  meet(cell: number, row: number): void {
    this.#ofCell[cell] = this.#ofBlock[cell >> BLOCK_BITS] = row;
  }

  /** Whether any of the cells [from, to) was met in this row or a later one. */
  wasMet(from: number, to: number, row: number): boolean {
    for (let cell = from; cell < to;) {
      const isBlock = cell % BLOCK === 0 && cell + BLOCK <= to;
      if ((isBlock ? this.#ofBlock[cell >> BLOCK_BITS]! : this.#ofCell[cell]!) >= row) return true;
      cell += isBlock ? BLOCK : 1;
    }
    return false;
  }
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

/** The classes' rows lie end to end on one axis, which the patches' edges cut into cells. */
const keyOf = (classIndex: number, column: number, columns: number) =>
  classIndex * (columns + 1) + column;

/** Gives the function that notes the cells of each run of one class in a row of the mask. */
function rowMeeter(keys: Float64Array, columns: number, lastRows: LastRows) {
  // By column: the last run that started there. Most start where one did in the row before.
  const knownClasses = new Uint32Array(columns);
  const knownCells = new Uint32Array(columns);
  return (line: PerPixelMask["data"], row: number): void => {
    for (let from = 0, to = 1; from < columns; from = to++) {
      const classIndex = line[from]!;
      while (to < columns && line[to] === classIndex) to++;
      if (classIndex === 0) continue;
      if (knownClasses[from] !== classIndex) {
        knownClasses[from] = classIndex;
        knownCells[from] = countUpTo(keys, keyOf(classIndex, from, columns));
      }
      const last = keyOf(classIndex, to - 1, columns);
      let cell = knownCells[from]!;
      do lastRows.meet(cell, row);
      while (cell < keys.length && keys[cell++]! <= last);
    }
  };
}

/**
 * As `showsIn` for each patch, where that would cost regions times pixels. The rows are read once,
 * noting where each class was last met between the boxes' edges.
 */
function showInPile(
  { data, shape: [rows, columns] }: PerPixelMask,
  patches: readonly Patch[],
): boolean[] {
  const edges = new Float64Array(2 * patches.length);
  const ending = Array.from({ length: rows + 1 }, (): number[] => []);
  patches.forEach(({ box, classIndex }, i) => {
    edges[2 * i] = keyOf(classIndex, box.columns[0], columns);
    edges[2 * i + 1] = keyOf(classIndex, box.columns[1], columns);
    ending[box.rows[1]]!.push(i);
  });
  const keys = edges.toSorted().filter((key, i, sorted) => key !== sorted[i + 1]);
  const cells = edges.map((key) => countUpTo(keys, key));
  const lastRows = new LastRows(keys.length + 1);
  const meetRow = rowMeeter(keys, columns, lastRows);
  const shows = patches.map(() => false);
  for (let row = 0; row < rows; row++) {
    meetRow(data.subarray(row * columns, (row + 1) * columns), row);
    for (const i of ending[row + 1]!)
      shows[i] = lastRows.wasMet(cells[2 * i]!, cells[2 * i + 1]!, patches[i]!.box.rows[0]);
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
