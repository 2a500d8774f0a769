import { type OptionSchema, TfmError } from "@tfm/core";
import { fourierPower, LONGEST_TRANSFORM } from "../fourier/engine.js";
import { linearEdges } from "../fourier/frames.js";
import { automaticLength, fullBandOf } from "../segments.js";
import type { SpectrogramType } from "../spectrogram-type.js";
import {
  ENBW_POINTS,
  noiseBandwidth,
  periodicWindow,
  type SpectrogramWindow,
  unitGain,
  WINDOW_NAMES,
} from "../windows.js";

/** Options of the types that take a window. */
export interface WindowOptions {
  /** Default `hamming`. */
  readonly window: SpectrogramWindow;
  /** How far the sidelobes of `kaiser` and `chebyshev` lie below the peak, in dB. Default 60. */
  readonly windowAttenuation: number;
}

/** Options of the `stft` type. */
export interface StftOptions extends WindowOptions {
  /** In samples. */
  readonly windowLength?: number;
  /** Points of the transform: any number from the window's length up, which is the default. */
  readonly nfft?: number;
}

export const windowSchema: OptionSchema<WindowOptions> = {
  window: {
    type: "string",
    enum: WINDOW_NAMES,
    default: "hamming",
    description: "Window shape",
    alternative: {
      description: "an array of weights, or a function from a length to one",
      accepts: (value) =>
        typeof value === "function" ||
        Array.isArray(value) ||
        value instanceof Float32Array ||
        value instanceof Float64Array,
    },
  },
  windowAttenuation: {
    type: "number",
    minimum: 14,
    maximum: 300,
    default: 60,
    unit: "dB",
    description: "Sidelobe level of kaiser and chebyshev",
  },
};

/** Equivalent noise bandwidth in bins. Given weights have only their own length to measure at. */
export function windowBandwidth({ window, windowAttenuation }: WindowOptions): number {
  const length = typeof window === "object" ? window.length : ENBW_POINTS;
  return noiseBandwidth(periodicWindow(window, length, windowAttenuation));
}

function sizesOf({ window, windowLength, nfft }: StftOptions, signalLength: number) {
  const weights = typeof window === "object" ? window.length : undefined;
  const length =
    windowLength ?? weights ?? Math.min(automaticLength(signalLength), nfft ?? Infinity);
  if (weights !== undefined && weights !== length) {
    const message = `The window has ${weights} weights, but a segment has ${length} samples. Make the two agree, or pass a function as the window.`;
    throw new TfmError("invalid-option", message);
  }
  if (length > LONGEST_TRANSFORM) {
    const message = `The window would have ${length} samples, and the limit is ${LONGEST_TRANSFORM}. Set a shorter windowLength or a wider rbw.`;
    throw new TfmError("invalid-option", message);
  }
  if (nfft !== undefined && nfft < length) {
    const message = `nfft is ${nfft}, but must be at least the window's length, ${length}.`;
    throw new TfmError("invalid-option", message);
  }
  return { segmentLength: length, nfft: nfft ?? length };
}

export const stft: SpectrogramType<StftOptions> = {
  name: "stft",
  description: "Short-time Fourier transform with a chosen window length",
  options: {
    windowLength: {
      type: "integer",
      minimum: 1,
      maximum: LONGEST_TRANSFORM,
      unit: "samples",
      description: "Window length",
    },
    nfft: {
      type: "integer",
      minimum: 1,
      maximum: LONGEST_TRANSFORM,
      unit: "samples",
      description: "Points of the transform",
    },
    ...windowSchema,
  },

  analyze(options, signal) {
    const { complex = false } = signal;
    const { segmentLength, nfft } = sizesOf(options, signal.length);
    const fullBand = fullBandOf(signal);
    const step = fullBand / nfft;
    const half = Math.floor(nfft / 2);
    const [rows, firstBin] = complex ? [nfft, -half] : [half + 1, 0];
    const hasMirror = (row: number) => !complex && row > 0 && 2 * row < nfft;
    return {
      segmentLength,
      nfft,
      frequencyEdges: linearEdges(rows, firstBin * step, step, fullBand, complex),
      frequencyResolution: (windowBandwidth(options) * fullBand) / segmentLength,
      ...fourierPower(() => ({
        complex,
        nfft,
        window: unitGain(periodicWindow(options.window, segmentLength, options.windowAttenuation)),
        starts: [0],
        bins: new Int32Array(rows).map((_, row) => (row + firstBin + nfft) % nfft),
        scales: new Float64Array(rows).map((_, row) => (hasMirror(row) ? 2 : 1)),
      })),
    };
  },
};
