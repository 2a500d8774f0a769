import fc from "fast-check";
import { expect, test } from "vitest";
import { gaussianNoise, iouOf, madeUpCall, RATE, VOICES } from "../fixtures/made-up-calls.js";
import { timeFrequencyMask } from "../index.js";

const STFT = { type: "stft", window: "hann", windowLength: 512, overlap: 75 };
const tightened = (regions, properties, options = STFT) =>
  timeFrequencyMask(regions, options, { sampleRate: RATE, tighten: true, ...properties });
const pixelsOf = ({ mask }) => mask.data.reduce((sum, index) => sum + index, 0);

test.each(Object.keys(VOICES))("a %s at 10 dB is near its ideal binary mask", (voice) => {
  const calls = [1, 2].map((seed) => madeUpCall(VOICES[voice], 10, seed, STFT));
  for (const call of calls) {
    expect(iouOf(call, STFT, true)).toBeGreaterThan(0.65);
    expect(iouOf(call, STFT, false)).toBeLessThan(0.35);
  }
});

test("boxes of noise keep their pixels, and are reported", () => {
  const samples = gaussianNoise(20 * RATE, 7, true);
  const regions = Array.from({ length: 39 }, (_, i) => ({
    time: [0.5 * i + 0.1, 0.5 * i + 0.4],
    frequency: [200 * i + 100, 200 * i + 2000],
    value: "a",
  }));
  const { mask, report } = tightened(regions).getMask(samples);
  expect(report.untightened).toHaveLength(39);
  expect(mask.data.join("")).toBe(
    tightened(regions, { tighten: false }).getMask(samples).mask.data.join(""),
  );
});

test("a tone that never pauses is not its own floor", () => {
  const samples = gaussianNoise(3 * RATE, 1).map(
    (x, n) => x + 0.02 * Math.sin((2 * Math.PI * 3000 * n) / RATE),
  );
  const regions = [{ time: [0, 3], frequency: [2000, 4000], value: "hum" }];
  const drawn = tightened(regions).getMask(samples);
  expect(drawn.report.untightened).toEqual([]);
  const rows = pixelsOf(drawn) / drawn.grid.shape[1];
  expect(rows).toBeGreaterThan(1.5);
  expect(rows).toBeLessThan(5);
});

test("fewer dB keep fewer pixels", () => {
  const { region, samples } = madeUpCall(VOICES.harmonics, 20, 1, STFT);
  const [few, usual] = [6, 25].map((tighten) =>
    pixelsOf(tightened([region], { tighten }).getMask(samples)),
  );
  expect(few).toBeGreaterThan(0);
  expect(few).toBeLessThan(usual / 2);
});

test("any range, from an array or a file, has the pixels of the whole, however the map is shown", async () => {
  const { region, samples } = madeUpCall(VOICES.warble, 10, 1, STFT);
  const source = {
    ...{ name: "a", length: samples.length, channels: 1, complex: false, sampleRate: RATE },
    read: (from, to) => Promise.resolve({ real: samples.slice(from, to) }),
  };
  const types = fc.constantFrom(STFT, { type: "mel", windowLength: 512, bands: 64, overlap: 75 });
  const column = fc.integer({ min: 270, max: 420 });
  await fc.assert(
    fc.asyncProperty(
      types,
      fc.constantFrom("none", "floor", "pcen"),
      column,
      column,
      async (options, normalize, a, b) => {
        const columns = [Math.min(a, b), Math.max(a, b) + 1];
        const whole = tightened([region], {}, options).getMask(samples);
        const [rows, width] = whole.grid.shape;
        const expected = Array.from({ length: rows }, (_, row) =>
          whole.mask.data.subarray(row * width + columns[0], row * width + columns[1]).join(""),
        ).join("");
        const tfMask = tightened([region], { normalize }, options);
        expect(tfMask.getMask(samples, { columns }).mask.data.join("")).toBe(expected);
        expect((await tfMask.readMask(source, { columns })).mask.data.join("")).toBe(expected);
      },
    ),
    { numRuns: 15, seed: 1 },
  );
});

test("a grid alone is refused, with the remedy", () => {
  const tfMask = tightened([{ time: [0, 1], value: "a" }]);
  expect(() => tfMask.drawMask(RATE)).toThrow(/needs the samples. Call getMask/);
});
