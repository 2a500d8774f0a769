// A constant-Q spectrogram: every octave has as many rows, and a row's window lasts as many cycles.
import { TfmError } from "@tfm/core";
import type { SpectrogramType } from "@tfm/dsp";
import { definePlugin } from "@tfm/plugin";

interface Options {
  readonly binsPerOctave: number;
  readonly fmin: number;
  readonly step: number;
}

/** A Hann-windowed complex tone of `cycles` periods, centred on index `half`, with a gain of 1. */
function kernelOf(cyclesPerSample: number, cycles: number) {
  const half = Math.ceil(cycles / cyclesPerSample / 2);
  const tap = (wave: (angle: number) => number) =>
    Float32Array.from(
      { length: 2 * half },
      (_, n) =>
        (Math.sin((Math.PI * n) / (2 * half)) ** 2 * wave(2 * Math.PI * cyclesPerSample * n)) /
        half,
    );
  return { half, cos: tap(Math.cos), sin: tap(Math.sin) };
}

export const constantQ: SpectrogramType<Options> = {
  name: "cqt",
  description: "Constant-Q transform, on a logarithmic frequency axis",
  options: {
    binsPerOctave: {
      type: "integer",
      minimum: 1,
      maximum: 96,
      default: 12,
      description: "Rows an octave",
    },
    fmin: { type: "number", minimum: 1, default: 200, unit: "Hz", description: "Lowest row" },
    step: {
      type: "number",
      exclusiveMinimum: 0,
      default: 0.02,
      unit: "s",
      description: "Duration of a segment",
    },
  },
  realOnly: true,

  analyze({ binsPerOctave, fmin, step }, { sampleRate = 0 }) {
    const hertzAt = (row: number) => fmin * 2 ** (row / binsPerOctave);
    const rows = Math.floor(binsPerOctave * Math.log2(sampleRate / 2 / fmin) + 0.5);
    if (!(rows > 0))
      throw new TfmError(
        "invalid-option",
        "cqt needs a signal whose sample rate is above twice fmin.",
      );
    const cycles = 1 / (2 ** (1 / binsPerOctave) - 1);
    const kernels = Array.from({ length: rows }, (_, row) =>
      kernelOf(hertzAt(row) / sampleRate, cycles),
    );
    const segmentLength = Math.max(1, Math.round(step * sampleRate));
    // The lowest rows look far beyond their own segment.
    const margin = kernels[0]!.half;
    return {
      segmentLength,
      margin,
      frequencyEdges: Float64Array.from({ length: rows + 1 }, (_, edge) => hertzAt(edge - 0.5)),
      frequencyScale: "warped",
      frequencyResolution: fmin / cycles,
      power({ real, hop, columns }) {
        const power = new Float32Array(rows * columns);
        kernels.forEach(({ half, cos, sin }, row) => {
          for (let column = 0; column < columns; column++) {
            const start = margin + column * hop + (segmentLength >> 1) - half;
            let [re, im] = [0, 0];
            for (let n = 0; n < cos.length; n++) {
              re += real[start + n]! * cos[n]!;
              im += real[start + n]! * sin[n]!;
            }
            power[row * columns + column] = 2 * (re * re + im * im);
          }
        });
        return power;
      },
    };
  },
};

export default definePlugin({ name: "constant-q", apiVersion: 1, spectrogramTypes: [constantQ] });
