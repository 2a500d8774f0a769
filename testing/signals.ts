/** Uniform noise in (−0.5, 0.5), the same for the same seed. */
export function noise(length: number, seed = 1): Float64Array {
  let state = (seed % 2147483646) + 1;
  return Float64Array.from(
    { length },
    () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5,
  );
}

export const largest = (values: Iterable<number>): number =>
  [...values].reduce((a, b) => Math.max(a, b), -Infinity);

/** The largest difference between two arrays: NaN if either has one, and infinite if their lengths differ. */
export function largestDifference(a: ArrayLike<number>, b: ArrayLike<number>): number {
  if (a.length !== b.length) return Infinity;
  return largest(Array.from(a, (value, i) => Math.abs(value - b[i]!)));
}

/** Where a row-major array is largest. */
export function peakOf({ data, shape }: { data: ArrayLike<number>; shape: readonly number[] }) {
  let best = 0;
  for (let i = 1; i < data.length; i++) if (data[i]! > data[best]!) best = i;
  return { row: Math.floor(best / shape[1]!), column: best % shape[1]!, value: data[best]! };
}
