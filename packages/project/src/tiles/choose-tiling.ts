import { TfmError } from "@tfm/core";
import {
  type Interval,
  type Limits,
  listSpectrogramTypes,
  planSpectrogram,
  type Shape,
  type SpectrogramOptions,
  type SpectrogramRegistry,
  spectrogramSchema,
} from "@tfm/dsp";
import { suggestSpectrogram } from "@tfm/mask";
import type { RatedSignal, Tiling } from "./tiling.js";

/** What the user may say about tiles. */
export interface TilingOptions {
  /** By default a Hann `stft` that suits the regions. Samples are those of the highest rate. */
  readonly spectrogram?: SpectrogramOptions;
  /** A tile's duration in seconds. By default one that suits the regions. */
  readonly tile?: number;
  /** The percentage of a tile that the next one shares. Default 0. */
  readonly tileOverlap?: number;
  /** [rows, columns] of every tile. */
  readonly size?: Shape;
  /** In Hz, and in baseband for radio. */
  readonly band?: Interval;
  readonly registry?: SpectrogramRegistry;
}

const USUAL_COLUMNS = 512;
const LARGEST_TILE = 2 ** 26;

function schemaOf({ type }: SpectrogramOptions, registry?: SpectrogramRegistry) {
  return spectrogramSchema(listSpectrogramTypes(registry).find(({ name }) => name === type)!);
}

/** The next of 1, 2, 5, 10 and so on, over about 512 columns and twice all but the longest regions. */
function suggestDuration(regions: readonly Limits[], columnDuration: number): number {
  const durations = Float64Array.from(regions, ({ time }) => time[1] - time[0]).sort();
  const long = durations[Math.floor(0.9 * durations.length)] ?? 0;
  const least = Math.min(
    Math.max(2 * long, 0.7 * USUAL_COLUMNS * columnDuration),
    4 * USUAL_COLUMNS * columnDuration,
  );
  const decade = 10 ** Math.floor(Math.log10(least));
  return Number(([1, 2, 5, 10].find((step) => step * decade >= least)! * decade).toPrecision(1));
}

/** An automatic window follows the signal's length, and so would differ between recordings. */
function pinAutomaticOptions(
  options: SpectrogramOptions,
  signal: RatedSignal,
  registry?: SpectrogramRegistry,
): SpectrogramOptions {
  const plan = planSpectrogram(options, signal, { registry });
  const schema = schemaOf(plan.options, registry);
  const resolved = Object.entries({
    windowLength: plan.segmentLength,
    timeResolution: plan.timeResolution,
    rbw: plan.frequencyResolution,
  });
  return { ...Object.fromEntries(resolved.filter(([name]) => name in schema)), ...plan.options };
}

/** The signal that tiles are planned for: as fast and as long as any, and complex if one is. */
function widestSignal(signals: readonly RatedSignal[]) {
  const sampleRate = signals.reduce((most, signal) => Math.max(most, signal.sampleRate), 0);
  const complex = signals.some((signal) => signal.complex);
  return {
    sampleRate,
    complex,
    /** In seconds. */
    longest: signals.reduce((most, signal) => Math.max(most, signal.length / signal.sampleRate), 0),
    lasting: (seconds: number): RatedSignal => ({
      length: Math.max(1, Math.round(seconds * sampleRate)),
      sampleRate,
      complex,
    }),
  };
}

/** The spectrogram, and a tile's duration in seconds: as given, or else to suit the regions. */
function chooseResolution(
  { sampleRate, longest, lasting }: ReturnType<typeof widestSignal>,
  regions: readonly Limits[],
  options: TilingOptions,
): { spectrogram: SpectrogramOptions; tile: number } {
  const { registry } = options;
  const suggested = suggestSpectrogram(
    regions,
    lasting(Math.min(longest, options.tile ?? Infinity)),
  );
  const given = options.spectrogram ?? suggested;
  const hopOf = (spectrogram: SpectrogramOptions) =>
    planSpectrogram(spectrogram, lasting(longest), { registry }).hop / sampleRate;
  const tile =
    options.tile ??
    Math.min(suggestDuration(regions, Math.min(hopOf(given), 8 * hopOf(suggested))), longest);
  return { spectrogram: pinAutomaticOptions(given, lasting(tile), registry), tile };
}

function checkTileSize(shape: Shape): void {
  if (shape[0] * shape[1] <= LARGEST_TILE) return;
  const message = `A tile of ${shape.join(" × ")} pixels is too large. Shorten it with --tile, or shrink it with --size.`;
  throw new TfmError("map-too-large", message);
}

/** One spectrogram and one grid for all recordings, at the highest of their rates. */
export function chooseTiling(
  signals: readonly RatedSignal[],
  regions: readonly Limits[],
  options: TilingOptions,
): { spectrogram: SpectrogramOptions; tiling: Tiling } {
  const { size, band, registry, tileOverlap = 0 } = options;
  const widest = widestSignal(signals);
  const { sampleRate, complex } = widest;
  const { spectrogram, tile } = chooseResolution(widest, regions, options);
  const plan = planSpectrogram(spectrogram, widest.lasting(tile), { registry });
  const step = plan.hop / sampleRate;
  const wholeColumns = (seconds: number) => Math.max(1, Math.round(seconds / step));
  const shape = size ?? ([plan.getShape({ band })[0], wholeColumns(tile)] as const);
  checkTileSize(shape);

  const grid = plan.getGrid({ band, size, columns: [0, 1] });
  const isNative =
    !size &&
    signals.every(
      (signal) => signal.sampleRate === sampleRate && Boolean(signal.complex) === complex,
    );
  const stride = tile * (1 - tileOverlap / 100);
  const times = isNative
    ? { origin: grid.timeEdges[0]!, duration: shape[1] * step, stride: wholeColumns(stride) * step }
    : { origin: 0, duration: tile, stride };
  const rows = { frequencyEdges: [...grid.frequencyEdges], frequencyScale: grid.frequencyScale };
  return { spectrogram, tiling: { sampleRate, complex, isNative, ...times, shape, ...rows } };
}

/** The options for a recording at another rate, so that its window lasts as long. */
export function atRate(
  options: SpectrogramOptions,
  from: number,
  to: number,
  registry?: SpectrogramRegistry,
): SpectrogramOptions {
  if (from === to) return options;
  const schema = schemaOf(options, registry);
  const scaled = Object.entries(options).map(([name, value]): [string, unknown] =>
    typeof value === "number" && schema[name]?.unit === "samples"
      ? [name, Math.max(1, Math.round((value * to) / from))]
      : [name, value],
  );
  const result = { ...options, ...Object.fromEntries(scaled) };
  if (typeof result.fmax === "number") return { ...result, fmax: Math.min(result.fmax, to / 2) };
  // A scaled length may be a prime, which is slow. Padding changes no level in an stft.
  const isPadded = result.type === "stft" && result.nfft === undefined;
  return isPadded
    ? { ...result, nfft: 2 ** Math.ceil(Math.log2(Number(result.windowLength))) }
    : result;
}
