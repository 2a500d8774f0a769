import { mul, VECTOR } from "./lanes";

/**
 * Windows four frames that start `hop` bytes apart, and writes sample n of all four as one vector
 * at `to + n * step`. `length` is a multiple of 4, to which the window is padded with zeros.
 */
export function gatherFrames(
  to: usize,
  step: usize,
  from: usize,
  hop: usize,
  window: usize,
  length: usize,
): void {
  for (const end = window + length * 4; window < end; window += VECTOR) {
    const weights = v128.load(window);
    const a = mul(v128.load(from), weights);
    const b = mul(v128.load(from + hop), weights);
    const c = mul(v128.load(from + 2 * hop), weights);
    const d = mul(v128.load(from + 3 * hop), weights);
    // A 4 × 4 transpose.
    const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
    const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
    const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
    const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
    v128.store(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
    v128.store(to + step, v128.shuffle<f64>(abLow, cdLow, 1, 3));
    v128.store(to + 2 * step, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
    v128.store(to + 3 * step, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
    from += VECTOR;
    to += 4 * step;
  }
}
