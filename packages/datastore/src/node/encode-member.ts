import { encodeNpy, TfmError } from "@tfm/core";
import type { FileContent } from "@tfm/core/node";
import type { Signal } from "@tfm/dsp";
import { encodeWav, type EncodeWavOptions } from "@tfm/io";

const isDouble = (signals: readonly Signal[]) =>
  signals.some(({ real }) => real instanceof Float64Array);

const unwritable = (message: string) => new TfmError("unwritable-signal", message);

function checkAlike(signals: readonly Signal[]): void {
  const { real, sampleRate } = signals[0]!;
  if (signals.some((other) => other.real.length !== real.length || other.sampleRate !== sampleRate))
    throw unwritable(
      "The member's signals differ in length or rate, so they do not fit one file. Pick one with transform.",
    );
}

/** A channel a signal. By default in floating point, so that nothing is rounded or clipped. */
export function memberToWav(
  signals: readonly Signal[],
  encoding?: EncodeWavOptions["encoding"],
): FileContent {
  checkAlike(signals);
  const { sampleRate } = signals[0]!;
  if (signals.some(({ imag }) => imag))
    throw unwritable('WAV holds no complex samples. Use outputFormat "npy".');
  if (sampleRate === undefined)
    throw unwritable('WAV needs a sample rate. Give sampleRate, or use outputFormat "npy".');
  return encodeWav(
    signals.map(({ real }) => real),
    { sampleRate, encoding: encoding ?? (isDouble(signals) ? "float64" : "float32") },
  );
}

/** Of shape (samples,) or (samples, signals), and complex if any signal is. */
export function memberToNpy(signals: readonly Signal[]): FileContent {
  checkAlike(signals);
  const { length } = signals[0]!.real;
  const isComplex = signals.some(({ imag }) => imag);
  const parts = signals.flatMap(({ real, imag }) => (isComplex ? [real, imag] : [real]));
  const data = new (isDouble(signals) ? Float64Array : Float32Array)(length * parts.length);
  parts.forEach((part, column) =>
    part?.forEach((sample, n) => (data[n * parts.length + column] = sample)),
  );
  const shape = signals.length === 1 ? [length] : [length, signals.length];
  return encodeNpy(data, shape, { complex: isComplex });
}
