import FFT from "fft.js";

/**
 * A forward transform in double precision. The caller fills `input` with interleaved complex
 * points, and `run` returns the spectrum in a buffer that it reuses.
 */
export interface Dft {
  readonly input: Float64Array;
  run(): Float64Array;
}

export const isPowerOfTwo = (size: number): boolean => size > 1 && (size & (size - 1)) === 0;

/**
 * Bluestein's method writes a transform of any size as a convolution of `padded` points:
 * X = chirp · conj(FFT(conj(FFT(x · chirp)) · filter)).
 */
export function bluesteinFactors(size: number) {
  const padded = 2 ** Math.ceil(Math.log2(2 * size));
  const chirp = new Float64Array(2 * size);
  const dft = createDft(padded);
  for (let k = 0; k < size; k++) {
    // Reduced first, as a large angle would lose digits.
    const angle = (Math.PI * ((k * k) % (2 * size))) / size;
    const [re, im] = [Math.cos(angle), -Math.sin(angle)];
    const mirror = (padded - k) % padded;
    chirp[2 * k] = re;
    chirp[2 * k + 1] = im;
    dft.input[2 * k] = dft.input[2 * mirror] = re / padded;
    dft.input[2 * k + 1] = dft.input[2 * mirror + 1] = im / padded;
  }
  return { padded, chirp, filter: dft.run() };
}

/** to = factors · from, with `from` conjugated if `sign` is −1. */
function multiply(to: Float64Array, from: Float64Array, factors: Float64Array, sign: 1 | -1): void {
  for (let i = 0; i < factors.length; i += 2) {
    const re = from[i]!;
    const im = sign * from[i + 1]!;
    to[i] = re * factors[i]! - im * factors[i + 1]!;
    to[i + 1] = re * factors[i + 1]! + im * factors[i]!;
  }
}

export function createDft(size: number): Dft {
  const input = new Float64Array(2 * size);
  const output = new Float64Array(2 * size);
  if (isPowerOfTwo(size)) {
    const fft = new FFT(size);
    return {
      input,
      run() {
        fft.transform(output, input);
        return output;
      },
    };
  }
  const { padded, chirp, filter } = bluesteinFactors(size);
  const inner = createDft(padded);
  return {
    input,
    run() {
      multiply(inner.input.fill(0, 2 * size), input, chirp, 1);
      multiply(inner.input, inner.run(), filter, -1);
      multiply(output, inner.run(), chirp, -1);
      return output;
    },
  };
}
