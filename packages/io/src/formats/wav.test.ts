import { join } from "node:path";
import { memorySource } from "@tfm/core";
import { describe, expect, test } from "vitest";
import { runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { openSignal } from "../index.js";
import { openSignalFile } from "../node.js";

const le = (value, bytes) => Buffer.from(BigUint64Array.of(BigInt(value)).buffer, 0, bytes);
const bytesOf = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const chunk = (id, body, size = body.length) => bytesOf(id, le(size, 4), body);
const riff = (...chunks) => chunk("RIFF", bytesOf("WAVE", ...chunks));
const fmt = ({ tag = 1, channels = 1, rate = 8000, bits = 16, align = 2 } = {}) =>
  chunk(
    "fmt ",
    bytesOf(
      le(tag, 2),
      le(channels, 2),
      le(rate, 4),
      le(rate * align, 4),
      le(align, 2),
      le(bits, 2),
    ),
  );

const RAMP = Int16Array.from({ length: 5000 }, (_, i) => 13 * i - 32768);
const SAMPLES = Float32Array.from(RAMP, (value) => value / 32768);
const PCM = Buffer.from(RAMP.buffer);
const DATA = chunk("data", PCM);

const open = (bytes, options) => openSignal(memorySource("a.wav", bytes), options);
const codesOf = ({ problems }) => problems.map(({ code }) => code);

testWith("python")("every encoding and container equals what soundfile reads", async () => {
  const cases = runPython(
    `
import numpy as np, soundfile
samples = np.random.default_rng(1).uniform(-1, 1, (301, 3))
samples[:2, :] = [[-1], [1]]
cases = []
for container, endian in [("WAV", "LITTLE"), ("WAV", "BIG"), ("WAVEX", "FILE"), ("RF64", "FILE")]:
    for subtype in ["PCM_U8", "PCM_16", "PCM_24", "PCM_32", "FLOAT", "DOUBLE", "ULAW", "ALAW"]:
        for channels in [1, 3]:
            path = f"{given}/{container}-{endian}-{subtype}-{channels}.wav"
            soundfile.write(path, samples[:, :channels], 22050, subtype, endian, container)
            cases.append([path, soundfile.read(path, always_2d=True)[0].T.tolist()])
print(json.dumps(cases))`,
    scratchFolder(),
  );
  expect(cases).toHaveLength(64);
  for (const [path, channels] of cases) {
    const single = await openSignalFile(path);
    const double = await openSignalFile(path, { precision: "double" });
    expect(single, path).toMatchObject({
      sampleRate: 22050,
      length: 301,
      channels: channels.length,
      problems: [],
    });
    for (const [channel, expected] of channels.entries()) {
      expect((await double.read(0, 301, channel)).real, path).toEqual(Float64Array.from(expected));
      expect((await single.read(7, 200, channel)).real, path).toEqual(
        Float32Array.from(expected.slice(7, 200)),
      );
    }
  }
});

testWith("python")("all 256 µ-law and A-law codes equal soundfile's", async () => {
  const codes = Uint8Array.from({ length: 256 }, (_, code) => code);
  for (const tag of [6, 7]) {
    const file = riff(fmt({ tag, bits: 8, align: 1 }), chunk("data", codes));
    const expected = runPython(
      "import io, soundfile\nprint(soundfile.read(io.BytesIO(bytes(given)))[0].tolist())",
      [...file],
    );
    expect((await (await open(file)).read(0, 256)).real).toEqual(Float32Array.from(expected));
  }
});

testWith("python")("a compressed codec is refused by name", async () => {
  const path = join(scratchFolder(), "a.wav");
  runPython(`import soundfile\nsoundfile.write(given, [0.0] * 999, 8000, "IMA_ADPCM")`, path);
  await expect(openSignalFile(path)).rejects.toThrow(/IMA ADPCM.*Convert/);
});

test.each([
  [
    "chunks before and after",
    riff(chunk("JUNK", "ab"), fmt(), DATA, chunk("guan", "x".repeat(9000))),
    [],
  ],
  ["a padded odd chunk", riff(fmt(), chunk("LIST", "abc"), [0], DATA), []],
  ["an odd chunk padded with a space", riff(fmt(), chunk("LIST", "abc"), " ", DATA), []],
  [
    "an odd chunk without its pad",
    riff(chunk("a   ", "a"), chunk("LIST", "abc"), fmt(), chunk("b   ", "b"), DATA),
    [],
  ],
  ["data before format", riff(DATA, fmt()), []],
  ["an appended tag", bytesOf(riff(fmt(), DATA), "ID3\x03", Buffer.alloc(9000)), []],
  ["padding to a disk block", bytesOf(riff(fmt(), DATA), Buffer.alloc(196)), []],
  ["12 bits in 16", riff(fmt({ bits: 12 }), DATA), []],
  ["a wrong frame size", riff(fmt({ align: 4 }), DATA), ["inconsistent-header"]],
  ["a sample rate of 0", riff(fmt({ rate: 0 }), DATA), ["no-sample-rate"]],
  ["a size of 0", bytesOf(riff(fmt(), chunk("data", [])), PCM), ["unfinished-header"]],
  [
    "a stale size",
    bytesOf(riff(fmt(), chunk("data", PCM.subarray(0, 100))), PCM.subarray(100)),
    ["unfinished-header"],
  ],
  ["a size of all ones", riff(fmt(), chunk("data", PCM, 0xffffffff)), ["unfinished-header"]],
  ["a pipe's size", riff(fmt(), chunk("data", PCM, 0x7ffff000)), ["unfinished-header"]],
  [
    "its end cut inside a sample",
    riff(fmt(), chunk("data", bytesOf(PCM, [1]), 20000)),
    ["truncated-recording"],
  ],
])("a file with %s gives all its samples", async (_, file, codes) => {
  const recording = await open(file);
  expect(codesOf(recording)).toEqual(codes);
  expect((await recording.read(0, recording.length)).real).toEqual(SAMPLES);
});

test("24 bits in slots of 32 keep their scale", async () => {
  const file = riff(fmt({ bits: 24, align: 4 }), chunk("data", le(0x40000000, 4)));
  expect((await (await open(file)).read(0, 1)).real).toEqual(Float32Array.of(0.5));
});

test("truncation names both lengths", async () => {
  const { problems } = await open(riff(fmt(), DATA).subarray(0, 44 + 2400));
  expect(problems[0].message).toMatch(/cut short.*5,000 samples.*1,200 samples/);
});

test.each([
  ["no bytes", Buffer.alloc(0), "empty-recording", /empty/],
  ["no samples", riff(fmt(), chunk("data", [])), "empty-recording", /no samples/],
  [
    "no samples, then a chunk",
    riff(fmt(), chunk("data", []), chunk("LIST", "ab")),
    "empty-recording",
    /no samples/,
  ],
  ["text", Buffer.from("<html>Not found</html>"), "invalid-wav", /not a WAV/],
  ["no format", riff(DATA), "invalid-wav", /no format chunk/],
  ["a cut header", riff(fmt(), DATA).subarray(0, 30), "invalid-wav", /cut short/],
  ["no channels", riff(fmt({ channels: 0 }), DATA), "invalid-wav", /channels is 0/],
  ["a short extensible format", riff(fmt({ tag: 0xfffe }), DATA), "invalid-wav", /incomplete/],
  [
    "endless chunks",
    riff(...Array(1001).fill(chunk("JUNK", [])), fmt(), DATA),
    "invalid-wav",
    /1000 chunks/,
  ],
  ["16-bit floats", riff(fmt({ tag: 3 }), DATA), "unsupported-encoding", /16-bit float/],
])("a file with %s is refused", async (_, file, code, message) => {
  await expect(open(file)).rejects.toMatchObject({
    code,
    file: "a.wav",
    message: expect.stringMatching(message),
  });
});

describe("over 4 GB", () => {
  const size = 5e9;
  const wrapped = size % 2 ** 32;
  const ds64 = chunk("ds64", bytesOf(le(size + 72, 8), le(size, 8), le(size / 2, 8), le(0, 4)));
  const rf64 = chunk(
    "RF64",
    bytesOf("WAVE", ds64, fmt(), chunk("data", [], 0xffffffff)),
    0xffffffff,
  );
  const plain = chunk("RIFF", bytesOf("WAVE", fmt(), chunk("data", [], wrapped)), wrapped + 36);

  test.each([
    ["RF64", rf64, []],
    ["RIFF whose sizes wrapped around", plain, ["unfinished-header"]],
  ])("%s opens, and reads its last second and little else", async (_, header, codes) => {
    const tail = header.length + size - PCM.length;
    let bytesRead = 0;
    const read = async (start, end) => {
      bytesRead += end - start;
      return new Uint8Array(end - start).map(
        (_, i) => header[start + i] ?? PCM[start + i - tail] ?? 0,
      );
    };
    const recording = await openSignal({ name: "long.wav", size: header.length + size, read });
    expect(recording.length).toBe(size / 2);
    expect(codesOf(recording)).toEqual(codes);
    const { real } = await recording.read(size / 2 - 8000, size / 2);
    expect(real.subarray(3000)).toEqual(SAMPLES);
    expect(bytesRead).toBeLessThan(16_000 + 5000);
  });
});
