import { TfmError } from "@tfm/core";
import type { FloatArray } from "@tfm/dsp";

/** Copies what `block` and `target` share. Each starts at its own sample of the recording. */
export function copyOverlap(
  target: FloatArray,
  start: number,
  block: FloatArray,
  blockStart: number,
): void {
  const from = Math.max(start, blockStart);
  const to = Math.min(start + target.length, blockStart + block.length);
  if (to > from) target.set(block.subarray(from - blockStart, to - blockStart), from - start);
}

export const placeOf = (sample: number, sampleRate: number): string =>
  `${(sample / sampleRate).toFixed(3)} s (sample ${sample})`;

export function damagedAt(file: string, sample: number, sampleRate: number): TfmError {
  const message = `The audio is damaged at ${placeOf(sample, sampleRate)}. Copy or export the file again, or read around that place.`;
  return new TfmError("damaged-recording", message, { file });
}
