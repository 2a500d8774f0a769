import { quote, TfmError } from "@tfm/core";
import { type SignalInfo, type SignalLike, toSignal } from "@tfm/dsp";

/** What a signal mask is made for: a length in samples, a signal, or an open recording. */
export type MaskTarget = number | SignalLike | SignalInfo;

/** A target's length, and the sample rate that it and the mask agree on. */
export function checkedTarget(target: MaskTarget, sampleRate: number | undefined): SignalInfo {
  const given: unknown = target;
  const info = (
    typeof given === "object" && given !== null ? target : { length: given }
  ) as Exclude<MaskTarget, number>;
  const length = "real" in info ? toSignal(info).real.length : info.length;
  if (!Number.isSafeInteger(length) || length < 0) {
    const message = `The length is ${quote(length)}, but must be a whole number of samples. Pass that, or the signal.`;
    throw new TfmError("invalid-option", message);
  }
  const own = "sampleRate" in info ? info.sampleRate : undefined;
  const agreed = toSignal({ real: new Float32Array(0), sampleRate: own }, sampleRate);
  return { length, sampleRate: agreed.sampleRate };
}
