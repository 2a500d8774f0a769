import { TfmError } from "@tfm/core";
import {
  type Interval,
  type Limits,
  listSpectrogramTypes,
  planSpectrogram,
  type Shape,
  type SpectrogramOptions,
  type SpectrogramPlan,
  type SpectrogramRegistry,
  spectrogramSchema,
} from "@tfm/dsp";
import { cellsIn } from "@tfm/dsp/internal";
import { suggestSpectrogram } from "@tfm/mask";
import {
  grownRows,
  labelledBand,
  LONGEST_SIDE,
  NETWORK_MULTIPLE,
  roundUp,
  USUAL_ROWS,
} from "./tile-shape.js";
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
  /** Both sides of a tile divide by this. Default 1, or 32 if tile, size and spectrogram are all left out. */
  readonly multipleOf?: number;
  /** In Hz, and in baseband for radio. `auto` is the band that the labels use. */
  readonly band?: Interval | "auto";
  readonly registry?: SpectrogramRegistry;
}

type Choices = Omit<TilingOptions, "band"> & { readonly band?: Interval; readonly format?: string };

/** Whether the tiles' shape is left to tfm, which then makes it suit a network. */
export const isShapeAutomatic = ({
  tile,
  size,
  spectrogram,
  multipleOf,
  format,
}: Omit<Choices, "band">): boolean =>
  (tile ?? size ?? spectrogram) === undefined && multipleOf !== 1 && format !== "clips";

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

function checkMultiple({ size, multipleOf = 1 }: Choices): void {
  if (!size?.some((side) => side % multipleOf !== 0)) return;
  const fitting = size.map((side) => roundUp(side, multipleOf)).join("x");
  const message = `A size of ${size.join(" × ")} does not divide by ${multipleOf}. Use --size ${fitting}, or leave --multiple-of out.`;
  throw new TfmError("invalid-option", message);
}

/** The map's own rows where they can be had, and else resampled ones. */
function chooseRowEdges(
  plan: SpectrogramPlan,
  regions: readonly Limits[],
  options: Choices,
  multiple: number,
) {
  const edgesOf = (band?: Interval, size?: Shape) =>
    plan.getGrid({ band, size, columns: [0, 1] }).frequencyEdges;
  const isAutomatic = isShapeAutomatic(options);
  if (options.size ?? (multiple === 1 && !isAutomatic)) return edgesOf(options.band, options.size);
  const all = edgesOf();
  const total = all.length - 1;
  const isTall = isAutomatic && !options.band && total > USUAL_ROWS + 1;
  const band = isTall ? labelledBand(regions) : options.band;
  const own = band && !isTall ? edgesOf(band) : undefined;
  const [first, end] = band ? cellsIn(all, own ? [own[0]!, own.at(-1)!] : band, true) : [0, total];
  const grown = grownRows([first, end], total, multiple, isTall ? USUAL_ROWS : 0);
  const most = isAutomatic ? roundUp(LONGEST_SIDE, multiple) : Infinity;
  if (grown && grown[1] - grown[0] <= most) return all.slice(grown[0], grown[1] + 1);
  return edgesOf(band, [Math.min(roundUp(end - first, multiple), most), 1]);
}

/** One spectrogram and one grid for all recordings, at the highest of their rates. */
export function chooseTiling(
  signals: readonly RatedSignal[],
  regions: readonly Limits[],
  options: Choices,
): { spectrogram: SpectrogramOptions; tiling: Tiling } {
  checkMultiple(options);
  const { size, registry, tileOverlap = 0 } = options;
  const isAutomatic = isShapeAutomatic(options);
  const multiple = options.multipleOf ?? (isAutomatic ? NETWORK_MULTIPLE : 1);
  const widest = widestSignal(signals);
  const { sampleRate, complex } = widest;
  const { spectrogram, tile: asked } = chooseResolution(widest, regions, options);
  const plan = planSpectrogram(spectrogram, widest.lasting(asked), { registry });
  const step = plan.hop / sampleRate;
  const wholeColumns = (seconds: number) => Math.max(1, Math.round(seconds / step));
  const columns =
    size?.[1] ??
    (isAutomatic
      ? roundUp(Math.min(wholeColumns(asked), LONGEST_SIDE), multiple)
      : multiple * wholeColumns(asked / multiple));
  checkTileSize(size ?? [1, columns]);
  const frequencyEdges = [...chooseRowEdges(plan, regions, options, multiple)];
  const shape = size ?? ([frequencyEdges.length - 1, columns] as const);
  checkTileSize(shape);

  // Clips start at 0 and last just as long as was asked.
  const isNative =
    !size &&
    options.format !== "clips" &&
    signals.every(
      (signal) => signal.sampleRate === sampleRate && Boolean(signal.complex) === complex,
    );
  const tile = size || (multiple === 1 && !isAutomatic) ? asked : columns * step;
  const stride = tile * (1 - tileOverlap / 100);
  const { timeEdges, frequencyScale } = plan.getGrid({ columns: [0, 1] });
  const times = isNative
    ? { origin: timeEdges[0]!, duration: columns * step, stride: wholeColumns(stride) * step }
    : { origin: 0, duration: tile, stride };
  const tiling = { sampleRate, complex, isNative, ...times, shape, frequencyEdges, frequencyScale };
  return { spectrogram, tiling };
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
