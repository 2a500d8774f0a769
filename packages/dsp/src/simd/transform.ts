import { bluesteinFactors } from "../fourier/dft.js";
import { type Address, type Kernel, POINT } from "./kernel.js";
import type { Layout } from "./layout.js";

/** A direct pass costs its radix a point. Past this, Bluestein's two long transforms cost less. */
const LARGEST_RADIX = 127;

/** A complex transform of four frames at once. */
export interface Transform {
  /** Where the caller writes the points. A few more than the transform's size fit. */
  readonly input: Address;
  /** Returns where the spectrum is. */
  run(floats: Float32Array): Address;
}

/** e^(2πi · turns(k)) for each k, as pairs of floats. */
export function unitFactors(count: number, turns: (k: number) => number): Float32Array {
  const factors = new Float32Array(2 * count);
  for (let k = 0; k < count; k++) {
    const angle = 2 * Math.PI * turns(k);
    factors[2 * k] = Math.cos(angle);
    factors[2 * k + 1] = Math.sin(angle);
  }
  return factors;
}

/** Radices whose product is `size`, or undefined if it has too large a prime factor. */
function radicesOf(size: number): number[] | undefined {
  const radices: number[] = [];
  let rest = size;
  const take = (radix: number) => {
    for (; rest % radix === 0; rest /= radix) radices.push(radix);
  };
  take(4);
  if (rest === 2 && radices.length > 0) return radices.with(-1, 8);
  take(2);
  for (let radix = 3; radix <= LARGEST_RADIX; radix += 2) take(radix);
  return rest === 1 ? radices : undefined;
}

type Pass = (from: Address, to: Address) => void;

function planPass(
  kernel: Kernel,
  layout: Layout,
  radix: number,
  groups: number,
  stride: number,
): Pass {
  if (radix === 8) return (from, to) => kernel.radix8(from, to, stride);
  const others = radix - 1;
  const twiddles = layout.table(
    unitFactors(
      groups * others,
      (i) => (-Math.floor(i / others) * ((i % others) + 1)) / (groups * radix),
    ),
  );
  if (radix === 4) return (from, to) => kernel.radix4(from, to, groups, stride, twiddles);
  if (radix === 2) return (from, to) => kernel.radix2(from, to, groups, stride, twiddles);
  const half = others / 2;
  const roots = layout.table(
    unitFactors(half * half, (i) => ((Math.floor(i / half) + 1) * ((i % half) + 1)) / radix),
  );
  const scratch = layout.reserve(others * POINT);
  return (from, to) => kernel.radixOdd(from, to, groups, stride, twiddles, radix, roots, scratch);
}

/** Passes that bounce between two buffers. `run` starts in either and returns where it ended. */
function planPasses(kernel: Kernel, layout: Layout, size: number, radices: readonly number[]) {
  const [first, second] = [layout.reserve((size + 4) * POINT), layout.reserve((size + 4) * POINT)];
  let stride = 1;
  const passes = radices.map((radix) => {
    const pass = planPass(kernel, layout, radix, size / stride / radix, stride);
    stride *= radix;
    return pass;
  });
  const run = (start: Address): Address => {
    let from = start;
    for (const pass of passes) {
      const to = from === first ? second : first;
      pass(from, to);
      from = to;
    }
    return from;
  };
  return { input: first, run };
}

export function planTransform(kernel: Kernel, layout: Layout, size: number): Transform {
  const radices = radicesOf(size);
  if (radices) {
    const { input, run } = planPasses(kernel, layout, size, radices);
    return { input, run: () => run(input) };
  }
  const { padded, chirp, filter } = bluesteinFactors(size);
  const { input, run } = planPasses(kernel, layout, padded, radicesOf(padded)!);
  const chirpAt = layout.table(Float32Array.from(chirp));
  const filterAt = layout.table(Float32Array.from(filter));
  return {
    input,
    run(floats) {
      kernel.multiply(input, chirpAt, size, 0);
      floats.fill(0, (input + size * POINT) / 4, (input + padded * POINT) / 4);
      const spectrum = run(input);
      kernel.multiply(spectrum, filterAt, padded, 1);
      const convolved = run(spectrum);
      kernel.multiply(convolved, chirpAt, size, 1);
      return convolved;
    },
  };
}
