import { memorySource } from "@tfm/core";
import { expect, test } from "vitest";
import { runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { openSignal } from "../index.js";
import { openSignalFile } from "../node.js";

const DATA = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);

const meta = (global = {}, captures = []) =>
  JSON.stringify({ global: { "core:datatype": "ri8", ...global }, captures, annotations: [] });

/** Opens the first of `files`, with the others beside it. */
function open(files) {
  const sourceOf = (name) => memorySource(`in/${name}`, Buffer.from(files[name]));
  const openCompanion = async (name) => (name in files ? sourceOf(name) : undefined);
  return openSignal(sourceOf(Object.keys(files)[0]), { openCompanion });
}

const openPair = (text, data = DATA) => open({ "a.sigmf-meta": text, "a.sigmf-data": data });

async function storedValues(recording, start = 0, end = recording.length) {
  return Array.from((await recording.read(start, end)).real, (sample) => sample * 128);
}

testWith("python")("every datatype equals numpy's values, by either file", async () => {
  const cases = runPython(
    `
import numpy as np
rng, cases = np.random.default_rng(1), []
for kind, parts in [("r", 1), ("c", 2)]:
    for number in ["f32", "f64", "i32", "i16", "u32", "u16", "i8", "u8"]:
        bits = int(number[1:])
        for suffix, order in [("_le", "<"), ("_be", ">")] if bits > 8 else [("", "|")]:
            dtype, shape, half = np.dtype(f"{order}{number[0]}{bits // 8}"), (20, 2, parts), 2 ** (bits - 1)
            if number[0] == "f":
                stored = rng.normal(size=shape).astype(dtype)
                values = stored.astype(float)
            else:
                signed = rng.integers(-half, half, shape)
                stored, values = (signed + half * (number[0] == "u")).astype(dtype), signed / half
            stem = f"{given}/{kind}{number}{suffix}"
            stored.tofile(stem + ".sigmf-data")
            with open(stem + ".sigmf-meta", "w") as file:
                json.dump({"global": {"core:datatype": kind + number + suffix, "core:num_channels": 2}}, file)
            cases.append([stem, values[3:, 1].T.tolist()])
print(json.dumps(cases))`,
    scratchFolder(),
  );
  expect(cases).toHaveLength(28);
  for (const [stem, [real, imag]] of cases) {
    for (const extension of [".sigmf-meta", ".sigmf-data"]) {
      const recording = await openSignalFile(stem + extension, { precision: "double" });
      expect(recording).toMatchObject({ length: 20, channels: 2, complex: !!imag, problems: [] });
      expect(await recording.read(3, 20, 1), stem).toStrictEqual({
        real: Float64Array.from(real),
        ...(imag && { imag: Float64Array.from(imag) }),
        startSample: 3,
      });
    }
  }
});

test("header and trailing bytes are skipped, in any range", async () => {
  const captures = [
    { "core:sample_start": 0, "core:header_bytes": 2 },
    { "core:sample_start": 2 },
    { "core:sample_start": 3, "core:header_bytes": 1 },
  ];
  const recording = await open({
    "a.sigmf-meta": meta({ "core:dataset": "b.dat", "core:trailing_bytes": 2 }, captures),
    "b.dat": [99, 99, 1, 2, 3, 99, 4, 5, 99, 99],
  });
  expect(recording).toMatchObject({ length: 5, problems: [] });
  for (let start = 0; start <= 5; start++) {
    for (let end = start; end <= 5; end++) {
      expect(await storedValues(recording, start, end)).toEqual([1, 2, 3, 4, 5].slice(start, end));
    }
  }
});

test.each([1000, 0])(
  "with core:offset 1000, captures from %i count from the data",
  async (first) => {
    const captures = [
      { "core:sample_start": first + 5, "core:frequency": 915e6 },
      { "core:sample_start": first, "core:frequency": 868e6 },
    ];
    const recording = await openPair(
      meta({ "core:offset": 1000, "core:sample_rate": 2e6 }, captures),
    );
    expect(recording).toMatchObject({
      centerFrequency: 868e6,
      captures: [
        { start: 0, centerFrequency: 868e6 },
        { start: 5, centerFrequency: 915e6 },
      ],
      problems: [{ code: "retuned-recording" }],
    });
    expect(await recording.read(4, 8)).toMatchObject({ sampleRate: 2e6, centerFrequency: 868e6 });
    expect(await recording.read(5, 8)).toMatchObject({ centerFrequency: 915e6 });
  },
);

test.each([
  ["inside a sample", meta({ "core:num_channels": 3 }), [1, 4]],
  [
    "before a capture",
    meta({}, [{}, { "core:sample_start": 20, "core:header_bytes": 4 }]),
    [...DATA],
  ],
])("data that ends %s is read with a warning", async (_, text, values) => {
  const recording = await openPair(text);
  expect(recording).toMatchObject({
    captures: [{ start: 0 }],
    problems: [{ code: "truncated-recording" }],
  });
  expect(await storedValues(recording)).toEqual(values);
});

test.each([
  ["a byte-order mark", `\ufeff${meta()}`],
  ["UTF-16 LE", Buffer.from(`\ufeff${meta()}`, "utf16le")],
  ["UTF-16 BE", Buffer.from(`\ufeff${meta()}`, "utf16le").swap16()],
  ["null fields and quoted numbers", meta({ "core:sample_rate": null, "core:num_channels": "1" })],
  ["brackets in its text", meta({ "core:description": `"${"[".repeat(99)}` })],
  ["metadata_only, though the data is there", meta({ "core:metadata_only": true })],
])("metadata with %s reads like any other", async (_, text) => {
  expect(await storedValues(await openPair(text))).toEqual([...DATA]);
});

test("a pair may be in capitals, and its data may look like a WAV file", async () => {
  const recording = await open({ "A.SIGMF-DATA": "RIFF....WAVE", "A.SIGMF-META": meta() });
  expect(recording).toMatchObject({ format: "sigmf", length: 12 });
});

test.each([
  [meta({ "core:datatype": "cf16_le" }), "invalid-sigmf", /"cf16_le".*such as/],
  [meta({ "core:datatype": "ci16" }), "invalid-sigmf", /_le or _be/],
  [meta({ "core:sample_rate": "2 MHz" }), "invalid-sigmf", /core:sample_rate.*"2 MHz"/],
  [meta({ "core:num_channels": 0 }), "invalid-sigmf", /core:num_channels/],
  [meta({ "core:dataset": "../b.dat" }), "invalid-sigmf", /without a folder/],
  [meta({ "core:dataset": "C:\\b.dat" }), "invalid-sigmf", /without a folder/],
  [meta({ "core:dataset": "b.dat" }), "missing-companion", /"b.dat"/],
  [
    meta({ "core:dataset": "b.dat", "core:metadata_only": true }),
    "metadata-only",
    /without samples/,
  ],
  [meta({ "core:trailing_bytes": 99 }), "empty-recording", /no samples/],
  [meta({}, [null]), "invalid-sigmf", /"captures"/],
  ["null", "invalid-sigmf", /"global" is missing/],
  ['{\n"global": {},\n}', "invalid-json", /a.sigmf-meta:3:/],
  ["[".repeat(65), "nested-too-deep", /64 deep/],
])("%s is refused", async (text, code, message) => {
  await expect(openPair(text)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test("data without metadata names the missing file", async () => {
  await expect(open({ "a.b.sigmf-data": DATA })).rejects.toThrow('"a.b.sigmf-meta" was not found');
});

test("huge metadata is refused unread", async () => {
  const read = async (start, end) =>
    end > 4096 ? expect.unreachable() : new Uint8Array(end - start);
  await expect(openSignal({ name: "a.sigmf-meta", size: 2 ** 30, read })).rejects.toMatchObject({
    code: "file-too-large",
  });
});
