import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { largest, largestDifference, noise } from "../../../../testing/signals.js";
import { getTFMap, planSpectrogram } from "../index.js";

/** The definition, term by term, for a rectangular window without overlap. */
function directPower({ real, imag }, length, nfft) {
  const columns = Math.ceil(real.length / length);
  const rows = imag ? nfft : (nfft >> 1) + 1;
  return Float64Array.from({ length: rows * columns }, (_, i) => {
    const bin = Math.floor(i / columns) - (imag ? nfft >> 1 : 0);
    let [re, im] = [0, 0];
    for (let n = 0, at = (i % columns) * length; n < length && at < real.length; n++, at++) {
      const angle = (-2 * Math.PI * bin * n) / nfft;
      re += real[at] * Math.cos(angle) - (imag?.[at] ?? 0) * Math.sin(angle);
      im += real[at] * Math.sin(angle) + (imag?.[at] ?? 0) * Math.cos(angle);
    }
    return ((re * re + im * im) / length ** 2) * (!imag && bin > 0 && 2 * bin < nfft ? 2 : 1);
  });
}

function expectDirectPower(windowLength, nfft, samples, complex) {
  const signal = {
    real: noise(samples, nfft),
    imag: complex ? noise(samples, nfft + 999) : undefined,
  };
  const expected = directPower(signal, windowLength, nfft);
  const options = {
    type: "stft",
    window: "rectangular",
    overlap: 0,
    useDecibels: false,
    windowLength,
    nfft,
  };
  for (const [Samples, tolerance] of [
    [Float32Array, 1e-5],
    [Float64Array, 1e-11],
  ]) {
    const { data } = getTFMap(options, {
      real: Samples.from(signal.real),
      imag: signal.imag && Samples.from(signal.imag),
    });
    expect(
      largestDifference(data, expected) / largest(expected),
      `${Samples.name}, ${nfft} points`,
    ).toBeLessThan(tolerance);
  }
}

test("every size to 70, and sizes with large prime factors, match the definition", () => {
  for (const nfft of [
    ...Array.from({ length: 70 }, (_, i) => i + 1),
    127,
    131,
    254,
    262,
    512,
    1009,
  ]) {
    for (const complex of [false, true])
      expectDirectPower(nfft, nfft, Math.ceil(1.5 * nfft), complex);
  }
});

test("any window, padding and number of columns match the definition", () => {
  const upTo = (max) => fc.integer({ min: 1, max });
  fc.assert(
    fc.property(upTo(90), upTo(200), upTo(400), fc.boolean(), (length, padding, samples, complex) =>
      expectDirectPower(length, length + padding - 1, samples, complex),
    ),
    { numRuns: 60 },
  );
});

test("the kernel's logarithm is within 1e-4 dB from the floor to 200 dB", () => {
  const levels = Array.from({ length: 4000 }, (_, i) => -199.9 + i / 10);
  const samples = Float32Array.from(levels, (level) => 10 ** (level / 20));
  expect(
    largestDifference(getTFMap({ type: "stft", windowLength: 1 }, samples).data, levels),
  ).toBeLessThan(1e-4);
});

test("plans that take turns on the kernel keep their own tables", () => {
  const samples = Float32Array.from(noise(3000));
  const [a, b] = [64, 262].map((windowLength) =>
    planSpectrogram({ type: "stft", windowLength }, samples),
  );
  const first = a.getMap(samples).data;
  b.getMap(samples);
  expect(() => b.getMap(samples.map(() => NaN))).toThrow("Sample 0 is NaN");
  expect(a.getMap(samples).data).toEqual(first);
});

test("without WebAssembly, fft.js gives the same single-precision map", async ({
  onTestFinished,
}) => {
  const samples = Float32Array.from(noise(5000));
  const expected = getTFMap({ type: "leakage" }, samples).data;
  vi.resetModules();
  vi.stubGlobal("WebAssembly", undefined);
  onTestFinished(() => vi.unstubAllGlobals());
  const plain = await import("../index.js");
  expect(plain.hasSimd()).toBe(false);
  const { data } = plain.getTFMap({ type: "leakage" }, samples);
  expect(data).toBeInstanceOf(Float32Array);
  expect(largestDifference(data, expected)).toBeLessThan(0.05);
});

test("long transforms of several radices, with any padding, match the double-precision path", () => {
  const factors = fc.array(fc.constantFrom(2, 3, 4, 5, 8, 11, 31), { minLength: 2, maxLength: 4 });
  const share = fc.double({ min: 0.001, max: 1, noNaN: true });
  fc.assert(
    fc.property(factors, share, fc.boolean(), (radices, filled, complex) => {
      const nfft = radices.reduce((size, radix) => (size < 1000 ? size * radix : size));
      const windowLength = Math.ceil(filled * nfft);
      const options = {
        type: "stft",
        window: "rectangular",
        useDecibels: false,
        windowLength,
        nfft,
      };
      const [single, double] = [Float32Array, Float64Array].map((Samples) => {
        const part = (seed) => Samples.from(noise(2 * windowLength, seed));
        return getTFMap(options, { real: part(1), imag: complex ? part(2) : undefined }).data;
      });
      expect(largestDifference(single, double) / largest(double)).toBeLessThan(1e-5);
    }),
    { numRuns: 60 },
  );
});
