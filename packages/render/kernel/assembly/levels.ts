/** In memory, because V8 would rebuild a vector constant on every turn of a loop. */
const CONSTANTS = memory.data<f64>([255, 4503599627370496]);

/** The levels of two floats, each in the lowest byte of its lane. Doubles round exactly as `levelsOf` does. */
function twoLevels(from: usize, low: v128, perDb: v128, last: v128, whole: v128): v128 {
  const level = f64x2.mul(f64x2.sub(f64x2.promote_low_f32x4(v128.load64_zero(from)), low), perDb);
  // Where NaN is compared, pmax gives its first argument.
  const held = f64x2.pmin(f64x2.pmax(f64x2.splat(0), level), last);
  // Adding 2^52 moves a whole number to the lowest bits, in less time than a saturating conversion.
  return f64x2.add(f64x2.floor(held), whole);
}

function fourLevels(from: usize, low: v128, perDb: v128, last: v128, whole: v128): v128 {
  const first = inline.always(twoLevels(from, low, perDb, last, whole));
  const second = inline.always(twoLevels(from + 8, low, perDb, last, whole));
  return v128.shuffle<u32>(first, second, 0, 2, 4, 6);
}

/** `count` floats as bytes of (value − low) · perDb, held within 0 to 255. NaN gives 0. */
export function quantize(to: usize, from: usize, count: usize, low: f64, perDb: f64): void {
  const lows = f64x2.splat(low);
  const scales = f64x2.splat(perDb);
  const last = v128.load64_splat(CONSTANTS);
  const whole = v128.load64_splat(CONSTANTS, 8);
  for (const end = to + count; to < end; to += 8, from += 32) {
    const levels = i16x8.narrow_i32x4_s(
      inline.always(fourLevels(from, lows, scales, last, whole)),
      inline.always(fourLevels(from + 16, lows, scales, last, whole)),
    );
    v128.store64_lane(to, i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}
