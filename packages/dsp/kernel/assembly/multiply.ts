import { FACTOR, imagAt, PLACE, POINT, putProduct, realAt } from "./lanes";

/** Multiplies each point by its factor, for Bluestein's method. */
export function multiply(points: usize, factors: usize, count: usize): void {
  for (const end = points + count * POINT; points < end; points += POINT, factors += FACTOR) {
    inline.always(putProduct(points, realAt(points), imagAt(points), factors));
  }
}

/** As multiply, on the conjugates of the bins at `places`, which it so puts in order. */
export function multiplyConjugates(to: usize, places: usize, factors: usize, count: usize): void {
  for (const end = to + count * POINT; to < end; to += POINT, places += PLACE, factors += FACTOR) {
    const bin = load<u32>(places);
    inline.always(putProduct(to, realAt(bin), f32x4.neg(imagAt(bin)), factors));
  }
}
