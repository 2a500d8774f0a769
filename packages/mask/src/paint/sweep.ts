import type { PixelBox, Shape } from "@tfm/dsp";

/** In a line of owners: no box is here. */
export const NOBODY = 0x7fffffff;

/**
 * Finds each pixel's owner: the first of `boxes` that holds it. Calls `visit` from row 0 up, for
 * each run of rows [from, to) whose lines of owners are all the same.
 *
 * The rows are halved again and again. A box is laid once where it spans a whole part, and passed
 * down where it does not, so it is laid at most 2·log(rows) times. Laying any number of boxes on a
 * line costs its length. So the cost is pixels + boxes · log(rows), however much they overlap.
 */
export function sweepOwners(
  boxes: readonly PixelBox[],
  [rows, columns]: Shape,
  visit: (from: number, to: number, owners: Int32Array) => void,
): void {
  const top = Int32Array.from(boxes, (box) => box.rows[0]);
  const bottom = Int32Array.from(boxes, (box) => box.rows[1]);
  const left = Int32Array.from(boxes, (box) => box.columns[0]);
  const right = Int32Array.from(boxes, (box) => box.columns[1]);
  /** A union-find forest: from a column to the next one that the current boxes have not taken. */
  const nextFree = new Int32Array(columns + 1);
  const allFree = nextFree.map((_, column) => column);
  const lineAtDepth: Int32Array[] = [];

  function findFree(start: number): number {
    let column = start;
    while (nextFree[column] !== column) column = nextFree[column] = nextFree[nextFree[column]!]!;
    return column;
  }

  function lay(spanning: readonly number[], inherited: Int32Array, depth: number): Int32Array {
    const line = (lineAtDepth[depth] ??= new Int32Array(columns));
    line.set(inherited);
    nextFree.set(allFree);
    for (const box of spanning) {
      const end = right[box]!;
      for (let column = findFree(left[box]!); column < end; column = findFree(column + 1)) {
        if (box < line[column]!) line[column] = box;
        nextFree[column] = end;
      }
    }
    return line;
  }

  function descend(
    from: number,
    to: number,
    candidates: readonly number[],
    inherited: Int32Array,
    depth: number,
  ): void {
    const spanning: number[] = [];
    const partial: number[] = [];
    for (const box of candidates) {
      if (top[box]! <= from && bottom[box]! >= to) spanning.push(box);
      else if (top[box]! < to && bottom[box]! > from) partial.push(box);
    }
    const line = spanning.length > 0 ? lay(spanning, inherited, depth) : inherited;
    if (partial.length === 0) return visit(from, to, line);
    const middle = (from + to) >>> 1;
    descend(from, middle, partial, line, depth + 1);
    descend(middle, to, partial, line, depth + 1);
  }

  descend(0, rows, [...boxes.keys()], new Int32Array(columns).fill(NOBODY), 0);
}
