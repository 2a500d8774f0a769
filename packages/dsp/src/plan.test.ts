import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { largestDifference, noise, peakOf } from "../../../testing/signals.js";
import {
  boxToLimits,
  columnToTime,
  getTFMap,
  labelSpectrogramOptions,
  limitsToBox,
  orientMap,
  planSpectrogram,
  rowToFrequency,
  sampleTimes,
} from "./index.js";

const sampleRate = 8000;
const sine = (hertz, amplitude = 1) =>
  sampleTimes(4096, sampleRate).map((time) => amplitude * Math.sin(2 * Math.PI * hertz * time));

const anyOptions = fc
  .tuple(
    fc.constantFrom(
      { type: "leakage", frequencyPoints: 40, timeResolution: 0.004 },
      { type: "leakage", frequencyPoints: 20, timeResolution: 0.01 },
      { type: "leakage", frequencyPoints: 33, timeResolution: 0.002, reassign: true },
      { type: "rbw", rbw: 500 },
      { type: "stft", windowLength: 7 },
      { type: "mel", windowLength: 32, bands: 6 },
    ),
    fc.record({ overlap: fc.integer({ min: 0, max: 95 }), useDecibels: fc.boolean() }),
  )
  .map(([own, common]) => ({ ...own, ...common }));
const anySamples = fc
  .tuple(fc.integer({ min: 1, max: 5000 }), fc.constantFrom(Float32Array, Float64Array))
  .map(([length, Samples]) => Samples.from(noise(length, length)));

function sourceOf(samples, reads = []) {
  const read = async (start, end) => (
    reads.push([start, end]),
    { real: samples.slice(start, end) }
  );
  return { name: "a.wav", length: samples.length, sampleRate, channels: 1, complex: false, read };
}

describe("ranges", () => {
  test("any columns alone equal the same columns of the whole map, bit for bit", () => {
    fc.assert(
      fc.property(anyOptions, anySamples, fc.nat(), fc.nat(), (options, samples, a, b) => {
        const { data, shape } = getTFMap(options, samples, { sampleRate });
        const from = a % shape[1];
        const to = from + 1 + (b % (shape[1] - from));
        const expected = data.filter((_, i) => i % shape[1] >= from && i % shape[1] < to);
        expect(
          largestDifference(
            getTFMap(options, samples, { sampleRate, columns: [from, to] }).data,
            expected,
          ),
        ).toBe(0);
      }),
    );
  });

  test("a source gives what an array gives", async () => {
    const anySize = fc.option(
      fc.tuple(fc.integer({ min: 1, max: 50 }), fc.integer({ min: 1, max: 300 })),
      { nil: undefined },
    );
    await fc.assert(
      fc.asyncProperty(anyOptions, anySamples, anySize, async (options, samples, size) => {
        const plan = planSpectrogram(options, samples, { sampleRate });
        expect(
          largestDifference(
            (await plan.readMap(sourceOf(samples), { size })).data,
            plan.getMap(samples, { size }).data,
          ),
        ).toBe(0);
      }),
      { numRuns: 40 },
    );
  });

  test("a time range reads only its own samples, and a band keeps its rows", async () => {
    const [samples, reads] = [noise(80000), []];
    const plan = planSpectrogram({ type: "stft", windowLength: 80, overlap: 0 }, samples, {
      sampleRate,
    });
    const part = await plan.readMap(sourceOf(samples, reads), {
      time: [2, 2.025],
      band: [1000, 1200],
    });
    expect(reads).toEqual([[16000, 16240]]);
    expect([...part.grid.frequencyEdges]).toEqual([950, 1050, 1150, 1250]);
    expect(part.data[4]).toBe(plan.getMap(samples).data[11 * 1000 + 201]);
  });

  test("reading reports progress and can be stopped", async () => {
    const samples = noise(60000);
    const [controller, seen] = [new AbortController(), []];
    const onProgress = (share) => seen.push(share) === 2 && controller.abort();
    const plan = planSpectrogram({ type: "stft", windowLength: 8 }, samples, { sampleRate });
    await expect(
      plan.readMap(sourceOf(samples), {}, { onProgress, abortSignal: controller.signal }),
    ).rejects.toThrow("aborted");
    expect(seen).toEqual([1 / 8, 2 / 8]);
  });

  test.each([undefined, [9, 7]])(
    "a grid that runs past the signal is padded with the floor (size %j)",
    (size) => {
      const options = { type: "stft", windowLength: 16, overlap: 0 };
      const longer = planSpectrogram(options, 320, { sampleRate }).getGrid({ size });
      const { data, shape } = planSpectrogram(options, 160, { sampleRate }).getMap(
        noise(160),
        longer,
      );
      expect(data[0]).toBeGreaterThan(-100);
      expect(data[shape[1] - 1]).toBe(-200);
    },
  );
});

describe("levels and positions", () => {
  test.each(["leakage", "rbw", "stft"])("a sine of amplitude A peaks at A²/2 in %s", (type) => {
    const { value } = peakOf(getTFMap({ type, useDecibels: false }, sine(1000, 3), { sampleRate }));
    expect(value).toBeCloseTo(4.5, 2);
  });

  test("the brightest column is centred on a click", () => {
    const map = getTFMap(
      { type: "stft", windowLength: 1024, overlap: 93.75 },
      new Float32Array(9000).with(4096, 1),
    );
    expect(columnToTime(map.grid, peakOf(map).column + 0.5)).toBe(4096);
  });

  test("without a rate the axes are samples and rad/sample", () => {
    const map = getTFMap({ type: "stft", windowLength: 64 }, sine(2000));
    expect(map.grid).toMatchObject({
      timeUnit: "samples",
      frequencyUnit: "rad/sample",
      duration: 4096,
    });
    expect(rowToFrequency(map.grid, peakOf(map).row + 0.5)).toBeCloseTo(Math.PI / 2, 12);
  });

  test("a centre frequency shifts the axis", () => {
    const phases = sampleTimes(512, sampleRate).map((time) => -2 * Math.PI * 1000 * time);
    const signal = {
      real: phases.map(Math.cos),
      imag: phases.map(Math.sin),
      sampleRate,
      centerFrequency: 868e6,
    };
    const map = getTFMap({ type: "stft", windowLength: 64 }, signal);
    expect(rowToFrequency(map.grid, peakOf(map).row + 0.5)).toBe(868e6 - 1000);
  });

  test.each([Float32Array, Float64Array])("floor and threshold in %o", (Samples) => {
    const lowest = (options, samples) =>
      Math.min(...getTFMap({ type: "stft", ...options }, Samples.from(samples)).data);
    expect(lowest({}, new Array(100).fill(0))).toBe(-200);
    expect(lowest({ minimumThreshold: -30 }, noise(100))).toBe(-30);
    const { data } = getTFMap(
      { type: "stft", minimumThreshold: -20, useDecibels: false },
      Samples.from(noise(100)),
    );
    expect(new Set(data.map((power) => (power === 0 ? 0 : power >= 0.01 ? 1 : 2)))).toEqual(
      new Set([0, 1]),
    );
  });
});

describe("a new size", () => {
  const options = { type: "stft", windowLength: 8, overlap: 0, useDecibels: false };

  test("shrinking keeps the integral of power", () => {
    const integral = ({ data, shape, grid: { timeEdges: t, frequencyEdges: f } }) =>
      data.reduce((total, power, i) => {
        const [row, column] = [Math.floor(i / shape[1]), i % shape[1]];
        return total + power * (t[column + 1] - t[column]) * (f[row + 1] - f[row]);
      }, 0);
    const samples = noise(40000);
    const whole = integral(getTFMap(options, samples));
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 3 }), fc.integer({ min: 1, max: 5000 }), (...size) => {
        expect(integral(getTFMap(options, samples, { size })) / whole).toBeCloseTo(1, 9);
      }),
      { numRuns: 20 },
    );
  });

  test("enlarging is linear between centres", () => {
    const { data } = getTFMap({ ...options, windowLength: 1 }, [1, 3], { size: [1, 4] });
    expect([...data]).toEqual([1, 3, 7, 9]);
  });
});

test("every orientation holds the same value at the same time and frequency", () => {
  const anyOrientation = fc.record({
    freqLocation: fc.constantFrom("yaxis", "xaxis"),
    firstRow: fc.constantFrom("lowest", "highest"),
  });
  const upright = getTFMap({ type: "stft", windowLength: 140 }, noise(9000));
  const limits = boxToLimits(upright.grid, { rows: [66, 67], columns: [100, 101] });
  fc.assert(
    fc.property(anyOrientation, anyOrientation, (first, second) => {
      const map = orientMap(orientMap(upright, first), second);
      const { rows, columns } = limitsToBox(map.grid, limits);
      expect(map.data[Math.round(rows[0]) * map.shape[1] + Math.round(columns[0])]).toBe(
        upright.data[66 * upright.shape[1] + 100],
      );
    }),
  );
});

test("a plugin's type gets ranges, dB and sizes from the registry's door", () => {
  const energy = {
    name: "energy",
    description: "One row",
    options: { gain: { type: "number", default: 1, description: "Gain" } },
    analyze: ({ gain }) => ({
      segmentLength: 2,
      frequencyEdges: Float64Array.of(0, 1),
      frequencyResolution: 1,
      power: ({ real, columns, hop }) =>
        Float64Array.from({ length: columns }, (_, i) => gain * real[i * hop] ** 2),
    }),
  };
  const options = labelSpectrogramOptions(energy, { gain: 10, overlap: 0 });
  const registry = { spectrogramTypes: [energy] };
  expect(
    largestDifference(
      getTFMap(options, [1, 0, 10, 0, 100], { registry, columns: [1, 3] }).data,
      [30, 50],
    ),
  ).toBeLessThan(1e-9);
  expect(() => getTFMap(options, [1])).toThrow('no spectrogram type "energy"');
});

describe("bad input", () => {
  test.each([
    [
      () => labelSpectrogramOptions("stft", { windowlength: 8 }),
      "unknown-option",
      'Did you mean "windowLength"',
    ],
    [() => labelSpectrogramOptions("fft"), "unknown-plugin", '"leakage", "rbw", "stft", "mel"'],
    [() => labelSpectrogramOptions("leakage", { overlap: 100 }), "invalid-option", "below 100"],
    [
      () => labelSpectrogramOptions("leakage", { leakage: NaN }),
      "invalid-option",
      "leakage is NaN",
    ],
    [
      () => getTFMap({ type: "stft", windowLength: 8, nfft: 4 }, [1]),
      "invalid-option",
      "at least the window's length",
    ],
    [() => getTFMap({ type: "stft" }, []), "empty-signal", "no samples"],
    [() => getTFMap({ type: "stft" }, "a.wav"), "invalid-signal", "Float32Array"],
    [
      () => getTFMap({ type: "stft" }, { real: [1, 2], imag: [1] }),
      "invalid-signal",
      "2 real and 1 imaginary",
    ],
    [
      () => getTFMap({ type: "stft" }, [1], { samplerate: 1 }),
      "unknown-option",
      'Did you mean "sampleRate"',
    ],
    [() => getTFMap({ type: "stft" }, [1], { sampleRate: 0 }), "invalid-option", "positive"],
    [
      () => getTFMap({ type: "stft" }, { real: [1], sampleRate: 2 }, { sampleRate: 3 }),
      "sample-rate-conflict",
      "2 Hz",
    ],
    [
      () => getTFMap({ type: "stft" }, noise(99), { time: [500, 600] }),
      "empty-range",
      "misses the map",
    ],
    [
      () => getTFMap({ type: "stft" }, noise(99), { size: [0, 4] }),
      "invalid-option",
      "whole numbers above 0",
    ],
    [
      () => getTFMap({ type: "stft" }, noise(99), { size: [1e5, 1e5] }),
      "map-too-large",
      "time option",
    ],
    [
      () => getTFMap({ type: "stft" }, new Float32Array(99).fill(1e30)),
      "non-finite-power",
      "data type",
    ],
  ])("%# is explained", (call, code, words) => {
    expect(call).toThrow(
      expect.objectContaining({ name: "TfmError", code, message: expect.stringContaining(words) }),
    );
  });

  test("a NaN or infinite sample is named, wherever it is", () => {
    fc.assert(
      fc.property(
        anyOptions,
        anySamples,
        fc.nat(),
        fc.constantFrom(NaN, Infinity),
        (options, samples, at, bad) => {
          const index = at % samples.length;
          expect(() => getTFMap(options, samples.with(index, bad), { sampleRate })).toThrow(
            `Sample ${index} is ${bad}`,
          );
        },
      ),
    );
  });
});
