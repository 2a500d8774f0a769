import { fullBandOf } from "../segments.js";
import type { SpectrogramType } from "../spectrogram-type.js";
import { stft, windowBandwidth, type WindowOptions, windowSchema } from "./stft.js";

/** Options of the `rbw` type. */
export interface RbwOptions extends WindowOptions {
  /** Resolution bandwidth, in Hz (rad/sample without a sample rate). */
  readonly rbw?: number;
}

export const rbw: SpectrogramType<RbwOptions> = {
  name: "rbw",
  description: "Short-time Fourier transform with a chosen resolution bandwidth",
  options: {
    rbw: { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "Resolution bandwidth" },
    ...windowSchema,
  },

  analyze({ rbw, ...window }, signal) {
    if (rbw === undefined) return stft.analyze(window, signal);
    const windowLength = Math.max(
      1,
      Math.round((windowBandwidth(window) * fullBandOf(signal)) / rbw),
    );
    return stft.analyze({ ...window, windowLength }, signal);
  },
};
