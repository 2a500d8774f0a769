import { checkOptionNames, count, resolveOptions, TfmError } from "@tfm/core";
import { frameStarts, partStart, SPACING_OPTIONS } from "@tfm/core/internal";
import { type FloatArray, floatsLike, type Signal, type SignalLike, toSignal } from "./signal.js";

/** Where frames lie, in samples. */
export interface FrameSpacing {
  /** Shared by neighbouring frames. Default 0. */
  readonly overlapLength?: number;
  /** Skipped between frames. Default 0. */
  readonly underlapLength?: number;
  /** Where the first frame starts, from 0, which is the default. */
  readonly initialIndex?: number;
}

/** How a signal is cut into frames. */
export interface FrameSignalOptions extends FrameSpacing {
  /** A weight for each sample of a frame. */
  readonly window?: ArrayLike<number>;
  /** Samples that come before the signal: the `finalCondition` of the call before. */
  readonly initialCondition?: SignalLike;
  /** What becomes of a last frame that the signal does not fill. Default `drop`. */
  readonly incompleteFrameRule?: "drop" | "zeropad";
}

/** A signal's frames, a row each. */
export interface SignalFrames {
  readonly data: FloatArray;
  /** Present for complex signals. */
  readonly imag?: FloatArray;
  readonly shape: readonly [frames: number, frameLength: number];
  /** Of each frame's first sample: in seconds, or in samples without a sample rate. */
  readonly startTimes: Float64Array;
  /** The samples of the dropped frame. */
  readonly finalCondition: Signal;
  /** The `initialIndex` for the samples that follow. */
  readonly finalIndex: number;
}

const SCHEMA = {
  ...SPACING_OPTIONS,
  incompleteFrameRule: { type: "string", enum: ["drop", "zeropad"], description: "The last frame" },
} as const;

function joined(head: Signal, signal: Signal): Signal {
  const before = head.real.length;
  const join = (first: FloatArray | undefined, second: FloatArray | undefined) => {
    const both = floatsLike(signal.real, before + signal.real.length);
    both.set(first ?? []);
    both.set(second ?? [], before);
    return both;
  };
  const { startTime, startSample, ...rest } = signal;
  const imag = (head.imag ?? signal.imag) && join(head.imag, signal.imag);
  return {
    ...rest,
    ...partStart(signal, -before),
    real: join(head.real, signal.real),
    ...(imag && { imag }),
  };
}

function checkedWindow(window: ArrayLike<number>, frameLength: number): Float64Array {
  const weights = Float64Array.from(window);
  if (weights.length === frameLength && weights.every(Number.isFinite)) return weights;
  throw new TfmError(
    "invalid-option",
    `frameSignal: window must be ${count(frameLength, "number")}, one for each sample of a frame.`,
  );
}

/** Cuts a signal into frames of `frameLength` samples, as MATLAB's `framesig` does. */
export function frameSignal(
  signal: SignalLike,
  frameLength: number,
  options: FrameSignalOptions = {},
): SignalFrames {
  checkOptionNames("frameSignal", [...Object.keys(SCHEMA), "window", "initialCondition"], options);
  const { window, initialCondition, ...plain } = options;
  resolveOptions("frameSignal", SCHEMA, plain);
  const whole = initialCondition
    ? joined(toSignal(initialCondition), toSignal(signal))
    : toSignal(signal);
  const { real, imag, startTime, startSample, ...axes } = whole;
  const { starts, next } = frameStarts(
    "frameSignal",
    real.length,
    frameLength,
    plain,
    plain.incompleteFrameRule === "zeropad",
  );
  const weights = window && checkedWindow(window, frameLength);

  function framed(samples: FloatArray): FloatArray {
    const frames = floatsLike(samples, starts.length * frameLength);
    starts.forEach((start, frame) =>
      frames.set(samples.subarray(start, start + frameLength), frame * frameLength),
    );
    if (weights) for (let i = 0; i < frames.length; i++) frames[i]! *= weights[i % frameLength]!;
    return frames;
  }

  const rest = plain.incompleteFrameRule === "zeropad" ? Math.max(next, real.length) : next;
  return {
    data: framed(real),
    ...(imag && { imag: framed(imag) }),
    shape: [starts.length, frameLength],
    startTimes: Float64Array.from(
      starts,
      (start) => (startTime ?? startSample ?? 0) + start / (axes.sampleRate ?? 1),
    ),
    finalCondition: {
      ...axes,
      ...partStart(whole, rest),
      real: real.slice(rest),
      ...(imag && { imag: imag.slice(rest) }),
    },
    finalIndex: Math.max(0, next - real.length),
  };
}
