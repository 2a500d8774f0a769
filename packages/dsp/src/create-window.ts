import { resolveOptions } from "@tfm/core";
import { LONGEST_TRANSFORM } from "./fourier/engine.js";
import { type WindowOptions, windowSchema } from "./spectrogram-types/stft.js";
import { periodicWindow, type SpectrogramWindow, unitGain } from "./windows.js";

const SCHEMA = {
  ...windowSchema,
  length: { type: "integer", minimum: 1, maximum: LONGEST_TRANSFORM, description: "Length" },
} as const;

/**
 * The weights that tfm's own types use. They add up to 1, so that a tone keeps its amplitude.
 * `windowAttenuation` is for `kaiser` and `chebyshev`, in dB, and 60 by default.
 */
export function createWindow(
  window: SpectrogramWindow,
  length: number,
  options: { readonly windowAttenuation?: number } = {},
): Float64Array {
  const given = resolveOptions<WindowOptions & { length: number }>("createWindow", SCHEMA, {
    ...options,
    window,
    // Undefined would count as left out.
    length: Number.isFinite(length) ? length : NaN,
  });
  return unitGain(periodicWindow(given.window, given.length, given.windowAttenuation));
}
