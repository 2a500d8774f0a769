import { TfmError } from "@tfm/core";
import type { FloatArray } from "./signal.js";
import type { Block } from "./spectrogram-type.js";

export function firstNonFinite(values: FloatArray): number {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return i;
  return -1;
}

/** Explains why a block's power is NaN or infinite. */
export function nonFiniteError({ real, imag, start }: Block): TfmError {
  for (const samples of imag ? [real, imag] : [real]) {
    const index = firstNonFinite(samples);
    if (index >= 0) {
      return new TfmError(
        "non-finite-sample",
        `Sample ${start + index} is ${samples[index]!}, so no spectrum near it can be computed. Replace such samples, with 0 for example, or choose a time range without them.`,
      );
    }
  }
  return new TfmError(
    "non-finite-power",
    `The power after sample ${Math.max(0, start)} is not a finite number, as happens when samples are huge. Check the recording's data type, or scale the signal down.`,
  );
}
