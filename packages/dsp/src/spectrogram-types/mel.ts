import { type Problem, TfmError } from "@tfm/core";
import { floatsLike, type SignalInfo } from "../signal.js";
import type { SpectrogramType } from "../spectrogram-type.js";
import { stft, type StftOptions } from "./stft.js";

/** Options of the `mel` type. */
export interface MelOptions extends StftOptions {
  /** Rows of the map. Default 128. */
  readonly bands: number;
  /** Where the first filter starts, in Hz. Default 0. */
  readonly fmin: number;
  /** Where the last filter ends, in Hz. Default half the sample rate. */
  readonly fmax?: number;
}

// Slaney's scale: linear up to 1 kHz, which is 15 mel, then 27 mel to each factor of 6.4.
const [KNEE_HZ, KNEE_MEL, LOG_STEP] = [1000, 15, Math.log(6.4) / 27];

const hertzToMel = (hertz: number) =>
  hertz < KNEE_HZ ? (hertz / KNEE_HZ) * KNEE_MEL : KNEE_MEL + Math.log(hertz / KNEE_HZ) / LOG_STEP;

const melToHertz = (mel: number) =>
  mel < KNEE_MEL ? (mel / KNEE_MEL) * KNEE_HZ : KNEE_HZ * Math.exp((mel - KNEE_MEL) * LOG_STEP);

/** A unit-peak triangle over the bins strictly between its feet. Arguments are in bins. */
function triangle(low: number, centre: number, high: number, lastBin: number) {
  const firstBin = Math.floor(low) + 1;
  const length = Math.max(0, Math.min(Math.ceil(high), lastBin + 1) - firstBin);
  const weights = Float64Array.from({ length }, (_, i) =>
    Math.min((firstBin + i - low) / (centre - low), (high - firstBin - i) / (high - centre)),
  );
  return { firstBin, weights };
}

function checkedBand({ fmin, fmax }: MelOptions, { sampleRate, complex }: SignalInfo) {
  if (sampleRate === undefined) {
    throw new TfmError("missing-sample-rate", "The mel scale is in Hz, so it needs a sample rate.");
  }
  if (complex) {
    const message =
      "The mel scale has no negative frequencies, so it needs a real signal. Use stft for complex ones.";
    throw new TfmError("invalid-option", message);
  }
  const top = fmax ?? sampleRate / 2;
  if (fmin >= top || top > sampleRate / 2) {
    const message = `The mel band is ${fmin} to ${top} Hz. fmin must be below fmax, and fmax at most half the sample rate, ${sampleRate / 2} Hz.`;
    throw new TfmError("invalid-option", message);
  }
  return { sampleRate, lowest: hertzToMel(fmin), highest: hertzToMel(top) };
}

function warnOfEmptyBands(empty: number, bands: number): Problem[] {
  const message = `${empty} of ${bands} mel bands fall between two bins and stay empty. Raise nfft or windowLength, or lower bands.`;
  return empty > 0 ? [{ severity: "warning", code: "empty-mel-bands", message }] : [];
}

export const mel: SpectrogramType<MelOptions> = {
  name: "mel",
  description: "Triangular filters on Slaney's mel scale over an stft",
  options: {
    bands: {
      type: "integer",
      minimum: 1,
      maximum: 8192,
      default: 128,
      description: "Rows of the map",
    },
    fmin: { type: "number", minimum: 0, default: 0, unit: "Hz", description: "Lowest frequency" },
    fmax: { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "Highest frequency" },
    ...stft.options,
  },

  analyze(options, signal) {
    const { bands } = options;
    const { sampleRate, lowest, highest } = checkedBand(options, signal);
    const linear = stft.analyze(options, signal);
    const nfft = linear.nfft!;
    /** Band k is centred on point k + 1, and has its feet on the points beside that. */
    const hertzAt = (point: number) =>
      melToHertz(lowest + (point * (highest - lowest)) / (bands + 1));
    const binAt = (point: number) => (hertzAt(point) * nfft) / sampleRate;
    const filters = Array.from({ length: bands }, (_, k) =>
      triangle(binAt(k), binAt(k + 1), binAt(k + 2), nfft >> 1),
    );
    return {
      segmentLength: linear.segmentLength,
      nfft,
      frequencyEdges: Float64Array.from({ length: bands + 1 }, (_, k) => hertzAt(k + 0.5)),
      frequencyScale: "warped",
      frequencyResolution: linear.frequencyResolution,
      problems: warnOfEmptyBands(
        filters.filter(({ weights }) => weights.length === 0).length,
        bands,
      ),
      power(block) {
        const { columns } = block;
        const bins = linear.power(block);
        const power = floatsLike(bins, bands * columns);
        filters.forEach(({ firstBin, weights }, band) => {
          const to = band * columns;
          weights.forEach((weight, i) => {
            const from = (firstBin + i) * columns;
            for (let column = 0; column < columns; column++)
              power[to + column]! += weight * bins[from + column]!;
          });
        });
        return power;
      },
    };
  },
};
