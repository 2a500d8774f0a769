import { bluesteinFactors } from "../fourier/dft.js";
import { type Address, type Kernel, POINT } from "./kernel.js";
import type { Layout } from "./layout.js";

/** A direct pass costs its radix a point. Past this, Bluestein's two long transforms cost less. */
const LARGEST_RADIX = 127;

/** A complex transform of four frames at once. */
export interface Transform {
  /** Where the caller writes the points. A few more than the transform's size fit. */
  readonly input: Address;
  /** How many of them it reads. It takes the others for zeros. */
  readonly inputs: number;
  /** A table of each bin's address, and then bin 0's again. Only the bins' powers are defined. */
  readonly places: Address;
  run(floats: Float32Array): void;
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

/** The passes' radices, whose product is `size`, or undefined if it has too large a prime factor. */
function radicesOf(size: number): number[] | undefined {
  const radices: number[] = [];
  let rest = size;
  // The largest odd radix comes first, where it gains most from padding.
  for (let radix = 3; radix <= LARGEST_RADIX; radix += 2) {
    for (; rest % radix === 0; rest /= radix) radices.unshift(radix);
  }
  for (; rest % 4 === 0 && rest !== 8; rest /= 4) radices.push(4);
  if (rest === 2 || rest === 8) return [...radices, rest];
  return rest === 1 ? radices : undefined;
}

/** The point at which the passes leave a bin: its digits, in reverse. */
function positionOf(bin: number, radices: readonly number[]): number {
  let position = 0;
  for (const radix of radices) {
    position = position * radix + (bin % radix);
    bin = Math.floor(bin / radix);
  }
  return position;
}

function placeTable(layout: Layout, points: Address, size: number, radices: readonly number[]) {
  const places = new Uint32Array(size + 1);
  return layout.table(places.map((_, bin) => points + positionOf(bin % size, radices) * POINT));
}

type Pass = (points: Address) => void;

interface PassShape {
  readonly size: number;
  readonly radix: number;
  readonly stride: number;
  /** How many of a butterfly's inputs are read. Odd, if the radix is. */
  readonly taken: number;
}

function planPass(kernel: Kernel, layout: Layout, shape: PassShape): Pass {
  const { size, radix, stride, taken } = shape;
  if (radix === 2) return (points) => kernel.radix2(points, size);
  if (radix === 8) return (points) => kernel.radix8(points, size);
  const others = radix - 1;
  const twiddles = layout.table(
    unitFactors(
      stride * others,
      (i) => (-Math.floor(i / others) * ((i % others) + 1)) / (stride * radix),
    ),
  );
  if (radix === 3) return (points) => kernel.radix3(points, size, stride, twiddles);
  if (radix === 4) return (points) => kernel.radix4(points, size, stride, twiddles);
  const pairs = (taken - 1) / 2;
  const centre = taken < radix ? pairs : 0;
  const roots = layout.table(
    unitFactors(
      (others / 2) * pairs,
      (i) => ((Math.floor(i / pairs) + 1) * ((i % pairs) + 1)) / radix,
    ),
  );
  const scratch = layout.reserve(2 * pairs * POINT);
  return (points) =>
    kernel.radixOdd(points, size, stride, twiddles, radix, centre, pairs, roots, scratch);
}

/** The passes for `size` points, of which the first `filled` may be other than zero. */
function planPasses(kernel: Kernel, layout: Layout, size: number, filled: number) {
  let stride = size;
  const shapes = radicesOf(size)!.map((radix, pass): PassShape => {
    stride /= radix;
    // Only radixOdd can, and 3 has a pass of its own.
    const skipsPadding = pass === 0 && radix % 2 === 1 && radix !== 3;
    const taken = skipsPadding ? Math.min(Math.ceil(filled / stride) | 1, radix) : radix;
    return { size, radix, stride, taken };
  });
  const passes = shapes.map((shape) => planPass(kernel, layout, shape));
  return {
    inputs: shapes[0] ? shapes[0].taken * shapes[0].stride : size,
    run: (points: Address): void => {
      for (const pass of passes) pass(points);
    },
  };
}

function planBluestein(kernel: Kernel, layout: Layout, size: number): Transform {
  const { padded, chirp, filter } = bluesteinFactors(size);
  const { run } = planPasses(kernel, layout, padded, padded);
  const [input, other] = [layout.reserve(padded * POINT), layout.reserve(padded * POINT)];
  const spectrum = placeTable(layout, input, padded, radicesOf(padded)!);
  const convolved = placeTable(layout, other, padded, radicesOf(padded)!);
  const chirpAt = layout.table(Float32Array.from(chirp));
  const filterAt = layout.table(Float32Array.from(filter));
  return {
    input,
    inputs: size,
    places: placeTable(layout, input, size, [size]),
    run(floats) {
      kernel.multiply(input, chirpAt, size);
      floats.fill(0, (input + size * POINT) / 4, (input + padded * POINT) / 4);
      run(input);
      kernel.multiplyConjugates(other, spectrum, filterAt, padded);
      run(other);
      kernel.multiplyConjugates(input, convolved, chirpAt, size);
    },
  };
}

/** A transform of `size` points, of which all but the first `filled` are zeros. */
export function planTransform(
  kernel: Kernel,
  layout: Layout,
  size: number,
  filled: number,
): Transform {
  const radices = radicesOf(size);
  if (!radices) return planBluestein(kernel, layout, size);
  const { inputs, run } = planPasses(kernel, layout, size, filled);
  const input = layout.reserve((size + 4) * POINT);
  return { input, inputs, places: placeTable(layout, input, size, radices), run: () => run(input) };
}
