import { TfmError } from "@tfm/core";
import type { SignalInfo } from "./signal.js";

/** Keeps a product such as 0.1 · 14000 from flooring one too low. */
export const floorExactly = (value: number): number => Math.floor(value + 1e-9);

const DIVISORS = [
  [64, 2],
  [2048, 8],
  [4096, 16],
  [8192, 32],
  [16384, 64],
  [Infinity, 128],
] as const;

/** The segment length for a signal when the options give none. */
export function automaticLength(signalLength: number): number {
  return Math.ceil(signalLength / DIVISORS.find(([limit]) => signalLength < limit)![1]);
}

/** The sample rate on the frequency axis: Hz, or 2π rad/sample. */
export const fullBandOf = (signal: SignalInfo): number => signal.sampleRate ?? 2 * Math.PI;

const LONGEST_SEGMENT = 2 ** 27;

/** How segments of `length` samples cover a signal. The last one is padded with zeros. */
export function coverSignal(signalLength: number, length: number, overlap: number) {
  if (!Number.isInteger(length) || length < 1 || length > LONGEST_SEGMENT) {
    throw new TfmError(
      "invalid-option",
      `A segment would have ${length} samples, but must have 1 to ${LONGEST_SEGMENT}. Set a shorter window or time resolution.`,
    );
  }
  const shared = Math.min(floorExactly((overlap / 100) * length), length - 1);
  const hop = length - shared;
  return { hop, columns: Math.max(1, Math.ceil((signalLength - shared) / hop)) };
}
