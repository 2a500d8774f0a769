/** The levels of two floats, in the lower lanes. Doubles round exactly as `levelsOf` does. */
function twoLevels(from: usize, low: v128, perDb: v128): v128 {
  const decibels = f64x2.promote_low_f32x4(v128.load64_zero(from));
  return i32x4.trunc_sat_f64x2_s_zero(f64x2.mul(f64x2.sub(decibels, low), perDb));
}

function fourLevels(from: usize, low: v128, perDb: v128): v128 {
  return i64x2.shuffle(twoLevels(from, low, perDb), twoLevels(from + 8, low, perDb), 0, 2);
}

/** `count` floats as bytes of (value − low) · perDb, held within 0 to 255. NaN gives 0. */
export function quantize(to: usize, from: usize, count: usize, low: f64, perDb: f64): void {
  const lows = f64x2.splat(low);
  const scales = f64x2.splat(perDb);
  for (const end = to + count; to < end; to += 8, from += 32) {
    const levels = i16x8.narrow_i32x4_s(
      fourLevels(from, lows, scales),
      fourLevels(from + 16, lows, scales),
    );
    v128.store64_lane(to, i8x16.narrow_i16x8_u(levels, levels), 0);
  }
}
