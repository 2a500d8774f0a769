import { fourierPower } from "../fourier/engine.js";
import { type FrameSpec, lazy, linearEdges } from "../fourier/frames.js";
import { reassignedPower, reassignmentMargin } from "../fourier/reassign.js";
import { automaticLength, floorExactly, fullBandOf } from "../segments.js";
import type { SignalInfo } from "../signal.js";
import type { SpectrogramType } from "../spectrogram-type.js";
import { ENBW_POINTS, kaiser, noiseBandwidth, unitGain } from "../windows.js";

/** Options of the `leakage` type. */
export interface LeakageOptions {
  /** The Kaiser window's beta, 0 to 40. Higher leaks less and blurs more. Default 20. */
  readonly leakage: number;
  /** A segment's duration, in seconds (samples without a sample rate). */
  readonly timeResolution?: number;
  /** Moves each cell's power to its centre of energy. Default false. */
  readonly reassign: boolean;
  /** Rows of the map, both ends of the band included. Default 1024. */
  readonly frequencyPoints: number;
}

/** A window may not resolve finer than this many rows, or a tone could fall between two. */
const LEAST_ROWS_RESOLVED = 4;

function segmentLengthFor(timeResolution: number | undefined, signal: SignalInfo): number {
  if (timeResolution === undefined) return automaticLength(signal.length);
  return Math.max(1, floorExactly(timeResolution * (signal.sampleRate ?? 1)));
}

/** Starts of windows of `width` that cover `length`, overlapping by about half. */
function windowStarts(length: number, width: number): number[] {
  const count = Math.ceil((length - width) / (width / 2)) + 1;
  return Array.from({ length: count }, (_, i) =>
    Math.floor((i * (length - width)) / Math.max(1, count - 1)),
  );
}

export const leakage: SpectrogramType<LeakageOptions> = {
  name: "leakage",
  description: "Kaiser window of a chosen leakage, on a fixed number of rows",
  options: {
    leakage: { type: "number", minimum: 0, maximum: 40, default: 20, description: "Kaiser beta" },
    timeResolution: {
      type: "number",
      exclusiveMinimum: 0,
      unit: "s",
      description: "Duration of a segment",
    },
    reassign: {
      type: "boolean",
      default: false,
      description: "Move power to its centre of energy",
    },
    frequencyPoints: {
      type: "integer",
      minimum: 2,
      maximum: 2 ** 20,
      default: 1024,
      description: "Rows of the map",
    },
  },

  analyze(options, signal) {
    const { complex = false } = signal;
    const rows = options.frequencyPoints;
    const nfft = complex ? rows - 1 : 2 * (rows - 1);
    const fullBand = fullBandOf(signal);
    const segmentLength = segmentLengthFor(options.timeResolution, signal);
    const enbw = noiseBandwidth(kaiser(ENBW_POINTS, options.leakage));
    const widest = Math.max(1, Math.floor((enbw * nfft) / LEAST_ROWS_RESOLVED));
    const width = Math.min(segmentLength, widest);

    const frames = (): FrameSpec => {
      const starts = windowStarts(segmentLength, width);
      const window = unitGain(kaiser(width, options.leakage));
      return {
        complex,
        nfft,
        // Alternating signs put bin 0 at −fs/2, which no bin of an odd transform is otherwise.
        window: complex ? window.map((weight, n) => (n % 2 === 0 ? weight : -weight)) : window,
        starts,
        bins: new Int32Array(rows).map((_, row) => row % nfft),
        scales: new Float64Array(rows).fill((complex ? 1 : 2) / starts.length),
      };
    };
    const axes = {
      segmentLength,
      nfft,
      frequencyEdges: linearEdges(
        rows,
        complex ? -fullBand / 2 : 0,
        fullBand / nfft,
        fullBand,
        complex,
      ),
      frequencyResolution: (enbw * fullBand) / width,
    };
    if (!options.reassign) return { ...axes, ...fourierPower(frames) };
    const reassigned = lazy(() => reassignedPower(frames(), segmentLength));
    return {
      ...axes,
      margin: reassignmentMargin(segmentLength),
      power: (block) => reassigned()(block),
    };
  },
};
