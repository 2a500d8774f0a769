import { expect, test } from "vitest";
import { runPython, testWith } from "../../../testing/environment.js";
import { largest, largestDifference, noise } from "../../../testing/signals.js";
import { getTFMap, planSpectrogram } from "./index.js";
import { periodicWindow, unitGain } from "./windows.js";

testWith("python")("named windows are scipy's", () => {
  const names = {
    hamming: "hamming",
    hann: "hann",
    blackmanharris: "blackmanharris",
    flattop: "flattop",
    rectangular: "boxcar",
    chebyshev: ["chebwin", 70],
  };
  const cases = Object.entries(names).flatMap(([ours, theirs]) =>
    [2, 7, 64, 101].map((length) => ({ ours, theirs, length })),
  );
  const expected = runPython(
    `from scipy.signal import get_window
windows = [get_window(tuple(c["theirs"]) if isinstance(c["theirs"], list) else c["theirs"], c["length"], c["ours"] != "chebyshev") for c in given]
print(json.dumps([(w / w.sum()).tolist() for w in windows]))`,
    cases,
  );
  cases.forEach(({ ours, length }, i) => {
    expect(
      largestDifference(unitGain(periodicWindow(ours, length, 70)), expected[i]),
      ours,
    ).toBeLessThan(1e-9);
  });
});

test.each(
  ["kaiser", "chebyshev"].flatMap((window) => [30, 60, 100].map((level) => [window, level])),
)("the highest sidelobe of %s is %d dB down", (window, windowAttenuation) => {
  const options = { type: "stft", window, windowAttenuation, windowLength: 512, nfft: 16384 };
  const { data } = getTFMap(options, {
    real: new Float64Array(512).fill(1),
    imag: new Float64Array(512),
  });
  const side = data.subarray(8192);
  const firstNull = side.findIndex((level, i) => side[i + 1] > level);
  expect(side[0]).toBeCloseTo(0, 9);
  expect(Math.abs(largest(side.subarray(firstNull)) + windowAttenuation)).toBeLessThan(1);
});

test("weights and functions serve as windows", () => {
  const hann = (length) => Array.from({ length }, (_, n) => Math.sin((Math.PI * n) / length) ** 2);
  const mapWith = (options) => getTFMap({ type: "stft", ...options }, noise(500)).data;
  const expected = mapWith({ window: "hann", windowLength: 50 });
  expect(largestDifference(mapWith({ window: hann(50) }), expected)).toBeLessThan(1e-9);
  expect(largestDifference(mapWith({ window: hann, windowLength: 50 }), expected)).toBeLessThan(
    1e-9,
  );
  expect(() => mapWith({ window: hann(50), windowLength: 64 })).toThrow(
    "50 weights, but a segment has 64",
  );
  expect(() => mapWith({ window: [1, -1] })).toThrow("add up to 0");
});

test("rbw picks the length that gives the asked bandwidth", () => {
  const plan = planSpectrogram({ type: "rbw", rbw: 30, window: "hann" }, 9000, {
    sampleRate: 8000,
  });
  expect(plan).toMatchObject({
    segmentLength: 400,
    nfft: 400,
    hop: 200,
    frequencyResolution: expect.closeTo(30, 9),
  });
});
