import { memorySource } from "@tfm/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { encodeWav, openSignal } from "../index.js";

const STEPS = { int16: 2 ** -15, int24: 2 ** -23, int32: 2 ** -31, float32: 2 ** -24, float64: 0 };

testWith("python")("soundfile and scipy read what is written, and integers clip", () => {
  const channels = [
    [0, 0.5, -2],
    [-1, -0.25, 2],
    [0.125, 0, 0],
  ];
  const files = Object.keys(STEPS).map((encoding) => [
    ...encodeWav(channels, { sampleRate: 44100, encoding }),
  ]);
  const results = runPython(
    `
import io, soundfile, warnings
from scipy.io import wavfile
warnings.simplefilter("error")
print(json.dumps([[wavfile.read(io.BytesIO(bytes(f)))[0], soundfile.read(io.BytesIO(bytes(f)))[0].T.tolist()] for f in given]))`,
    files,
  );
  Object.entries(STEPS).forEach(([encoding, step], i) => {
    const clip = (sample) => Math.max(-1, Math.min(1 - step, sample));
    const expected = encoding.startsWith("int")
      ? channels.map((samples) => samples.map(clip))
      : channels;
    expect(results[i], encoding).toEqual([44100, expected]);
  });
});

test("writing and reading moves a sample by one step at most", async () => {
  const lists = fc.array(fc.double({ min: -1, max: 1, noNaN: true }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(lists, fc.constantFrom(...Object.keys(STEPS)), async (samples, encoding) => {
      const source = memorySource("a", encodeWav([samples], { sampleRate: 1, encoding }));
      const recording = await openSignal(source, { precision: "double" });
      expect(recording).toMatchObject({ length: samples.length, problems: [] });
      const { real } = await recording.read(0, samples.length);
      real.forEach((sample, i) =>
        expect(Math.abs(sample - samples[i])).toBeLessThanOrEqual(STEPS[encoding]),
      );
    }),
  );
});

test.each([
  [[], { sampleRate: 1 }, /list of 1 to/],
  [Float32Array.of(1, 2), { sampleRate: 1 }, /such as \[samples\]/],
  [[[1], [1, 2]], { sampleRate: 1 }, /equal length/],
  [[[NaN]], { sampleRate: 1 }, /NaN.*int16/],
  [[{ length: 2 ** 31 }], { sampleRate: 1 }, /4 GB/],
  [[[0]], {}, /needs a sampleRate/],
  [[[0]], { sampleRate: 0.5 }, /whole number/],
])("%j with %j is refused", (channels, options, message) => {
  expect(() => encodeWav(channels, options)).toThrow(message);
});
