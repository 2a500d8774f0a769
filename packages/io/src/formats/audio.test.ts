import { TfmError } from "@tfm/core";
import fc from "fast-check";
import { describe, expect } from "vitest";
import { testWith } from "../../../../testing/environment.js";
import { codesOf, editPages, errorOf, openBytes, writeAudio } from "../fixtures/audio.js";

const test = testWith("python");
const AIFF = ["AIFF", "PCM_16", 8000, 1, 5000];
const FLAC = ["FLAC", "PCM_16", 44_100, 2, 150_000];
const MP3 = ["MP3", "MPEG_LAYER_III", 44_100, 2, 150_000];
const OGG = ["OGG", "VORBIS", 44_100, 2, 300_000];
const COMPRESSED = [
  FLAC,
  MP3,
  MP3.with(2, 22_050),
  MP3.with(2, 8000).with(3, 1),
  OGG,
  OGG.with(2, 8000).with(3, 3).with(4, 50_000),
];
/** Lossy decoders round differently. */
const toleranceOf = (name) => (/mp3|ogg$/.test(name.slice(-3)) ? 1e-5 : 0);
const refusal = (code, pattern = /./) => ({ code, message: expect.stringMatching(pattern) });

test("every codec equals what soundfile reads, whatever the file's name", async () => {
  const subtypes = [
    "PCM_S8",
    "PCM_U8",
    "PCM_16",
    "PCM_24",
    "PCM_32",
    "FLOAT",
    "DOUBLE",
    "ULAW",
    "ALAW",
  ];
  const requests = [
    ...subtypes.map((subtype) => ["AIFF", subtype, 22_050, 3, 302]),
    ...["PCM_16", "PCM_24", "PCM_32"].map((subtype) => ["AIFF", subtype, 96_000, 2, 301, "LITTLE"]),
    ["FLAC", "PCM_S8", 11_000, 1, 10],
    ["FLAC", "PCM_24", 384_000, 8, 9000],
    MP3.with(4, 100),
    OGG.with(4, 100),
    ...COMPRESSED,
  ];
  for (const [i, { name, bytes, channels }] of writeAudio(...requests).entries()) {
    const [format, , sampleRate, count, length] = requests[i];
    const recording = await openBytes("a", bytes);
    expect(recording, name).toMatchObject({
      format: format.toLowerCase(),
      sampleRate,
      channels: count,
      length,
      problems: [],
    });
    for (const [channel, expected] of channels.entries()) {
      expect(await errorOf(recording, expected, 0, length, channel), name).toBeLessThanOrEqual(
        toleranceOf(name),
      );
    }
  }
});

test("ranges that are read at the same time equal the whole, bit for bit", async () => {
  for (const { name, bytes } of writeAudio(...COMPRESSED)) {
    const recording = await openBytes(name, bytes);
    const { length, channels } = recording;
    const { real } = await recording.read(0, length, channels - 1);
    const ranges = fc.array(fc.tuple(fc.nat(length), fc.nat(6000)), { minLength: 3, maxLength: 3 });
    const errorIn = ([start, size]) =>
      errorOf(recording, real, start, Math.min(length, start + size), channels - 1);
    await fc.assert(
      fc.asyncProperty(ranges, async (list) => {
        expect(await Promise.all(list.map(errorIn)), name).toEqual([0, 0, 0]);
      }),
      { numRuns: 15 },
    );
  }
});

test("reads in order, with overlaps, skips and steps back, equal the whole bit for bit", async () => {
  const files = writeAudio(...COMPRESSED.slice(0, 4), MP3.with(4, 900_000));
  const damaged = Buffer.from(files[1].bytes).fill(0, 20_000, 21_500);
  for (const { name, bytes } of [...files, { name: "damaged.mp3", bytes: damaged }]) {
    const recording = await openBytes(name, bytes);
    const { length, channels } = recording;
    const wholes = [];
    for (let channel = 0; channel < channels; channel++)
      wholes.push((await (await openBytes(name, bytes)).read(0, length, channel)).real);
    const step = fc.oneof(fc.integer({ min: -3000, max: 3000 }), fc.nat(length));
    const reads = fc.array(fc.tuple(step, fc.nat(9000), fc.nat(channels - 1)), { minLength: 8 });
    await fc.assert(
      fc.asyncProperty(reads, async (list) => {
        let end = 0;
        for (const [skip, size, channel] of list) {
          const start = Math.abs(end + skip) % length;
          end = Math.min(length, start + size);
          expect(await errorOf(recording, wholes[channel], start, end, channel), name).toBe(0);
        }
      }),
      { numRuns: 8 },
    );
  }
});

test("a file that is cut short gives its first samples, with a warning", async () => {
  for (const { name, bytes, channels } of writeAudio(AIFF, FLAC, MP3, OGG)) {
    const recording = await openBytes(name, bytes.subarray(0, Math.floor(bytes.length * 0.8)));
    expect(codesOf(recording), name).toEqual(["truncated-recording"]);
    expect(recording.length / channels[0].length, name).toBeGreaterThan(0.6);
    expect(await errorOf(recording, channels[0]), name).toBeLessThanOrEqual(toleranceOf(name));
  }
});

test("tags at either end change nothing, even if they hold frames", async () => {
  for (const { name, bytes, channels } of writeAudio(FLAC, MP3)) {
    const id3 = Buffer.concat([Buffer.from("ID3\x03\0\0\0\x01\0\0"), bytes.subarray(0, 1 << 14)]);
    const footer = Buffer.alloc(32);
    footer.write("APETAGEX");
    footer.writeUInt32LE(9032, 12);
    const recording = await openBytes(
      name,
      id3,
      bytes,
      bytes.subarray(0, 9000),
      footer,
      Buffer.from("TAG".padEnd(128)),
    );
    expect(recording, name).toMatchObject({ length: 150_000, problems: [] });
    expect(await errorOf(recording, channels[0]), name).toBeLessThanOrEqual(toleranceOf(name));
  }
});

test("damage in FLAC and Ogg is an error at its place, and later times stay right", async () => {
  for (const { name, bytes, channels } of writeAudio(FLAC, OGG)) {
    bytes[Math.floor(bytes.length * 0.4)] ^= 1;
    const recording = await openBytes(name, bytes);
    const error = await recording.read(0, recording.length).catch((thrown) => thrown);
    expect(error, name).toMatchObject(refusal("damaged-recording", /at \d\.\d+ s/));
    const sample = Number(/sample (\d+)/.exec(error.message)[1]);
    await expect(recording.read(sample, sample + 1)).rejects.toThrow(error.message);
    expect(await errorOf(recording, channels[0], 0, sample)).toBeLessThanOrEqual(toleranceOf(name));
    expect(await errorOf(recording, channels[0], recording.length - 20_000)).toBeLessThanOrEqual(
      toleranceOf(name),
    );
  }
});

test("a mutated file is read in full or gets a TfmError", async () => {
  for (const { name, bytes } of writeAudio(
    ...[AIFF, FLAC, MP3, OGG].map((kind) => kind.with(4, 9000)),
  )) {
    const place = fc.oneof(fc.nat(70), fc.nat(bytes.length - 1));
    const edits = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(
        edits,
        fc.option(fc.nat(bytes.length), { freq: 2 }),
        async (changes, cut) => {
          const mutated = Buffer.from(bytes);
          for (const [at, value] of changes) mutated[at] = value;
          // With right checksums, the damage reaches the decoder.
          if (name.endsWith("ogg")) editPages(mutated, () => {});
          await openBytes(name, mutated.subarray(0, cut ?? undefined))
            .then((recording) => recording.read(0, Math.min(recording.length, 1e5)))
            .catch((error) => expect(error).toBeInstanceOf(TfmError));
        },
      ),
      { numRuns: 150 },
    );
  }
});

describe("AIFF", () => {
  test("the sound chunk's offset is skipped", async () => {
    const [{ bytes, channels }] = writeAudio(AIFF);
    const at = bytes.indexOf("SSND");
    bytes.writeUInt32BE(bytes.readUInt32BE(at + 4) + 6, at + 4);
    bytes.writeUInt32BE(6, at + 8);
    const recording = await openBytes(
      "a",
      bytes.subarray(0, at + 16),
      Buffer.alloc(6, 9),
      bytes.subarray(at + 16),
    );
    expect(recording).toMatchObject({ length: 5000, problems: [] });
    expect(await errorOf(recording, channels[0])).toBe(0);
  });

  test("an unfinished header gives all samples", async () => {
    const [{ bytes }] = writeAudio(AIFF);
    for (const size of [0, 8, 0x7f000008, 0xffffffff]) {
      bytes.writeUInt32BE(0, 4);
      bytes.writeUInt32BE(0, bytes.indexOf("COMM") + 10);
      bytes.writeUInt32BE(size, bytes.indexOf("SSND") + 4);
      expect(await openBytes("a", bytes)).toMatchObject({
        length: 5000,
        problems: [{ severity: "warning" }],
      });
    }
  });

  test("another codec is named", async () => {
    const [{ bytes }] = writeAudio(AIFF.with(1, "IMA_ADPCM"));
    await expect(openBytes("a", bytes)).rejects.toMatchObject(refusal("unsupported-codec", /ima4/));
  });
});

test("the length of a FLAC comes from its frames, whatever the header claims", async () => {
  const [{ bytes }] = writeAudio(FLAC);
  for (const [stated, codes] of [
    [0, []],
    [5, ["unfinished-header"]],
    [2 ** 32 - 1, ["truncated-recording"]],
  ]) {
    bytes.writeUInt32BE(stated, 22);
    const recording = await openBytes("a", bytes);
    expect([recording.length, codesOf(recording)]).toEqual([150_000, codes]);
  }
});

test("FLAC files that are joined end to end are refused", async () => {
  const [{ bytes }] = writeAudio(FLAC);
  await expect(openBytes("a", bytes, bytes)).rejects.toMatchObject(
    refusal("invalid-flac", /joined/),
  );
});

test("lost MP3 frames are a warning that names their place", async () => {
  const [{ bytes, channels }] = writeAudio(MP3);
  const at = Math.floor(bytes.length / 4);
  const recording = await openBytes("a", bytes.fill(0, at, at + 1500));
  expect(recording.problems).toMatchObject([refusal("damaged-recording", /bytes at [01]\.\d+ s/)]);
  expect(recording.length).toBe(150_000);
  expect(await errorOf(recording, channels[0], 80_000)).toBeLessThan(1e-5);
});

describe("Ogg", () => {
  const shift = (page, samples) =>
    page.writeBigInt64LE(page.readBigInt64LE(6) + BigInt(samples), 6);

  test("a capture of a live stream counts from its first sample", async () => {
    const [{ bytes, channels }] = writeAudio(OGG);
    editPages(bytes, (page, i) => {
      if (i < 2) return;
      shift(page, 1e10);
      page.writeUInt32LE(5000 + i, 18);
    });
    const recording = await openBytes("a", bytes);
    expect(recording).toMatchObject({ length: 300_000, problems: [] });
    expect(await errorOf(recording, channels[0], 200_000)).toBeLessThan(1e-5);
  });

  test("rounded page times do not move the samples", async () => {
    const [{ bytes, channels }] = writeAudio(OGG);
    const recording = await openBytes(
      "a",
      editPages(bytes, (page, i) => i > 1 && shift(page, 7 * (i % 3))),
    );
    expect(await errorOf(recording, channels[0], 200_000, 300_000)).toBeLessThan(1e-5);
  });

  test("a chained stream is a warning, and Speex an error", async () => {
    const [a, b] = writeAudio(OGG, OGG.with(4, 9000));
    editPages(b.bytes, (page) => page.writeInt32LE(~a.bytes.readInt32LE(14), 14));
    expect(await openBytes("a", a.bytes, b.bytes)).toMatchObject({
      length: 300_000,
      problems: [{ code: "chained-streams" }],
    });
    const speex = editPages(b.bytes, (page, i) => i === 0 && page.write("Speex   ", 28));
    await expect(openBytes("a", speex)).rejects.toMatchObject(
      refusal("unsupported-codec", /Speex/),
    );
  });

  test("a file full of false pages is refused", async () => {
    await expect(openBytes("a", Buffer.alloc(1e7, "OggS\0"))).rejects.toMatchObject(
      refusal("damaged-recording", /1,000/),
    );
  });
});
