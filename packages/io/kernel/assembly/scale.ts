/** In memory, because V8 would rebuild a vector constant on every turn of a loop. */
const CONSTANTS = memory.data<u32>([0x30000000 /* 2^-31 as a float */, 0, 0x80000000]);

function fourWords(from: usize, step: usize): v128 {
  const two = v128.load32_lane(from + step, v128.load32_zero(from), 1);
  return v128.load32_lane(from + 3 * step, v128.load32_lane(from + 2 * step, two, 2), 3);
}

/** Puts `count` floats, which lie `step` bytes apart, side by side. */
export function gatherFloats(to: usize, from: usize, step: usize, count: usize): void {
  for (const end = to + 4 * count; to < end; to += 16, from += step << 2)
    v128.store(to, inline.always(fourWords(from, step)));
}

/**
 * Writes `count` little-endian integers of `bits` bits, which lie `step` bytes apart, as floats
 * with a full scale of 1. An unsigned one stands for its distance from the middle of its range.
 */
export function scaleIntegers(
  to: usize,
  from: usize,
  step: usize,
  count: usize,
  bits: i32,
  isUnsigned: bool,
): void {
  const gain = v128.load32_splat(CONSTANTS);
  const sign = v128.load32_splat(CONSTANTS + (isUnsigned ? 8 : 4));
  for (const end = to + 4 * count; to < end; to += 16, from += step << 2) {
    const words = inline.always(fourWords(from, step));
    // At the top of its word, each has lost its neighbour's bytes, and all widths scale alike.
    const values = v128.xor(i32x4.shl(words, 32 - bits), sign);
    v128.store(to, f32x4.mul(f32x4.convert_i32x4_s(values), gain));
  }
}
