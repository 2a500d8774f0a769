import type { OptionSchema, Problem } from "@tfm/core";
import { type FloatArray, type Signal, type SignalLike, toSignal } from "@tfm/dsp";

/** One signal, or the signals of a member that has several. */
export type MemberLike = SignalLike | readonly SignalLike[];

/** Which member an item came from. */
export interface MemberInfo {
  /** From 0, in the source. Views such as `shuffle` keep it. */
  readonly member: number;
  /** The member's name. That of a file is its path within the folder that was given. */
  readonly name: string;
}

/** Where a member's signals came from. */
export interface SignalReadInfo extends MemberInfo {
  /** In Hz, that of the first signal. */
  readonly sampleRate?: number;
  /** The absolute path, if the member is a file. */
  readonly file?: string;
  /** What was odd about the file, such as being cut short. */
  readonly problems: readonly Problem[];
}

/** How samples are given out, wherever they come from. */
export interface SampleOptions {
  /** In Hz, for signals that have none. It replaces a file's own, with a warning. */
  readonly sampleRate?: number;
  /** `single` gives Float32Array and `double` Float64Array. `same`, the default, loses nothing. */
  readonly outputDataType?: "same" | "single" | "double";
}

export const SAMPLE_OPTIONS: OptionSchema<SampleOptions> = {
  sampleRate: { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "The sample rate" },
  outputDataType: {
    type: "string",
    enum: ["same", "single", "double"],
    description: "The precision of the samples",
  },
};

function withPrecision(signal: Signal, type: SampleOptions["outputDataType"] = "same"): Signal {
  if (type === "same") return signal;
  const Floats = type === "single" ? Float32Array : Float64Array;
  const convert = (samples: FloatArray) =>
    samples instanceof Floats ? samples : new Floats(samples);
  return {
    ...signal,
    real: convert(signal.real),
    ...(signal.imag && { imag: convert(signal.imag) }),
  };
}

/** A member as a list of checked signals. Samples are copied only to change their type. */
export function signalsOf(member: MemberLike, options: SampleOptions = {}): Signal[] {
  const isList = Array.isArray(member) && typeof member[0] === "object";
  return ((isList ? member : [member]) as readonly SignalLike[]).map((signal) =>
    withPrecision(toSignal(signal, options.sampleRate), options.outputDataType),
  );
}
