import { execFileSync } from "node:child_process";
import { memorySource } from "@tfm/core";
import fc from "fast-check";
import { expect } from "vitest";
import { testWith } from "../../../../testing/environment.js";
import { crc } from "../compressed/crc.js";
import { readBody } from "./body.js";
import { readHeader } from "./header.js";
import { readBodyOnKernel } from "./kernel-body.js";
import { readStreamInfo } from "./stream-info.js";

const LENGTH = 9001;
const randomFrom = (seed) => () => (seed = (seed * 48271) % 2147483647) / 2147483647;

/** Each gives a sample within ±1, and leads the encoder to another kind of subframe. */
const SOUNDS = {
  silence: () => 0.25,
  noise: (n, random) => 2 * random() - 1,
  tones: (n, random) => 0.5 * Math.sin(0.03 * n) + 0.3 * Math.sin(0.7 * n) + 1e-3 * random(),
  chord: (n) => [...Array(14).keys()].reduce((sum, k) => sum + Math.sin(0.2 * k * n), 0) / 14,
  clicks: (n, random) => (random() < 0.002 ? 0.99 : 1e-4 * random()),
  coarse: (n) => Math.round(30 * Math.sin(0.01 * n)) / 32,
};
const SETTINGS = ["-0", "-2", "-5", "-8", "-8 -l 32 -b 4608", "-l 3 -b 16", "-l 0 -m -e -r 8"];

/** The channels' integers, and what the reference encoder makes of them. */
function encoded(sound, depth, channels, settings, seed) {
  const random = randomFrom(seed);
  const first = Array.from({ length: LENGTH }, (_, n) => SOUNDS[sound](n, random));
  const integers = Array.from({ length: channels }, () => {
    const [gain, hiss] = [random() < 0.5 ? 1 : random(), random() < 0.5 ? 0 : 0.01];
    return first.map((x) =>
      Math.floor((gain * x * (1 - hiss) + hiss * random()) * 2 ** (depth - 1)),
    );
  });
  const raw = Buffer.alloc((LENGTH * channels * depth) / 8);
  for (let i = 0; i < LENGTH * channels; i++)
    raw.writeIntLE(integers[i % channels][Math.floor(i / channels)], (i * depth) / 8, depth / 8);
  const layout = `--endian=little --sign=signed --channels=${channels} --bps=${depth} --sample-rate=48000`;
  const flags = `${settings} --lax --silent --force-raw-format ${layout} --stdout -`;
  return { integers, bytes: execFileSync("flac", flags.split(" "), { input: raw, stdio: "pipe" }) };
}

function decoded(read, bytes, info) {
  const channels = Array.from({ length: info.channels }, () => []);
  for (let at = info.offset; at < bytes.length;) {
    const { size, samplesOf } = read(
      bytes.subarray(at),
      readHeader(bytes.subarray(at), info),
      info,
    );
    for (const [i, channel] of channels.entries())
      for (const sample of samplesOf(i)) channel.push(sample * 2 ** (info.depth - 1));
    at += size;
  }
  return channels;
}

const streams = (depths) =>
  fc.tuple(
    fc.constantFrom(...Object.keys(SOUNDS)),
    fc.constantFrom(...depths),
    fc.constantFrom(1, 2, 2, 5),
    fc.constantFrom(...SETTINGS),
    fc.integer({ min: 1, max: 1e9 }),
  );

testWith("flac")("both decoders give back what the reference encoder was given", async () => {
  await fc.assert(
    fc.asyncProperty(streams([8, 16, 24, 32]), async (stream) => {
      const { integers, bytes } = encoded(...stream);
      const info = await readStreamInfo(memorySource("a", bytes), 0);
      for (const read of info.depth > 24 ? [readBody] : [readBody, readBodyOnKernel])
        expect(decoded(read, bytes, info).join() === integers.join(), read.name).toBe(true);
    }),
    { numRuns: 60 },
  );
});

testWith("flac")("they agree on where a garbled frame ends, or that it is damaged", async () => {
  const crc16 = crc(16, 0x8005);
  const edits = fc.array(fc.tuple(fc.oneof(fc.nat(12), fc.nat(3000)), fc.nat(255)), {
    minLength: 1,
  });
  for (const stream of fc.sample(streams([16, 24]), 6)) {
    const { bytes } = encoded(...stream);
    const info = await readStreamInfo(memorySource("a", bytes), 0);
    const header = readHeader(bytes.subarray(info.offset), info);
    const { size } = readBody(bytes.subarray(info.offset), header, info);
    fc.assert(
      fc.property(edits, (changes) => {
        const frame = Buffer.from(bytes.subarray(info.offset, info.offset + size));
        for (const [at, value] of changes) frame[header.headerSize + at] = value;
        frame.writeUInt16BE(crc16(frame.subarray(0, -2)), size - 2);
        const sizeBy = (read) => read(frame, header, info)?.size;
        expect(sizeBy(readBodyOnKernel)).toBe(sizeBy(readBody));
      }),
    );
  }
});
