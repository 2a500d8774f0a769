import fc from "fast-check";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { getTFMap, planSpectrogram } from "../index.js";

const RATE = 8000;
const STFT = { type: "stft", window: "hann", windowLength: 128, overlap: 50 };
const TYPES = [STFT, { type: "mel", windowLength: 128, bands: 20 }, { type: "rbw" }];

function noise(seconds, level = 0.01) {
  let state = 1;
  const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
  return Float32Array.from(
    { length: seconds * RATE },
    () => level * Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()),
  );
}

const withTone = (samples, isOn) =>
  samples.map((x, n) => x + (isOn(n / RATE) ? 0.3 * Math.sin((2 * Math.PI * 1000 * n) / RATE) : 0));

const floorOf = (samples) =>
  planSpectrogram(STFT, samples, { sampleRate: RATE }).getNoiseFloor(samples);

/** In dB: a Hann window's bin holds 1.5 bins' worth of white noise. */
const NOISE_LEVEL = 10 * Math.log10((2 * 1.5 * 0.01 ** 2) / 128);

test.each([
  ["noise alone", noise(30)],
  ["a call for four fifths of the time", withTone(noise(30), (t) => t % 1 < 0.8)],
  ["three quarters of digital silence", noise(30).fill(0, 0, 22.5 * RATE)],
])("the floor is the noise's power, with %s", (_, samples) => {
  for (const level of floorOf(samples).slice(2, -2))
    expect(Math.abs(level - NOISE_LEVEL)).toBeLessThan(2.5);
});

test.each(TYPES)("above the floor, $type does not depend on the gain", (options) => {
  const loud = withTone(noise(4), (t) => t > 2 && t < 2.5);
  const [a, b] = [loud, loud.map((x) => x / 16)].map(
    (samples) => getTFMap(options, samples, { sampleRate: RATE, normalize: "floor" }).data,
  );
  expect(a.reduce((most, level, i) => Math.max(most, Math.abs(level - b[i])), 0)).toBeLessThan(
    0.01,
  );
  expect(a.reduce((most, level) => Math.max(most, level))).toBeGreaterThan(30);
});

testWith("python")("PCEN follows librosa's formula", () => {
  const samples = withTone(noise(3), (t) => t % 1 > 0.7);
  const context = {
    sampleRate: RATE,
    normalize: "pcen:gain=0.8,bias=10,power=0.25,timeConstant=0.06",
  };
  const power = getTFMap({ ...STFT, useDecibels: false }, samples, RATE);
  const expected = runPython(
    `
import numpy as np, scipy.signal
S = 2.0**31 * np.sqrt(np.reshape(given["power"], given["shape"]))
frames = 0.06 * 8000 / 64
b = (np.sqrt(1 + 4 * frames**2) - 1) / (2 * frames**2)
rest = 2.0**31 * 10 ** (np.array(given["floor"])[:, None] / 20)
M = scipy.signal.lfilter([b], [1, b - 1], S, zi=(1 - b) * rest)[0]
print(json.dumps(((S / (1e-6 + M) ** 0.8 + 10) ** 0.25 - 10**0.25).ravel().tolist()))`,
    { power: [...power.data], shape: power.shape, floor: [...floorOf(samples)] },
  );
  const { data, unit } = getTFMap(STFT, samples, context);
  expect(unit).toBe("level");
  expect(data).toHaveLength(expected.length);
  expect(data.reduce((most, x, i) => Math.max(most, Math.abs(x - expected[i])), 0)).toBeLessThan(
    1e-4,
  );
});

test("any range, from an array or a file, has the values of the whole", async () => {
  const samples = withTone(noise(6), (t) => t % 1.3 > 1);
  const source = {
    ...{ name: "a", length: samples.length, channels: 1, complex: false, sampleRate: RATE },
    read: (from, to) => Promise.resolve({ real: samples.slice(from, to) }),
  };
  const share = fc.double({ min: 0, max: 0.99, noNaN: true });
  const normalizers = fc.constantFrom("floor", "pcen", "pcen:timeConstant=0.02");
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom(...TYPES),
      normalizers,
      share,
      share,
      async (options, normalize, a, b) => {
        const plan = () => planSpectrogram(options, source, { normalize });
        const whole = plan().getMap(samples);
        const [rows, width] = whole.shape;
        const columns = [
          Math.floor(Math.min(a, b) * width),
          Math.floor(Math.max(a, b) * width) + 1,
        ];
        const expected = Array.from({ length: rows }, (_, row) => [
          ...whole.data.subarray(row * width + columns[0], row * width + columns[1]),
        ]).flat();
        for (const { data } of [
          plan().getMap(samples, { columns }),
          await plan().readMap(source, { columns }),
        ])
          expect(expected.findIndex((level, i) => level !== data[i])).toBe(-1);
      },
    ),
    { numRuns: 20, seed: 1 },
  );
});

test.each([
  ["flor", /must be "floor", "pcen" or "none"/],
  ["pcen:gian=1", /gain/],
  ["pcen:power=0", /power/],
])("normalize %s is refused", (normalize, message) => {
  expect(() => getTFMap(STFT, noise(1), { sampleRate: RATE, normalize })).toThrow(message);
});
