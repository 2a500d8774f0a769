const LEFT_SIDE = 8;
const SIDE_RIGHT = 9;

/** Turns two subframes, of which one is the channels' difference, into left and right. */
export function unpairStereo(first: usize, second: usize, count: usize, assignment: i32): void {
  for (const end = first + 4 * count; first < end; first += 16, second += 16) {
    const a = v128.load(first);
    const b = v128.load(second);
    if (assignment === LEFT_SIDE) v128.store(second, i32x4.sub(a, b));
    else if (assignment === SIDE_RIGHT) v128.store(first, i32x4.add(a, b));
    else {
      // The mean was rounded down.
      const right = i32x4.sub(a, i32x4.shr_s(b, 1));
      v128.store(first, i32x4.add(right, b));
      v128.store(second, right);
    }
  }
}
