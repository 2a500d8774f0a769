import { checkOptionNames, type Problem, quote, type TaskOptions, TfmError } from "@tfm/core";
import { otherKeys, refuseMisspelt, unusedOptions } from "@tfm/core/internal";
import { type Axes, gridOf, type MapView, shapeOf, VIEW_KEYS } from "./axes.js";
import type { Grid, Shape } from "./grid.js";
import type { TFMap } from "./map.js";
import { type MapBuilder, mapBuilder } from "./map-builder.js";
import {
  resolveSpectrogram,
  type SpectrogramOptions,
  type SpectrogramRegistry,
} from "./options.js";
import { checkReading, inSameUnits } from "./read-checks.js";
import { coverSignal } from "./segments.js";
import {
  type FloatArray,
  type SignalInfo,
  type SignalLike,
  type SignalSource,
  toSignal,
  toSignalInfo,
} from "./signal.js";

/** What a spectrogram may need beside its options and its signal. */
export interface SpectrogramContext {
  /** In Hz, for a signal that does not carry its own. There is no default. */
  readonly sampleRate?: number;
  readonly registry?: SpectrogramRegistry;
}

/** How a recording is read. */
export interface ReadOptions extends TaskOptions {
  /** From 0, which is the default. */
  readonly channel?: number;
  /** The data of a map that is no longer needed. If it fits, the new map takes over its memory. */
  readonly reuse?: FloatArray;
}

/** Spectrogram options resolved for one signal. Making it computes no FFT. */
export interface SpectrogramPlan {
  /** With their defaults. */
  readonly options: SpectrogramOptions;
  /** Samples behind one column. */
  readonly segmentLength: number;
  /** Samples from one column to the next. */
  readonly hop: number;
  /** Points of the transform, if the type has one. */
  readonly nfft: number | undefined;
  /** A segment's duration, in seconds (samples without a sample rate). */
  readonly timeResolution: number;
  /** The window's equivalent noise bandwidth, in Hz (rad/sample without a sample rate). */
  readonly frequencyResolution: number;
  readonly problems: readonly Problem[];
  getShape(view?: MapView): Shape;
  getGrid(view?: MapView): Grid;
  /** The map on a view or on any grid in the same units. Pixels beyond the signal hold the floor. */
  getMap(signal: SignalLike, view?: MapView | Grid): TFMap;
  /** As `getMap`, reading only the samples that are needed, and a few at a time. */
  readMap(source: SignalSource, view?: MapView | Grid, options?: ReadOptions): Promise<TFMap>;
}

function checkSignal({ length, centerFrequency = 0 }: SignalInfo): void {
  if (length === 0)
    throw new TfmError(
      "empty-signal",
      "The signal has no samples. A spectrogram needs at least one.",
    );
  if (!Number.isSafeInteger(length) || length < 0) {
    throw new TfmError(
      "invalid-signal",
      `The signal's length is ${quote(length)}, but must be a whole number of samples.`,
    );
  }
  if (!Number.isFinite(centerFrequency)) {
    throw new TfmError(
      "invalid-signal",
      `centerFrequency is ${quote(centerFrequency)}, but must be a number of Hz.`,
    );
  }
}

function checkSameSignal(planned: SignalInfo, given: SignalInfo): void {
  if (planned.length === given.length && planned.complex === given.complex) return;
  const describe = ({ length, complex }: SignalInfo) =>
    `${length} ${complex ? "complex" : "real"} samples`;
  const message = `The plan is for ${describe(planned)}, but the signal has ${describe(given)}. Make a plan for each signal.`;
  throw new TfmError("invalid-signal", message);
}

async function readSteps(
  builder: MapBuilder,
  source: SignalSource,
  { channel, abortSignal, onProgress }: ReadOptions,
): Promise<TFMap> {
  const { steps } = builder;
  const read = (index: number) => {
    const samples = steps[index] && source.read(...steps[index].samples, channel);
    // If the work stops before this read is awaited, its failure must not go unhandled.
    samples?.catch(() => undefined);
    return samples;
  };
  let next = read(0);
  for (const [index, step] of steps.entries()) {
    const samples = await next!;
    abortSignal?.throwIfAborted();
    next = read(index + 1);
    try {
      builder.add(step, samples);
    } catch (cause) {
      throw cause instanceof TfmError
        ? new TfmError(cause.code, cause.detail, { file: source.name, cause })
        : cause;
    }
    onProgress?.((index + 1) / steps.length);
  }
  return builder.finish();
}

const CONTEXT_KEYS = ["sampleRate", "registry"];

/** A number alone is the sample rate, as in MATLAB. */
const named = <Settings>(settings: Settings | number) =>
  (typeof settings === "number" ? { sampleRate: settings } : settings) as Settings;

/** Resolves options for a signal, its description, or its length in samples. A number as `settings` is the sample rate. */
export function planSpectrogram(
  spectrogramOptions: SpectrogramOptions,
  signalOrLength: SignalLike | SignalInfo | number,
  settings: SpectrogramContext | number = {},
): SpectrogramPlan {
  const context = named(settings);
  refuseMisspelt("planSpectrogram", CONTEXT_KEYS, context);
  const { type, options } = resolveSpectrogram(spectrogramOptions, context.registry);
  const signal = toSignalInfo(signalOrLength, context.sampleRate);
  checkSignal(signal);
  const analysis = type.analyze(options, signal);
  const { segmentLength, frequencyScale = "linear" } = analysis;
  const shift = signal.sampleRate === undefined ? 0 : (signal.centerFrequency ?? 0);
  const axes: Axes = {
    signal,
    segmentLength,
    ...coverSignal(signal.length, segmentLength, options.overlap),
    frequencyEdges: analysis.frequencyEdges.map((edge) => edge + shift),
    frequencyScale,
  };

  function builderFor(
    given: SignalLike | SignalInfo,
    view: MapView | Grid = {},
    reuse?: FloatArray,
  ): MapBuilder {
    checkSameSignal(signal, toSignalInfo(given, signal.sampleRate));
    return mapBuilder(
      analysis,
      axes,
      options,
      "timeEdges" in Object(view)
        ? inSameUnits(view as Grid, signal)
        : gridOf(axes, view as MapView),
      reuse,
    );
  }

  return {
    options,
    segmentLength,
    hop: axes.hop,
    nfft: analysis.nfft,
    timeResolution: segmentLength / (signal.sampleRate ?? 1),
    frequencyResolution: analysis.frequencyResolution,
    problems: [
      ...(analysis.problems ?? []),
      ...unusedOptions("planSpectrogram", CONTEXT_KEYS, otherKeys(context, CONTEXT_KEYS)),
    ],
    getShape: (view = {}) => shapeOf(axes, view),
    getGrid: (view = {}) => gridOf(axes, view),
    getMap(given, view) {
      const whole = toSignal(given);
      const builder = builderFor(whole, view);
      for (const step of builder.steps) {
        builder.add(step, {
          real: whole.real.subarray(...step.samples),
          imag: whole.imag?.subarray(...step.samples),
        });
      }
      return builder.finish();
    },
    async readMap(source, view = {}, readOptions = {}) {
      checkReading(view as MapView, readOptions);
      return readSteps(builderFor(source, view, readOptions.reuse), source, readOptions);
    },
  };
}

const SETTING_KEYS = [...CONTEXT_KEYS, ...VIEW_KEYS];

function splitSettings(owner: string, given: (SpectrogramContext & MapView) | number) {
  const settings = named(given);
  checkOptionNames(owner, SETTING_KEYS, settings);
  const { sampleRate, registry, ...view } = settings;
  return { context: { sampleRate, registry }, view };
}

/** The spectrogram of a signal, with its grid. A Float32Array takes the fast, single-precision path. A number as `settings` is the sample rate. */
export function getTFMap(
  options: SpectrogramOptions,
  signal: SignalLike,
  settings: (SpectrogramContext & MapView) | number = {},
): TFMap {
  const { context, view } = splitSettings("getTFMap", settings);
  const samples = toSignal(signal);
  return planSpectrogram(options, samples, context).getMap(samples, view);
}

/** The shape that `getTFMap` would give, from a signal, its description or its length alone. */
export function getTFMapSize(
  options: SpectrogramOptions,
  signal: SignalLike | SignalInfo | number,
  settings: (SpectrogramContext & MapView) | number = {},
): Shape {
  const { context, view } = splitSettings("getTFMapSize", settings);
  return planSpectrogram(options, signal, context).getShape(view);
}
