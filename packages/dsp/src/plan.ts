import { checkOptionNames, type Problem, quote, TfmError } from "@tfm/core";
import { otherKeys, refuseMisspelt, unusedOptions } from "@tfm/core/internal";
import { analyze } from "./analyze.js";
import { type Axes, gridOf, type MapView, shapeOf, VIEW_KEYS } from "./axes.js";
import type { Grid, Shape } from "./grid.js";
import type { TFMap } from "./map.js";
import { mapMaker } from "./map-maker.js";
import type { Normalize } from "./normalize/options.js";
import {
  resolveSpectrogram,
  type SpectrogramOptions,
  type SpectrogramRegistry,
} from "./options.js";
import type { ReadOptions } from "./pass.js";
import { coverSignal } from "./segments.js";
import {
  type Interval,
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
  /** Default `none`. */
  readonly normalize?: Normalize;
  readonly registry?: SpectrogramRegistry;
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
  /** Set if the type gives levels that are not power: the range that pictures colour. */
  readonly levelRange?: Interval;
  readonly problems: readonly Problem[];
  getShape(view?: MapView): Shape;
  getGrid(view?: MapView): Grid;
  /** The map on a view or on any grid in the same units. Pixels beyond the signal hold the floor. */
  getMap(signal: SignalLike, view?: MapView | Grid): TFMap;
  /** As `getMap`, reading only the samples that are needed, and a few at a time. */
  readMap(source: SignalSource, view?: MapView | Grid, options?: ReadOptions): Promise<TFMap>;
  /** The noise in each row of the whole map, in dB and before any `normalize`. Lowest frequency first. */
  getNoiseFloor(signal: SignalLike): Float64Array;
  /** As `getNoiseFloor`. It reads a bounded sample, once for each source and channel. */
  readNoiseFloor(
    source: SignalSource,
    options?: Pick<ReadOptions, "channel">,
  ): Promise<Float64Array>;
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

const CONTEXT_KEYS = ["sampleRate", "normalize", "registry"];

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
  const analysis = analyze(type, options, signal);
  const { segmentLength, frequencyScale = "linear" } = analysis;
  const shift = signal.sampleRate === undefined ? 0 : (signal.centerFrequency ?? 0);
  const axes: Axes = {
    signal,
    segmentLength,
    ...coverSignal(signal.length, segmentLength, options.overlap),
    frequencyEdges: analysis.frequencyEdges.map((edge) => edge + shift),
    frequencyScale,
  };

  const { levelRange, ...maps } = mapMaker(analysis, axes, options, context.normalize);
  return {
    options,
    segmentLength,
    hop: axes.hop,
    nfft: analysis.nfft,
    timeResolution: segmentLength / (signal.sampleRate ?? 1),
    frequencyResolution: analysis.frequencyResolution,
    ...(levelRange && { levelRange }),
    problems: [
      ...(analysis.problems ?? []),
      ...unusedOptions("planSpectrogram", CONTEXT_KEYS, otherKeys(context, CONTEXT_KEYS)),
    ],
    getShape: (view = {}) => shapeOf(axes, view),
    getGrid: (view = {}) => gridOf(axes, view),
    ...maps,
  };
}

const SETTING_KEYS = [...CONTEXT_KEYS, ...VIEW_KEYS];

function splitSettings(owner: string, given: (SpectrogramContext & MapView) | number) {
  const settings = named(given);
  checkOptionNames(owner, SETTING_KEYS, settings);
  const { sampleRate, normalize, registry, ...view } = settings;
  return { context: { sampleRate, normalize, registry }, view };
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
