import { quote, TfmError } from "@tfm/core";
import { createDft } from "./fourier/dft.js";

export const WINDOW_NAMES = [
  "hamming",
  "hann",
  "blackmanharris",
  "flattop",
  "rectangular",
  "kaiser",
  "chebyshev",
] as const;

/** A window's name, its weights, or a function from a length to weights. */
export type SpectrogramWindow =
  | (typeof WINDOW_NAMES)[number]
  | readonly number[]
  | Float32Array
  | Float64Array
  | ((length: number) => ArrayLike<number>);

const COSINE_TERMS = {
  hamming: [0.54, 0.46],
  hann: [0.5, 0.5],
  blackmanharris: [0.35875, 0.48829, 0.14128, 0.01168],
  flattop: [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368],
  rectangular: [1],
};

/** The height of a rectangular window's first sidelobe: −13.26 dB. */
const SINC_SIDELOBE = 0.217234;

/** The length at which a window's equivalent noise bandwidth is measured. */
export const ENBW_POINTS = 1000;

const sum = (values: Float64Array) => values.reduce((total, value) => total + value, 0);

function cosineSum(terms: readonly number[], length: number): Float64Array {
  return new Float64Array(length).map((_, n) => {
    const angle = (2 * Math.PI * n) / (length - 1) - Math.PI;
    let weight = terms[0]!;
    for (let k = 1; k < terms.length; k++) weight += terms[k]! * Math.cos(k * angle);
    return weight;
  });
}

/** The modified Bessel function I₀, by its power series. */
function besselI0(x: number): number {
  let total = 1;
  for (let k = 1, term = 1; term > total * Number.EPSILON; k++) {
    term *= (x / (2 * k)) ** 2;
    total += term;
  }
  return total;
}

/** A symmetric Kaiser window. */
export function kaiser(length: number, beta: number): Float64Array {
  if (length === 1) return Float64Array.of(1);
  const peak = besselI0(beta);
  return new Float64Array(length).map(
    (_, n) => besselI0(beta * Math.sqrt(1 - ((2 * n) / (length - 1) - 1) ** 2)) / peak,
  );
}

/** Solves sinh β / β = the sidelobes' drop from a rectangle's. The filter designers' formula is for another level. */
function kaiserBeta(attenuation: number): number {
  const drop = SINC_SIDELOBE * 10 ** (attenuation / 20);
  let [low, high] = [0, 64];
  while (high - low > 1e-12) {
    const beta = (low + high) / 2;
    if (Math.sinh(beta) / beta < drop) low = beta;
    else high = beta;
  }
  return low;
}

/** A symmetric Dolph-Chebyshev window: the inverse transform of a Chebyshev polynomial. */
function chebyshev(length: number, attenuation: number): Float64Array {
  const order = length - 1;
  const scale = Math.cosh(Math.acosh(10 ** (attenuation / 20)) / order);
  const dft = createDft(length);
  for (let k = 0; k < length; k++) {
    const x = scale * Math.cos((Math.PI * k) / length);
    const height =
      Math.abs(x) <= 1
        ? Math.cos(order * Math.acos(x))
        : Math.sign(x) ** order * Math.cosh(order * Math.acosh(Math.abs(x)));
    const delay = (Math.PI * k * order) / length;
    dft.input[2 * k] = height * Math.cos(delay);
    dft.input[2 * k + 1] = height * Math.sin(delay);
  }
  return dft.run().filter((_, i) => i % 2 === 0);
}

function customWindow(weights: ArrayLike<number> | undefined, length: number): Float64Array {
  const window = Float64Array.from(weights ?? []);
  if (window.length !== length) {
    const message = `The window has ${window.length} weights where ${length} are needed. Make the two agree.`;
    throw new TfmError("invalid-option", message);
  }
  const total = sum(window);
  if (!Number.isFinite(total) || total === 0) {
    const message = `The window's weights add up to ${quote(total)}. Power is divided by their sum, so it must be finite and not 0.`;
    throw new TfmError("invalid-option", message);
  }
  return window;
}

/** Named windows are periodic: a symmetric one of one more point, without its last. */
export function periodicWindow(
  window: SpectrogramWindow,
  length: number,
  attenuation: number,
): Float64Array {
  if (typeof window === "function") return customWindow(window(length), length);
  if (typeof window !== "string") return customWindow(window, length);
  if (length === 1) return Float64Array.of(1);
  if (window === "kaiser") return kaiser(length + 1, kaiserBeta(attenuation)).slice(0, length);
  // Left symmetric: without its last point, the sidelobes would stand up to 4 dB above their level.
  if (window === "chebyshev") return chebyshev(length, attenuation);
  return cosineSum(COSINE_TERMS[window], length + 1).slice(0, length);
}

/** Equivalent noise bandwidth in bins: n · Σw² / (Σw)². */
export function noiseBandwidth(window: Float64Array): number {
  return (window.length * sum(window.map((weight) => weight * weight))) / sum(window) ** 2;
}

/** The window divided by its sum, so that a tone keeps its amplitude. */
export function unitGain(window: Float64Array): Float64Array {
  const total = sum(window);
  return window.map((weight) => weight / total);
}
