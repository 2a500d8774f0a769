import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { largestDifference, noise } from "../../../../testing/signals.js";
import { getTFMap, planSpectrogram } from "../index.js";

const options = {
  type: "mel",
  window: "hann",
  windowLength: 512,
  bands: 40,
  fmin: 100,
  fmax: 7000,
};

testWith("python")("equals triangles over scipy's spectrogram", () => {
  const samples = noise(2048);
  const expected = runPython(
    `import numpy as np, scipy.signal
f, _, power = scipy.signal.spectrogram(np.array(given), 16000, "hann", 512, 256, detrend=False, scaling="spectrum")
hz = lambda m: np.where(m < 15, m * 200 / 3, 1000 * 6.4 ** ((m - 15) / 27))
mels = np.linspace(1.5, 15 + 27 * np.log(7) / np.log(6.4), 42)
bank = np.array([np.interp(f, hz(mels[k : k + 3]), [0, 1, 0]) for k in range(40)])
print(json.dumps({"db": (10 * np.log10(bank @ power)).ravel().tolist(), "edges": hz((mels[1:] + mels[:-1]) / 2).tolist()}))`,
    [...samples],
  );
  const { data, grid } = getTFMap(options, samples, { sampleRate: 16000 });
  expect(largestDifference(data, expected.db)).toBeLessThan(1e-5);
  expect(largestDifference(grid.frequencyEdges, expected.edges)).toBeLessThan(1e-8);
  expect(
    largestDifference(
      getTFMap(options, Float32Array.from(samples), { sampleRate: 16000 }).data,
      expected.db,
    ),
  ).toBeLessThan(0.05);
});

test("a new size keeps the mel scale", () => {
  const plan = planSpectrogram(options, 4000, { sampleRate: 16000 });
  const everySecond = plan.getGrid().frequencyEdges.filter((_, i) => i % 2 === 0);
  expect(plan.getGrid({ size: [20, 5] }).frequencyEdges).toEqual(everySecond);
});

test("warns of bands that catch no bin", () => {
  const problemsWith = (windowLength) =>
    planSpectrogram({ type: "mel", windowLength }, 9000, { sampleRate: 16000 }).problems;
  expect(problemsWith(64)).toMatchObject([{ code: "empty-mel-bands" }]);
  expect(problemsWith(1024)).toEqual([]);
});

test("refuses what has no mel scale", () => {
  expect(() => planSpectrogram(options, 4000)).toThrow("needs a sample rate");
  expect(() =>
    planSpectrogram(options, { length: 4000, complex: true, sampleRate: 16000 }),
  ).toThrow("real signal");
  expect(() => planSpectrogram(options, 4000, { sampleRate: 8000 })).toThrow("4000 Hz");
});
