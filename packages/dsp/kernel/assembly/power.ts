import { add, FACTOR, imagAt, mul, PLACE, realAt, sub, VECTOR } from "./lanes";

/** Bytes of a row's entry: the byte offset of its bin (u32), then its scale (f32). */
const ROW: usize = 8;
const INFINITY_BITS = 0x7f800000;
const DECIBELS_PER_OCTAVE: f32 = 3.0103;
const DECIBELS_PER_NEPER: f32 = 8.68589;
/** In memory, because V8 would rebuild a vector constant on every turn of a loop. */
const LOG_CONSTANTS = memory.data<f32>([
  Mathf.SQRT1_2,
  1,
  DECIBELS_PER_OCTAVE / 8388608,
  DECIBELS_PER_NEPER,
  DECIBELS_PER_NEPER / 3,
  DECIBELS_PER_NEPER / 5,
  -Infinity, // Has the bits of the sign and the exponent.
]);
const FLOOR = memory.data(4);

function squared(re: v128, im: v128): v128 {
  return f32x4.add(f32x4.mul(re, re), f32x4.mul(im, im));
}

/** Writes |X|² of the bins at `places` to `power`, in order, or adds it to what is there. */
export function complexPower(places: usize, count: usize, power: usize, accumulate: bool): void {
  for (const end = places + count * PLACE; places < end; places += PLACE, power += VECTOR) {
    const bin = load<u32>(places);
    const value = inline.always(squared(realAt(bin), imagAt(bin)));
    v128.store(power, accumulate ? add(value, v128.load(power)) : value);
  }
}

/**
 * As complexPower, for 2 · count real samples that were transformed as `count` complex ones.
 * Gives 4·|X|² for bins 0 to count. `twiddles` holds e^(−πi·k/count) for k up to count / 2.
 */
export function realPower(
  places: usize,
  count: usize,
  twiddles: usize,
  power: usize,
  accumulate: bool,
): void {
  let mirror = places + count * PLACE;
  let mirrorPower = power + count * VECTOR;
  for (; places <= mirror; places += PLACE, mirror -= PLACE, twiddles += FACTOR) {
    const a = load<u32>(places),
      b = load<u32>(mirror);
    const ar = realAt(a),
      ai = imagAt(a);
    const br = realAt(b),
      bi = imagAt(b);
    const evenR = add(ar, br),
      evenI = sub(ai, bi);
    const oddR = add(ai, bi),
      oddI = sub(br, ar);
    const c = v128.load32_splat(twiddles),
      s = v128.load32_splat(twiddles, 4);
    const turnedR = sub(mul(oddR, c), mul(oddI, s)),
      turnedI = add(mul(oddR, s), mul(oddI, c));
    let low = inline.always(squared(add(evenR, turnedR), add(evenI, turnedI)));
    let high = inline.always(squared(sub(evenR, turnedR), sub(evenI, turnedI)));
    if (accumulate) {
      low = add(low, v128.load(power));
      high = add(high, v128.load(mirrorPower));
    }
    v128.store(power, low);
    v128.store(mirrorPower, high);
    power += VECTOR;
    mirrorPower -= VECTOR;
  }
}

function scaledBin(power: usize, row: usize): v128 {
  return f32x4.mul(v128.load(power + load<u32>(row)), v128.load32_splat(row, 4));
}

/** NaN and infinity have larger bit patterns than any power. */
function allFinite(largestBits: v128): bool {
  return i32x4.all_true(i32x4.lt_u(largestBits, i32x4.splat(INFINITY_BITS)));
}

/** Writes four columns of each row, `step` bytes apart. Returns whether all were finite. */
export function storePower(to: usize, step: usize, power: usize, rows: usize, count: usize): bool {
  let largest = i32x4.splat(0);
  for (const end = rows + count * ROW; rows < end; rows += ROW, to += step) {
    const value = inline.always(scaledBin(power, rows));
    largest = i32x4.max_u(largest, value);
    v128.store(to, value);
  }
  return allFinite(largest);
}

/** As storePower, in dB and not below `floor`. */
export function storeDecibels(
  to: usize,
  step: usize,
  power: usize,
  rows: usize,
  count: usize,
  floor: f32,
): bool {
  store<f32>(FLOOR, floor);
  const floors = v128.load32_splat(FLOOR);
  const sqrtHalf = v128.load32_splat(LOG_CONSTANTS);
  const one = v128.load32_splat(LOG_CONSTANTS, 4);
  const perOctave = v128.load32_splat(LOG_CONSTANTS, 8);
  const linear = v128.load32_splat(LOG_CONSTANTS, 12);
  const cubic = v128.load32_splat(LOG_CONSTANTS, 16);
  const quintic = v128.load32_splat(LOG_CONSTANTS, 20);
  const exponent = v128.load32_splat(LOG_CONSTANTS, 24);
  let largest = i32x4.splat(0);
  for (const end = rows + count * ROW; rows < end; rows += ROW, to += step) {
    const value = inline.always(scaledBin(power, rows));
    largest = i32x4.max_u(largest, value);
    // value = 2^octaves · m with m in [√½, √2), and ln m = 2·atanh t. Three terms leave 6e-6 dB.
    // The octaves stay where a float has its exponent, so they count 2^23 each.
    const octaves = v128.and(i32x4.sub(value, sqrtHalf), exponent);
    const m = i32x4.sub(value, octaves);
    const t = f32x4.div(sub(m, one), add(m, one));
    const t2 = mul(t, t);
    const series = add(mul(t2, add(mul(t2, quintic), cubic)), linear);
    const whole = mul(f32x4.convert_i32x4_s(octaves), perOctave);
    v128.store(to, f32x4.pmax(add(whole, mul(t, series)), floors));
  }
  return allFinite(largest);
}
