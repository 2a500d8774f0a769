import { readFileSync } from "node:fs";
import { memorySource, TfmError } from "@tfm/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { corpusPath, testWith } from "../../../testing/environment.js";
import { detectSignalFormat, encodeWav, openSignal } from "./index.js";
import { openSignalFile } from "./node.js";

const WAV = encodeWav(
  [
    [0, 0.5, -0.5, 0.25],
    [0, 0, 0, 0],
  ],
  { sampleRate: 8000 },
);
const source = memorySource("a.wav", WAV);

testWith("corpus")("each recording of the corpus reads as expected", async () => {
  const { signals } = JSON.parse(readFileSync(corpusPath("expected.json"), "utf8"));
  const cases = Object.entries(signals);
  expect(cases.length).toBeGreaterThan(30);
  for (const [name, { samples, channels, complex, sampleRate, rms, variable }] of cases) {
    const recording = await openSignalFile(corpusPath(name), { formatOptions: { variable } });
    expect(recording, name).toMatchObject({ length: samples, channels, complex });
    expect(recording.sampleRate ?? null, name).toBe(sampleRate);
    if (!/\.(mat|npy)$/.test(name)) expect(recording.problems, name).toEqual([]);
    const { real, imag } = await recording.read(0, samples);
    const energy = real.reduce((sum, x, i) => sum + x ** 2 + (imag?.[i] ?? 0) ** 2, 0);
    expect(Math.sqrt(energy / samples) / rms, name).toBeCloseTo(1, 6);
  }
});

test.each([
  ["int16", Float32Array],
  ["int24", Float32Array],
  ["float32", Float32Array],
  ["int32", Float64Array],
  ["float64", Float64Array],
])("the native precision of %s loses nothing", async (encoding, Type) => {
  const file = memorySource("a.wav", encodeWav([[0.5]], { sampleRate: 1, encoding }));
  const { real } = await (await openSignal(file, { precision: "native" })).read(0, 1);
  expect(real).toStrictEqual(Type.of(0.5));
});

test("a read takes over an earlier one's memory only where it fits", async () => {
  const recording = await openSignal(source);
  const earlier = await recording.read(0, 2);
  const later = await recording.read(2, 4, 0, earlier);
  expect(later.real).toBe(earlier.real);
  expect([...later.real]).toEqual([-0.5, 0.25]);
  for (const real of [new Float32Array(3), new Float64Array(2)]) {
    expect((await recording.read(0, 2, 0, { real })).real).toStrictEqual(Float32Array.of(0, 0.5));
    expect(real.some((sample) => sample !== 0)).toBe(false);
  }
});

test("content outranks the extension", async () => {
  const detect = async (name, bytes) => (await detectSignalFormat(memorySource(name, bytes)))?.name;
  expect(await detect("a.mp3", WAV)).toBe("wav");
  expect(await detect("A.WAV", Buffer.from("1\t2\towl"))).toBe("wav");
  expect(await detect("a.txt", Buffer.from("1\t2\towl"))).toBeUndefined();
  await expect(openSignal(memorySource("a.txt", Buffer.from("owl")))).rejects.toThrow(
    /a.txt: .*not a recording.*"wav"/,
  );
});

test("a given sample rate wins, with a warning only if it contradicts the file", async () => {
  expect((await openSignal(source, { sampleRate: 8000 })).problems).toEqual([]);
  const recording = await openSignal(source, { sampleRate: 80_000 });
  expect(recording.problems).toMatchObject([{ code: "sample-rate-overridden" }]);
  expect(await recording.read(1, 3)).toStrictEqual({
    real: Float32Array.of(0.5, -0.5),
    sampleRate: 80_000,
    startTime: 1 / 80_000,
  });
});

test.each([
  [{ sampleRate: NaN }, "invalid-option"],
  [{ precision: "half" }, "invalid-option"],
  [{ samplerate: 1 }, "unknown-option"],
  [{ formatOptions: { variable: "x" } }, "unknown-option"],
  [{ format: "wave" }, "unknown-plugin"],
])("the options %j are refused", async (options, code) => {
  await expect(openSignal(source, options)).rejects.toMatchObject({ code });
});

test.each([
  [[-1, 2], "invalid-range"],
  [[3, 2], "invalid-range"],
  [[0, 5], "invalid-range"],
  [[0.5, 2], "invalid-range"],
  [[0, NaN], "invalid-range"],
  [[0, 1, 2], "invalid-channel"],
  [[0, 1, -1], "invalid-channel"],
])("read(...%j) is refused", async (range, code) => {
  await expect((await openSignal(source)).read(...range)).rejects.toMatchObject({ code });
});

test("a long range is whole across the blocks in which it is read", async () => {
  const ramp = new Float64Array(600_000).map((_, i) => i);
  const file = encodeWav([ramp.toReversed(), ramp], { sampleRate: 1, encoding: "float64" });
  const { real } = await (await openSignal(memorySource("a", file))).read(5, ramp.length, 1);
  expect(real.findIndex((sample, i) => sample !== i + 5)).toBe(-1);
});

test("a third party's format gets its options and the shared checks", async () => {
  const constant = {
    name: "constant",
    description: "One level for as long as the file is",
    extensions: [".const"],
    options: { level: { type: "number", description: "The level", default: 1 } },
    sniff: () => false,
    open: async ({ size }, { options }) => ({
      length: size,
      channels: 1,
      complex: false,
      readInto: async ({ real }) => void real.fill(options.level),
    }),
  };
  const options = {
    registry: { signalFormats: [constant] },
    formatOptions: { level: 3 },
    sampleRate: 10,
  };
  const recording = await openSignal(memorySource("a.const", new Uint8Array(2)), options);
  expect(recording).toMatchObject({ format: "constant", sampleRate: 10, problems: [] });
  expect((await recording.read(0, 2)).real).toEqual(Float32Array.of(3, 3));
  await expect(recording.read(0, 3)).rejects.toMatchObject({ code: "invalid-range" });
});

const META = JSON.stringify({
  global: {
    "core:datatype": "ci16_le",
    "core:num_channels": 2,
    "core:offset": 10,
    "core:trailing_bytes": 12,
  },
  captures: [
    { "core:sample_start": 10, "core:header_bytes": 3 },
    { "core:sample_start": 12, "core:header_bytes": 5, "core:frequency": 1e6 },
  ],
});
const DS64 = [...Buffer.from("ds64\x10\0\0\0"), ...Buffer.from(BigUint64Array.of(76n, 16n).buffer)];
const RF64 = Buffer.from([...Buffer.from("RF64....WAVE"), ...DS64, ...WAV.subarray(12)]).fill(
  255,
  64,
  68,
);

test.each([
  ["a.wav", WAV],
  ["a.rf64", RF64],
  ["a.sigmf-meta", Buffer.from(META)],
])("a damaged %s is read in full or gets a TfmError", async (name, original) => {
  const byte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 255, ...Buffer.from("019-e")));
  const edits = fc.array(fc.tuple(fc.nat(original.length - 1), byte), {
    maxLength: 4,
    size: "xsmall",
  });
  const cut = fc.oneof(fc.constant(undefined), fc.nat(original.length));
  const openCompanion = async () => memorySource("a.sigmf-data", new Uint8Array(60));
  await fc.assert(
    fc.asyncProperty(edits, cut, async (changes, length) => {
      const bytes = Uint8Array.from(original);
      for (const [at, value] of changes) bytes[at] = value;
      const damaged = memorySource(name, bytes.subarray(0, length));
      const result = await openSignal(damaged, { openCompanion }).catch((error) => error);
      if (result instanceof Error) return void expect(result).toBeInstanceOf(TfmError);
      const { real } = await result.read(0, result.length, result.channels - 1);
      expect(real.length).toBeGreaterThan(0);
    }),
    { numRuns: 3000 },
  );
});
