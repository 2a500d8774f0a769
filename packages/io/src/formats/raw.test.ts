import { memorySource } from "@tfm/core";
import { expect, test } from "vitest";
import { openSignal } from "../index.js";

const open = (name, values, options) =>
  openSignal(memorySource(name, new Uint8Array(values.buffer)), options);

test.each([
  [["a.cf32", "a.cfile", "A.FC32"], Float32Array.of(0.5, -1, 0, 0.25)],
  [["a.cs16", "a.sc16"], Int16Array.of(16384, -32768, 0, 8192)],
  [["a.cs8"], Int8Array.of(64, -128, 0, 32)],
  [["a.cu8"], Uint8Array.of(192, 0, 128, 160)],
])("the names %j give the type", async (names, values) => {
  for (const name of names) {
    const recording = await open(name, values, { sampleRate: 8 });
    expect(recording).toMatchObject({ format: "raw", length: 2, problems: [] });
    expect(await recording.read(0, 2)).toEqual({
      real: Float32Array.of(0.5, 0),
      imag: Float32Array.of(-1, 0.25),
      sampleRate: 8,
    });
  }
});

test("options describe any file, and what is missing or spare is a warning", async () => {
  const formatOptions = { dataType: "ri8", channels: 2, headerBytes: 1, centerFrequency: 1e6 };
  const recording = await open("a.bin", Int8Array.of(9, 1, 64, 2, -64, 3), {
    format: "raw",
    formatOptions,
  });
  expect(await recording.read(0, 2, 1)).toEqual({
    real: Float32Array.of(0.5, -0.5),
    centerFrequency: 1e6,
  });
  expect(recording.problems).toMatchObject([
    { code: "truncated-recording" },
    { code: "no-sample-rate", message: expect.stringContaining("--sample-rate") },
  ]);
});

test.each([
  [{}, /--data-type/],
  [{ dataType: "complex" }, /--data-type.*cf32_le/],
  [{ dataType: "cu8", headerBytes: 9 }, /only 8 bytes/],
])("an .iq file with %j is refused", async (formatOptions, message) => {
  await expect(open("a.iq", new Uint8Array(8), { formatOptions })).rejects.toThrow(message);
});
