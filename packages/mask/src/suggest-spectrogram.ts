import {
  labelSpectrogramOptions,
  type Limits,
  type SignalInfo,
  type SpectrogramOptions,
} from "@tfm/dsp";

const [SHORTEST, LONGEST] = [32, 32768];
/** Columns to a window, which is 75 % overlap. */
const COLUMNS_PER_WINDOW = 4;

function median(values: readonly number[]): number | undefined {
  const sorted = Float64Array.from(values.filter((value) => value > 0)).sort();
  return sorted[sorted.length >> 1];
}

/**
 * A Hann `stft` for these regions. Its window is the power of two that gives the typical region
 * about as many columns as rows, or a near one if that leaves fewer regions without a pixel.
 */
export function suggestSpectrogram(
  regions: readonly Limits[],
  signal: SignalInfo,
): SpectrogramOptions {
  const rate = signal.sampleRate ?? 1;
  const fullBand = signal.sampleRate ?? 2 * Math.PI;
  // In samples, and in cycles a sample.
  const durations = regions.map(({ time }) => (time[1] - time[0]) * rate);
  const bandwidths = regions.map(({ frequency }) =>
    frequency ? (frequency[1] - frequency[0]) / fullBand : NaN,
  );
  const [duration, bandwidth] = [median(durations), median(bandwidths)];

  const usual = Math.min(Math.max(0.02 * rate, 256), 1024);
  const ideal =
    duration && bandwidth
      ? Math.sqrt((COLUMNS_PER_WINDOW * duration) / bandwidth)
      : Math.min(usual, (duration ?? Infinity) / 2);
  const allowed = (length: number) =>
    2 ** Math.round(Math.log2(Math.max(SHORTEST, Math.min(length, LONGEST, signal.length / 8))));

  // Two cells' length always holds one whole cell. No window helps a point.
  const isThin = (cells: number) => cells > 0 && cells < 2;
  const atRisk = (length: number) =>
    durations.filter(
      (samples, i) =>
        isThin((samples * COLUMNS_PER_WINDOW) / length) || isThin(bandwidths[i]! * length),
    ).length;
  const [best] = [1, 1 / 2, 2, 1 / 4, 4]
    .map((factor) => allowed(ideal * factor))
    .map((windowLength) => ({ windowLength, atRisk: atRisk(windowLength) }))
    .sort((a, b) => a.atRisk - b.atRisk);
  const overlap = 100 - 100 / COLUMNS_PER_WINDOW;
  return labelSpectrogramOptions("stft", {
    window: "hann",
    windowLength: best!.windowLength,
    overlap,
  });
}
