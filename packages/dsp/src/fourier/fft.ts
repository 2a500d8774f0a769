import { quote, TfmError } from "@tfm/core";
import { createDft } from "./dft.js";
import { LONGEST_TRANSFORM } from "./engine.js";

/** A forward transform. Shorter input is padded with zeros. The result is the caller's to keep. */
export type Fft = (
  real: ArrayLike<number>,
  imag?: ArrayLike<number>,
) => { real: Float64Array; imag: Float64Array };

/** X[k] = Σ x[n] · exp(−2πi·kn / size), unscaled and in double precision, for any size. */
export function createFft(size: number): Fft {
  if (!Number.isInteger(size) || size < 1 || size > LONGEST_TRANSFORM) {
    const message = `A transform's size is ${quote(size)}, but must be a whole number from 1 to ${LONGEST_TRANSFORM}.`;
    throw new TfmError("invalid-argument", message);
  }
  const dft = createDft(size);
  return (real, imag) => {
    if (real.length > size || (imag && imag.length !== real.length)) {
      const message = `A transform of ${size} points takes up to as many samples, and imag as long as real. It got ${real.length}${imag ? ` and ${imag.length}` : ""}.`;
      throw new TfmError("invalid-argument", message);
    }
    for (let n = 0; n < real.length; n++) {
      dft.input[2 * n] = real[n]!;
      dft.input[2 * n + 1] = imag ? imag[n]! : 0;
    }
    dft.input.fill(0, 2 * real.length);
    const points = dft.run();
    const spectrum = { real: new Float64Array(size), imag: new Float64Array(size) };
    for (let k = 0; k < size; k++) {
      spectrum.real[k] = points[2 * k]!;
      spectrum.imag[k] = points[2 * k + 1]!;
    }
    return spectrum;
  };
}
