import FFT from "fft.js";
import { toDecibels } from "../decibels.js";
import { nonFiniteError } from "../non-finite.js";
import type { Block } from "../spectrogram-type.js";
import { createDft, isPowerOfTwo } from "./dft.js";
import type { FrameSpec, PowerEngine } from "./frames.js";

/** The interleaved spectrum of the frame at an offset into a block, in a buffer that it reuses. */
type FrameTransform = (block: Block, offset: number) => Float64Array;

export function frameTransform({ nfft, complex }: FrameSpec, window: Float64Array): FrameTransform {
  if (!complex && isPowerOfTwo(nfft) && nfft >= 8) {
    const fft = new FFT(nfft);
    const [frame, spectrum] = [new Float64Array(nfft), new Float64Array(2 * nfft)];
    return ({ real }, offset) => {
      for (let n = 0; n < window.length; n++) frame[n] = real[offset + n]! * window[n]!;
      fft.realTransform(spectrum, frame);
      return spectrum;
    };
  }
  const dft = createDft(nfft);
  return ({ real, imag }, offset) => {
    for (let n = 0; n < window.length; n++) {
      dft.input[2 * n] = real[offset + n]! * window[n]!;
      if (imag) dft.input[2 * n + 1] = imag[offset + n]! * window[n]!;
    }
    return dft.run();
  };
}

/** Double precision on fft.js. Also serves single precision where there is no SIMD. */
export function scalarPower(spec: FrameSpec): PowerEngine {
  const transform = frameTransform(spec, spec.window);
  const { bins, scales } = spec;
  return (block, floor) => {
    const { columns, hop } = block;
    const power = new Float64Array(bins.length * columns);
    for (let column = 0; column < columns; column++) {
      for (const start of spec.starts) {
        const spectrum = transform(block, column * hop + start);
        let total = 0;
        for (let row = 0; row < bins.length; row++) {
          const re = spectrum[2 * bins[row]!]!;
          const im = spectrum[2 * bins[row]! + 1]!;
          const value = (re * re + im * im) * scales[row]!;
          power[row * columns + column]! += value;
          total += value;
        }
        if (!Number.isFinite(total)) throw nonFiniteError(block);
      }
    }
    return floor === undefined ? power : toDecibels(power, floor);
  };
}
