import { clearCounts, countBytes, COUNTS, get } from "./counts";

// What PNG subtracts from a byte: nothing, its left or upper neighbour, or the mean of the two.
const NONE = 0;
const LEFT = 1;
const UP = 2;
const AVERAGE = 3;

const SAMPLED_ROWS = 8;

function predict(filter: i32, left: v128, up: v128): v128 {
  if (filter === UP) return up;
  if (filter === LEFT) return left;
  // The instruction rounds up, and PNG down.
  return v128.not(i8x16.avgr_u(v128.not(left), v128.not(up)));
}

/** Writes the filter's number, then the filtered row. */
function filterRow(to: usize, row: usize, above: usize, length: i32, filter: i32): void {
  store<u8>(to++, filter);
  if (filter === NONE) {
    memory.copy(to, row, length);
    return;
  }
  let left = i8x16.replace_lane(v128.load(row - 1), 0, 0);
  for (let i = 0; i < length; i += 16) {
    v128.store(to + i, i8x16.sub(v128.load(row + i), predict(filter, left, v128.load(above + i))));
    left = v128.load(row + i + 15);
  }
}

function isBlank(row: usize, length: i32): bool {
  let found = i8x16.splat(0);
  let i = 0;
  for (; i + 16 <= length; i += 16) found = v128.or(found, v128.load(row + i));
  while (i < length && load<u8>(row + i) === 0) i++;
  return i === length && !v128.any_true(found);
}

/** Rows of `length` bytes, as PNG stores them. They lie `step` bytes apart, which may be negative. */
export function filterRows(
  to: usize,
  top: usize,
  step: i32,
  rows: i32,
  length: i32,
  filter: i32,
): void {
  for (let row = 0; row < rows; row++, top += step, to += length + 1) {
    // The number of NONE is 0 too, so a mask's blank rows make one run.
    const isPlain = row === 0 || (filter === UP && isBlank(top, length));
    filterRow(to, top, top - step, length, isPlain ? NONE : filter);
  }
}

/** The sum of n · log n over the counts. Of two equal totals, the greater has less entropy. */
function concentration(): f32 {
  let sum: f32 = 0;
  for (let byte = 0; byte < 256; byte++) {
    const times = get(COUNTS, byte) as f32;
    if (times > 0) sum += times * Mathf.log2(times);
  }
  return sum;
}

/**
 * The filter that packs a sample of rows best. That tends to be AVERAGE for noise, NONE where much
 * of it is below the range, LEFT for steady tones and UP for clicks. `line` has room for one row.
 */
export function bestFilter(line: usize, top: usize, step: i32, rows: i32, length: i32): i32 {
  const skip = 1 + rows / SAMPLED_ROWS;
  let best = NONE;
  let most: f32 = 0;
  for (let filter = NONE; filter <= AVERAGE; filter++) {
    clearCounts();
    for (let row = 1 + skip / 2; row < rows; row += skip) {
      filterRow(line, top + row * step, top + (row - 1) * step, length, filter);
      countBytes(line + 1, line + 1 + length);
    }
    const score = concentration();
    if (score > most) {
      best = filter;
      most = score;
    }
  }
  return best;
}
