import { existsSync, readdirSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { encodeWav } from "@tfm/io";
import { describe, expect, test } from "vitest";
import { corpusPath, runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { folderWith, tfm, TWO_LABELS, twoBursts } from "../fixtures/tfm.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** With numpy and Pillow: the files agree in shape, and each class's power over the rest, in dB. */
const contrasts = (folder) =>
  runPython(
    `import numpy as np, PIL.Image
level, mask, meta = np.load(given + "/map.npy"), np.load(given + "/mask.npy"), json.load(open(given + "/mask.json"))
PIL.Image.open(given + "/figure.png").verify()
assert level.dtype == np.float32 and list(level.shape) == list(mask.shape) == meta["shape"]
assert [len(meta["frequencyEdges"]) - 1, len(meta["timeEdges"]) - 1] == meta["shape"]
power = 10 ** (level.astype(float) / 10)
print(json.dumps({v: 10 * np.log10(power[mask == k + 1].mean() / power[mask == 0].mean()) for k, v in enumerate(meta["values"])}))`,
    folder,
  );

describe("labels sit on the sounds", () => {
  for (const flags of [
    [],
    ["--size", "40x50"],
    ["--spectrogram", "mel:windowLength=256,bands=40"],
    ["--spectrogram", "leakage", "--time", "0.3:", "--band", "500:3500"],
  ]) {
    testWith("python")(`with ${flags.join(" ") || "no flags"}`, async () => {
      const at = folderWith();
      expect(await tfm("mask", at("a.txt"), "--out", at("out"), ...flags)).toMatchObject({
        code: 0,
      });
      const { low, high } = contrasts(at("out"));
      expect(Math.min(low, high)).toBeGreaterThan(20);
    });
  }

  for (const [file, total] of [
    ["audacity/spinetail.txt", 18],
    ["raven/hermit/LBH 1 selection table example.txt", 3],
    ["sigmf/V16-beacon-NB-IoT-uplink.sigmf-meta", 19],
  ]) {
    testWith("corpus", "python")(file, async () => {
      const out = scratchFolder();
      expect(await tfm("mask", corpusPath(file), "--out", out)).toMatchObject({ code: 0 });
      expect(readJson(join(out, "mask.json"))).toMatchObject({
        simd: true,
        report: { total, drawn: total },
      });
      expect(Math.min(...Object.values(contrasts(out)))).toBeGreaterThan(10);
    });
  }
});

test("mask.json keeps every key and value of the kept sample of version 1", async () => {
  const at = folderWith({ "a.txt": `${TWO_LABELS}5\t6\tlate\n` });
  await tfm("mask", at("a.txt"), "--out", at("out"), "--size", "40x50");
  expect(readJson(at("out/mask.json"))).toMatchObject(
    readJson(new URL("../fixtures/mask-v1.json", import.meta.url)),
  );
});

test("a format of boxes writes its own file", async () => {
  const at = folderWith();
  await tfm("mask", at("a.txt"), "--out", at("out"), "--mask-format", "xyMinMax");
  expect(readdirSync(at("out")).sort()).toEqual([
    "figure.png",
    "map.npy",
    "mask.boxes.json",
    "mask.json",
  ]);
  expect(readJson(at("out/mask.boxes.json"))[0]).toEqual({
    region: 0,
    value: "low",
    box: [0.4, 0.6, 800, 1200],
  });
});

test("overlaps go to the smaller region unless --priority says otherwise, and losses are named", async () => {
  const at = folderWith({ "a.txt": `${TWO_LABELS}0\t1\tall\n1.8\t1.8\tpoint\n` });
  const mask = (...flags) => tfm("mask", at("a.txt"), "--out", at("out"), ...flags);
  const { err, out } = await mask();
  expect(err).toContain("note priority-chosen");
  expect(err).toContain('a.txt:6: warning region-too-small: "point"');
  expect(out).toContain("3 of 4 regions drawn, 1 too small");
  expect((await mask("--priority", "all,low,high,point", "--partial-bins")).err).toContain(
    'a.txt:1: warning region-hidden: "low"',
  );
  expect(await mask("--priority", "error")).toMatchObject({
    code: 1,
    err: expect.stringMatching(/line 1 \("low"\) and the region on line 5/),
  });
});

test("Raven's channels are counted from 0, and other channels' regions are announced", async () => {
  const table =
    "Selection\tChannel\tBegin Time (s)\tEnd Time (s)\tSpecies\n1\t2\t0.4\t0.6\tb\n2\t3\t1\t1.2\tc\n";
  const at = folderWith({
    "a.txt": table,
    "a.wav": encodeWav([twoBursts(), twoBursts(), twoBursts()], { sampleRate: 8000 }),
  });
  const first = await tfm("mask", at("a.txt"), "--out", at("out"), "--json");
  expect(JSON.parse(first.out)).toMatchObject({ channel: 1, values: ["b"] });
  expect(first.err).toContain("leaves out 1 region on channel 2");
  expect(
    JSON.parse((await tfm("mask", at("a.txt"), "--out", at("out"), "--json", "--channel", "2")).out)
      .values,
  ).toEqual(["c"]);
});

test("a retuned capture is masked in baseband, and an open end runs to the end", async () => {
  const annotation = (start, centre) => ({
    "core:sample_start": start,
    "core:freq_lower_edge": centre + 100,
    "core:freq_upper_edge": centre + 200,
    "core:label": "x",
  });
  const meta = {
    global: { "core:datatype": "ci8", "core:sample_rate": 1000 },
    captures: [
      { "core:sample_start": 0, "core:frequency": 1e6 },
      { "core:sample_start": 1000, "core:frequency": 2e6 },
    ],
    annotations: [annotation(500, 1e6), annotation(1500, 2e6)],
  };
  const at = folderWith({
    "r.sigmf-meta": JSON.stringify(meta),
    "r.sigmf-data": new Uint8Array(4000).fill(9),
  });
  await tfm("mask", at("r.sigmf-meta"), "--out", at("out"), "--mask-format", "table");
  expect(readJson(at("out/mask.regions.json"))).toMatchObject([
    { time: [0.5, 1], frequency: [100, 200] },
    { time: [1.5, 2], frequency: [100, 200] },
  ]);
});

test("a map too large for memory is refused, and a part of it is not", async () => {
  const at = folderWith({
    "r.sigmf-meta": JSON.stringify({
      global: { "core:datatype": "ri8", "core:sample_rate": 48000 },
    }),
    "r.sigmf-data": "",
  });
  truncateSync(at("r.sigmf-data"), 10 * 3600 * 48000);
  expect(await tfm("mask", at("r.sigmf-meta"), "--out", at("out"))).toMatchObject({
    code: 1,
    err: expect.stringMatching(/map-too-large.*--time.*--size/),
  });
  expect(
    await tfm("mask", at("r.sigmf-meta"), "--out", at("out"), "--time", "35000:35001"),
  ).toMatchObject({ code: 0 });
});

test("a truncated recording is read as far as it goes, with a warning", async () => {
  const at = folderWith();
  truncateSync(at("a.wav"), 16044);
  const { code, err } = await tfm("mask", at("a.txt"), "--out", at("out"));
  expect(code).toBe(0);
  expect(err).toMatch(/a\.wav: warning truncated[^]*a\.txt:3: warning region-outside/);
});

test.each([
  [{ "a.txt": "1\t2\tok\n1.5\t1\tbad\n" }, [], 1, "a.txt:2: error reversed-limits"],
  [{ "a.wav": "" }, [], 1, "a.wav: error empty-recording"],
  [
    { "a.wav": encodeWav([twoBursts().with(77, NaN)], { sampleRate: 8000, encoding: "float32" }) },
    [],
    1,
    "a.wav: error non-finite-sample: Sample 77 is NaN",
  ],
  [{}, ["--signal", "missing.wav"], 1, "missing.wav: error file-not-found"],
  [{}, ["--channel", "1"], 1, "no channel 1"],
  [{}, ["--priority", "low"], 1, 'misses "high"'],
  [{}, ["--time", "5:6"], 1, "misses the map"],
  [{}, ["--time", "6:5"], 2, "the lower first"],
  [{}, ["--size", "10"], 2, "256x1024"],
  [{}, ["--spectrogram", "stft:length=5"], 2, '"windowLength"'],
  [{}, ["--mask-format", "xyhw"], 2, '"xywh"'],
  [{}, ["--colormap", "jet"], 2, '"viridis"'],
  [{}, ["--partial"], 2, "unknown option"],
])("bad input %# is explained, and nothing is written", async (files, flags, code, words) => {
  const at = folderWith(files);
  expect(await tfm("mask", at("a.txt"), "--out", at("out"), ...flags)).toEqual({
    code,
    out: "",
    err: expect.stringContaining(words),
  });
  expect(existsSync(at("out"))).toBe(false);
});
