import { describe, expect, test } from "vitest";
import cases from "./fixtures/spectrogram.json";
import {
  getTFMap,
  getTFMapSize,
  hasSimd,
  labelSpectrogramOptions,
  planSpectrogram,
} from "./index.js";

test("single precision is tested on the SIMD kernel", () => expect(hasSimd()).toBe(true));

describe.each([
  { Samples: Float32Array, tolerance: 0.05, depth: 80 },
  { Samples: Float64Array, tolerance: 1e-5, depth: Infinity },
])("values from numpy and scipy, in $Samples.name", ({ Samples, tolerance, depth }) => {
  test.each(cases)(
    "$name",
    ({ options, sampleRate, signal, shape, probes, peakDb, timeExtent, frequencyExtent }) => {
      const samples = {
        real: Samples.from(signal.real),
        imag: signal.imag && Samples.from(signal.imag),
      };
      const { data, grid, ...map } = getTFMap(options, samples, { sampleRate });
      expect(data).toBeInstanceOf(Samples);
      expect(map.shape).toEqual(shape);
      expect(getTFMapSize(options, samples, { sampleRate })).toEqual(shape);
      expect([grid.timeEdges[0], grid.timeEdges.at(-1)]).toEqual(
        timeExtent.map((edge) => expect.closeTo(edge, 10)),
      );
      expect([grid.frequencyEdges[0], grid.frequencyEdges.at(-1)]).toEqual(
        frequencyExtent.map((edge) => expect.closeTo(edge, 7)),
      );
      expect(Math.abs(data.reduce((a, b) => Math.max(a, b)) - peakDb)).toBeLessThan(tolerance);
      for (const [row, column, level] of probes.filter((probe) => probe[2] > peakDb - depth)) {
        expect(Math.abs(data[row * shape[1] + column] - level)).toBeLessThan(tolerance);
      }
    },
  );
});

describe("figures published for MATLAB", () => {
  test.each([
    [14000, 28001, 32, 0.05, 0.05, 64.5333],
    [1000, 1000, 0.8, 0.1, 0.1, 10.0203],
    [10000, 20001, 5, 0.0256, 0.0256, 53.1206],
    [1000, 2001, 6, 0.1, 0.1, 14.6831],
    [14000, 28001, 20, undefined, 0.0156429, 164.0842],
    [1023, 2046, 20, undefined, 0.2502444, 10.257],
  ])(
    "resolution at %d Hz, %d samples, beta %d",
    (sampleRate, length, leakage, timeResolution, seconds, hertz) => {
      const plan = planSpectrogram(
        labelSpectrogramOptions("leakage", { leakage, timeResolution }),
        length,
        { sampleRate },
      );
      expect(plan.timeResolution).toBeCloseTo(seconds, 6);
      expect(Math.abs(plan.frequencyResolution / hertz - 1)).toBeLessThan(2.5e-4);
    },
  );

  test("size at 99 % overlap", () => {
    const options = labelSpectrogramOptions("leakage", { leakage: 32, overlap: 99 });
    expect(getTFMapSize(options, 28001, { sampleRate: 14000 })).toEqual([1024, 9262]);
  });
});
