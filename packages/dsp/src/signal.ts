import { quote, TfmError } from "@tfm/core";
import { partStart } from "@tfm/core/internal";
import { refuseFileBytes } from "./file-bytes.js";

/** Samples or map values. The type sets the precision of what is computed from them. */
export type FloatArray = Float32Array | Float64Array;

/** A half-open interval, [from, to). */
export type Interval = readonly [from: number, to: number];

/** One channel in memory. Sample n is at n / sampleRate. */
export interface Signal {
  readonly real: FloatArray;
  /** Present for complex (IQ) signals. */
  readonly imag?: FloatArray;
  /** In Hz. Without it, time is in samples and frequency in rad/sample. */
  readonly sampleRate?: number;
  /** In Hz. Shifts the frequency axis. */
  readonly centerFrequency?: number;
  /** Of sample 0, in seconds. Shifts the time axis. */
  readonly startTime?: number;
  /** In place of `startTime`, for a part of a recording that has no sample rate: where it starts, in samples. */
  readonly startSample?: number;
  /** Each sample's time in seconds, in place of a rate and a start. A spectrogram needs them even. */
  readonly times?: Float64Array;
}

type IntegerArray = Int8Array | Int16Array | Int32Array | Uint8Array | Uint16Array | Uint32Array;

/** What every function takes as a signal. Integers and plain numbers become doubles, unscaled. */
export type SignalLike = Signal | FloatArray | IntegerArray | readonly number[];

/** All that a grid needs to know about a signal. */
export interface SignalInfo {
  /** In samples of one channel. */
  readonly length: number;
  readonly complex?: boolean;
  /** In Hz. */
  readonly sampleRate?: number;
  /** In Hz. */
  readonly centerFrequency?: number;
  /** Of sample 0, in seconds. */
  readonly startTime?: number;
  /** In place of `startTime`, while there is no sample rate. */
  readonly startSample?: number;
}

/** A recording that is read by range, so that it may be of any length. */
export interface SignalSource extends SignalInfo {
  /** A path or file name, for messages. */
  readonly name: string;
  readonly channels: number;
  readonly complex: boolean;
  /** Samples [start, end) of one channel (default 0), within [0, length]. Full scale is 1, and they keep their place in time. */
  read(start: number, end: number, channel?: number): Promise<Signal>;
}

function toFloats(samples: unknown, name: string): FloatArray {
  if (samples instanceof Float32Array || samples instanceof Float64Array) return samples;
  refuseFileBytes(samples);
  const isList = Array.isArray(samples) || (ArrayBuffer.isView(samples) && "length" in samples);
  const numbers = isList ? Array.from(samples as ArrayLike<unknown>) : [samples];
  if (isList && numbers.every((sample) => typeof sample === "number"))
    return Float64Array.from(numbers);
  throw new TfmError(
    "invalid-signal",
    `${name} is ${quote(samples)}. Pass a Float32Array, a Float64Array or a list of numbers.`,
  );
}

/** How far a time may lie from an even grid, in steps. Times in text files are rounded. */
const TIME_TOLERANCE = 0.01;

function evenTimes(times: Float64Array): Pick<Signal, "sampleRate" | "startTime"> {
  const startTime = times[0]!;
  const step = (times.at(-1)! - startTime) / (times.length - 1);
  const odd = times.findIndex(
    (time, n) => !(Math.abs(time - startTime - n * step) <= TIME_TOLERANCE * step),
  );
  if (odd < 0) return { sampleRate: Number((1 / step).toPrecision(12)), startTime };
  const message = `The signal's times are not evenly spaced: sample ${odd} is at ${times[odd]!} s. A spectrogram needs one sample rate, so resample the signal first.`;
  throw new TfmError("uneven-times", message);
}

/** The rate that two places agree on. Either may be silent. */
export function agreedSampleRate(
  own: number | undefined,
  given: number | undefined,
): number | undefined {
  const rate = own ?? given;
  if (rate !== undefined && !(Number.isFinite(rate) && rate > 0)) {
    const message = `sampleRate is ${quote(rate)}, but must be a positive number of Hz.`;
    throw new TfmError("invalid-option", message);
  }
  if (own !== undefined && given !== undefined && own !== given) {
    throw new TfmError(
      "sample-rate-conflict",
      `The signal's sample rate is ${own} Hz, but sampleRate is ${given}. Leave one out, or make them equal.`,
    );
  }
  return rate;
}

/** Any accepted form of a signal as a checked `Signal`. Float samples are not copied. */
export function toSignal(signal: SignalLike, sampleRate?: number): Signal {
  const given: unknown = signal;
  const parts: Partial<Signal> =
    typeof given === "object" && given !== null && "real" in given ? (signal as Signal) : {};
  const real = toFloats(parts.real ?? signal, "The signal");
  const imag = parts.imag && toFloats(parts.imag, "The signal's imag");
  if (imag && imag.length !== real.length) {
    const message = `The signal has ${real.length} real and ${imag.length} imaginary samples. Give as many of each.`;
    throw new TfmError("invalid-signal", message);
  }
  const { sampleRate: own, startTime } = parts.times ? evenTimes(parts.times) : parts;
  const rate = agreedSampleRate(own, sampleRate);
  return {
    real,
    ...(imag && { imag }),
    ...(rate !== undefined && { sampleRate: rate }),
    ...partStart({ sampleRate: rate, startTime, startSample: parts.startSample }, 0),
    ...(parts.centerFrequency !== undefined && { centerFrequency: parts.centerFrequency }),
  };
}

/** A signal's description, from the signal itself, a description, or its length in samples. */
export function toSignalInfo(
  signal: SignalLike | SignalInfo | number,
  sampleRate?: number,
): SignalInfo {
  if (typeof signal === "number") return toSignalInfo({ length: signal }, sampleRate);
  if ("real" in signal) {
    const { real, imag, ...axes } = toSignal(signal, sampleRate);
    return toSignalInfo({ length: real.length, complex: imag !== undefined, ...axes });
  }
  refuseFileBytes(signal);
  const info: SignalInfo = signal;
  const rate = agreedSampleRate(info.sampleRate, sampleRate);
  return {
    length: info.length,
    complex: info.complex ?? false,
    sampleRate: rate,
    centerFrequency: info.centerFrequency,
    startTime: info.startTime ?? (info.startSample && info.startSample / (rate ?? 1)),
  };
}

/** Zeros in the precision of `like`. */
export function floatsLike(like: FloatArray, length: number): FloatArray {
  return like instanceof Float32Array ? new Float32Array(length) : new Float64Array(length);
}
