import { labelSpectrogramOptions, sampleTimes, toneBurst } from "@tfm/dsp";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { peakOf } from "../../../testing/signals.js";
import cases from "./fixtures/mask.json";
import { timeFrequencyMask } from "./index.js";

describe.each(["wholeBins", "partialBins"])("boxes from numpy, %s", (rule) => {
  test.each(cases)(
    "$name",
    ({ regions, options, sampleRate, maskSize, samples, shape, ...expected }) => {
      const properties = {
        sampleRate,
        maskSize: maskSize ?? undefined,
        maskFormat: "xywh",
        includePartialBins: rule === "partialBins",
      };
      const { mask, grid, report } = timeFrequencyMask(regions, options, properties).drawMask(
        samples,
      );
      expect(grid.shape).toEqual(shape);
      expect(
        regions.map((_, i) => mask.boxes.find(({ region }) => region === i)?.box ?? null),
      ).toEqual(expected[rule]);
      expect(report.outside.length + report.tooSmall.length).toBe(
        expected[rule].filter((box) => !box).length,
      );
    },
  );
});

test("a tone burst's peak lies inside its own box, for every type, size and orientation", () => {
  const sampleRate = 8000;
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const anyCase = fc.record({
    options: fc.constantFrom(
      labelSpectrogramOptions("leakage"),
      labelSpectrogramOptions("leakage", {
        timeResolution: 0.02,
        frequencyPoints: 129,
        reassign: true,
      }),
      labelSpectrogramOptions("rbw", { rbw: 90, overlap: 80 }),
      labelSpectrogramOptions("stft", {
        windowLength: 201,
        nfft: 262,
        window: "hann",
        overlap: 60,
      }),
      labelSpectrogramOptions("mel", { windowLength: 256, bands: 40, overlap: 75 }),
    ),
    burst: fc.record({
      center: between(0.1, 0.9),
      frequency: between(300, 3500),
      sigma: fc.constant(0.008),
    }),
    maskSize: fc.option(
      fc.tuple(fc.integer({ min: 1, max: 300 }), fc.integer({ min: 1, max: 300 })),
      { nil: undefined },
    ),
    freqLocation: fc.constantFrom("yaxis", "xaxis"),
    firstRow: fc.constantFrom("lowest", "highest"),
    complex: fc.boolean(),
    Samples: fc.constantFrom(Float32Array, Float64Array),
  });
  fc.assert(
    fc.property(
      anyCase,
      ({ options, burst, maskSize, freqLocation, firstRow, complex, Samples }) => {
        const times = sampleTimes(sampleRate, sampleRate);
        const real = Samples.from(times, (time) => toneBurst(time, burst));
        // A quarter of a period earlier, as the imaginary part, puts the burst below the centre.
        const lead = { ...burst, center: burst.center - 0.25 / burst.frequency };
        const isRadio = complex && options.type !== "mel";
        const signal = isRadio
          ? {
              real,
              imag: Samples.from(times, (time) => toneBurst(time, lead)),
              centerFrequency: 1e9,
            }
          : real;
        const hertz = isRadio ? 1e9 - burst.frequency : burst.frequency;
        const region = {
          time: [burst.center - 0.02, burst.center + 0.02],
          frequency: [hertz - 100, hertz + 100],
          value: "burst",
        };
        const properties = { sampleRate, maskSize, freqLocation, includePartialBins: true };
        const { mask, map } = timeFrequencyMask([region], options, properties).getMask(signal, {
          firstRow,
        });
        const { row, column } = peakOf(map);
        expect(mask.shape).toEqual(map.shape);
        expect(mask.data[row * mask.shape[1] + column]).toBe(1);
      },
    ),
    { numRuns: 300 },
  );
});
