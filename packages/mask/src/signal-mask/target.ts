import { quote, TfmError } from "@tfm/core";
import { type SignalInfo, type SignalLike, toSignal } from "@tfm/dsp";

/** What a signal mask is made for: a length in samples, a signal, or an open recording. */
export type MaskTarget = number | SignalLike | SignalInfo;

const axesOf = ({ sampleRate, startTime, startSample }: SignalInfo) => ({
  sampleRate,
  startTime,
  startSample,
});

/** Where a signal's samples lie. */
export interface SampleAxis {
  readonly length: number;
  readonly sampleRate: number | undefined;
  /** Of sample 0: in seconds, or in samples without a rate. */
  readonly start: number;
}

/** A target's length and start, and the sample rate that it and the mask agree on. */
export function checkedTarget(target: MaskTarget, sampleRate: number | undefined): SampleAxis {
  const given: unknown = target;
  const info = (
    typeof given === "object" && given !== null ? target : { length: given }
  ) as Exclude<MaskTarget, number>;
  // Bytes are looked at, as they may be a file's.
  const hasSamples = "real" in info || info instanceof Uint8Array;
  const signal = toSignal(
    hasSamples ? info : { ...axesOf(info as SignalInfo), real: new Float32Array(0) },
    sampleRate,
  );
  const length = hasSamples ? signal.real.length : info.length;
  if (!Number.isSafeInteger(length) || length < 0) {
    const message = `The length is ${quote(length)}, but must be a whole number of samples. Pass that, or the signal.`;
    throw new TfmError("invalid-option", message);
  }
  return {
    length,
    sampleRate: signal.sampleRate,
    start: signal.startTime ?? signal.startSample ?? 0,
  };
}
