import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { writeFiles } from "@tfm/core/node";
import { readLabels } from "@tfm/labels/node";
import { predictFiles } from "@tfm/predict/node";
import { expect, test } from "vitest";
import {
  fixedAnswer,
  loudPixels,
  loudTiles,
} from "../../../../packages/predict/src/fixtures/onnx.js";
import { runPython, testWith } from "../../../../testing/environment.js";
import { fieldwork, pairOf, wavOf } from "../fixtures/fieldwork.js";
import { tfm } from "../fixtures/tfm.js";

/** The one at 32 s crosses the border of two tiles, and of two chunks. */
const SOUNDS = [0.4, 5.5, 16, 32, 35.2].map((time, i) => ["call", time, 700 + 500 * i]);
const GRID = ["--tile", "0.5", "--size", "32x64", "--db-range", "-80:0", "--jobs", "1"];

async function trained(model, ...flags) {
  const at = await fieldwork({ ...pairOf("a", SOUNDS, 36), ...pairOf("b", SOUNDS.slice(0, 1), 1) });
  writeFileSync(at("model.onnx"), model);
  expect(await tfm("export", at("in"), "--out", at("set"), ...GRID, ...flags)).toMatchObject({
    code: 0,
  });
  async function predict(out, ...more) {
    const ran = await tfm(
      "predict",
      at("model.onnx"),
      at("in"),
      "--like",
      at("set"),
      "--out",
      at(out),
      "--json",
      "--jobs",
      "1",
      ...more,
    );
    return { ...ran, ...(ran.out && JSON.parse(ran.out)) };
  }
  const tableOf = (out, name = "a") => at(`${out}/${name}.Table.1.selections.txt`);
  const regionsOf = async (out, name) => (await readLabels(tableOf(out, name))).regions;
  return { at, predict, tableOf, regionsOf };
}

for (const [format, channels, flags] of [
  ["npy", 1, ["--tile-overlap", "25"]],
  ["png", 3, ["--colormap", "magma"]],
  ["png", 1, []],
])
  testWith("python")(
    `${channels} channels of ${format} give the regions that its files give through import`,
    async () => {
      const { at, predict, regionsOf } = await trained(
        loudPixels(0.6, [1, channels, 32, 64]),
        "--format",
        format,
        ...flags,
      );
      runPython(
        `
import pathlib, numpy as np, PIL.Image
root, out = map(pathlib.Path, given[:2]); out.mkdir()
for tile in map(json.loads, (root / "manifest.jsonl").read_text().splitlines()):
    if "map" in tile["files"]: x = ((np.load(root / tile["files"]["map"]) + 80) / 80).clip(0, 1)
    else:
        image = PIL.Image.open(root / tile["files"]["image"])
        x = (np.array(image.convert("RGB"))[..., 0] if given[2] == 3 else np.array(image)) / 255
    np.save(out / tile["id"], 1 / (1 + np.exp(-20 * (x - 0.6))))`,
        [at("set"), at("pages"), channels],
      );
      await tfm("import", at("pages"), "--dataset", at("set"), "--out", at("imported"));
      expect(await predict("found")).toMatchObject({ code: 0, kind: "segmentation", written: 6 });
      const expected = await regionsOf("imported");
      expect(await regionsOf("found")).toMatchObject(
        expected.map(({ time, frequency, score }) => ({
          time,
          frequency,
          score: expect.closeTo(score, 4),
        })),
      );
      expected.forEach(({ time, frequency }, i) => {
        expect((time[0] + time[1]) / 2).toBeCloseTo(SOUNDS[i][1], 1);
        expect(Math.abs((frequency[0] + frequency[1]) / 2 - SOUNDS[i][2])).toBeLessThan(125);
      });
    },
  );

test("threads, shards and a run that was stopped all end with the same files", async () => {
  const { at, predict, tableOf } = await trained(loudPixels(0.6), "--format", "npy");
  const textsOf = (out) => ["a", "b"].map((name) => readFileSync(tableOf(out, name), "utf8"));
  await predict("one");
  await predict("two", "--jobs", "2");
  expect((await predict("shards", "--shard", "1/2")).files).toMatchObject([{ recording: "b.wav" }]);
  await predict("shards", "--shard", "0/2");
  const stop = new AbortController();
  const options = {
    like: at("set"),
    jobs: 1,
    abortSignal: stop.signal,
    onProgress: (share) => share > 0.9 && stop.abort(),
  };
  await expect(predictFiles(at("model.onnx"), at("in"), at("stopped"), options)).rejects.toThrow();
  expect(existsSync(tableOf("stopped"))).toBe(false);
  expect(await predict("stopped")).toMatchObject({ tiles: 74, resumedTiles: 64 });
  for (const out of ["two", "shards", "stopped"]) expect(textsOf(out)).toEqual(textsOf("one"));
  expect(readdirSync(at("stopped/.tfm-predict"))).toHaveLength(2);

  writeFileSync(tableOf("one"), "reviewed");
  expect(await predict("one")).toMatchObject({ code: 0, resumedTiles: 74, written: 6 });
  expect((await predict("one", "--threshold", "0.9")).err).toMatch(/output-exists.*--overwrite/);
  expect(readFileSync(tableOf("one"), "utf8")).toBe("reviewed");
});

test("a damaged recording is named, and the rest finish", async () => {
  const { at, predict, tableOf } = await trained(loudPixels(0.6), "--format", "npy");
  writeFileSync(at("in/a.wav"), "RIFF....WAVEjunk");
  expect(await predict("found")).toMatchObject({
    code: 1,
    written: 1,
    err: expect.stringMatching(/a\.wav: error/),
  });
  expect(existsSync(tableOf("found"))).toBe(false);
});

test.each([
  ["npy", [1, 1, 32, 64], 0.6],
  ["clips", [1, 4000], 0.1],
])("a classifier of %s gives a window for each tile with a sound", async (format, input, level) => {
  const { predict, regionsOf } = await trained(loudTiles(level, input), "--format", format);
  expect(await predict("found")).toMatchObject({ kind: "classifier" });
  expect((await regionsOf("found")).map(({ time }) => time[0])).toEqual([
    0, 5, 5.5, 15.5, 16, 31.5, 32, 35,
  ]);
  await predict("joined", "--join-gap", "0");
  expect((await regionsOf("joined"))[1].time).toEqual([5, 6]);
});

/** Columns 16 to 32 and rows 8 to 16 of a tile, which lies 16 rows down in a square of 64. */
const [SQUARE, CENTRED, CORNERS] = [
  [1, 3, 64, 64],
  [24, 28, 16, 8],
  [16, 24, 32, 32],
];
const anchors = (...rows) => [
  [1, rows[0].length, rows.length],
  rows[0].flatMap((_, i) => rows.map((row) => row[i])),
];

test.each([
  ["detector", [anchors([...CENTRED, 0.9], [25, 28, 16, 8, 0.8], [50, 28, 4, 4, 0.1])]],
  [
    "detector",
    [
      [
        [1, 2, 6],
        [...CORNERS, 0.9, 0, ...new Array(6).fill(0)],
      ],
    ],
  ],
  ["segmenter", [anchors([...CENTRED, 0.9, 1]), [[1, 1, 16, 16], new Array(256).fill(1)]]],
])("an Ultralytics %s's box comes out of its letterbox", async (kind, answers) => {
  const { at, predict } = await trained(
    fixedAnswer(SQUARE, answers, "{0: 'call'}"),
    "--format",
    "yolo",
  );
  expect(await predict("found", "--outlines")).toMatchObject({ kind, written: 74 });
  const [{ time, frequency, score, shape }] = (await readLabels(at("found/b.tfm.json"))).regions;
  expect([time, frequency, score]).toEqual([[0.125, 0.25], [2000, 3000], 0.9]);
  expect(shape?.polygon.length).toBe(kind === "segmenter" ? 4 : undefined);
});

test.each([
  [
    loudPixels(0.5, [1, 1, 128, 64]),
    /takes \[1, 1, 128, 64\], and the set's tiles are \[1, 1 or 3, 32, 64\]/,
  ],
  [
    fixedAnswer(
      [1, 1, 32, 64],
      [
        [
          [1, 4],
          [0, 0, 0, 0],
        ],
      ],
    ),
    /for 4 classes, and the set has 1: "call"/,
  ],
  [
    fixedAnswer(SQUARE, [anchors([...CENTRED, 1])], `{0: "Bewick's wren"}`),
    /classes are "Bewick's wren", and the set's are "call"/,
  ],
  ["PK not a model", /model\.onnx: error invalid-model: .*torch\.onnx\.export/],
])("a model that does not fit is refused (%#)", async (model, message) => {
  const { at, predict } = await trained(model, "--format", "npy");
  expect(await predict("found")).toMatchObject({ code: 1, err: expect.stringMatching(message) });
  expect(existsSync(at("found"))).toBe(false);
});

test("a classifier's tiles are scored as its own windows, which do not start at 0", async () => {
  const at = await fieldwork(
    pairOf(
      "a",
      [0.3, 5.3, 35.2].map((time) => ["call", time, 900]),
      36,
    ),
  );
  writeFileSync(at("model.onnx"), loudTiles(0.6, [1, 1, "rows", "columns"]));
  const grid = [
    "--tile",
    "1",
    "--spectrogram",
    "stft:windowLength=200,overlap=70",
    "--db-range",
    "-80:0",
  ];
  await tfm("export", at("in"), "--out", at("set"), "--format", "npy", ...grid);
  await tfm("predict", at("model.onnx"), at("in"), "--like", at("set"), "--out", at("found"));
  const { out } = await tfm("eval", at("in"), at("found"), "--by", "window:1", "--json");
  expect(JSON.parse(out).overall).toMatchObject({ truth: 3, predicted: 3, matched: 3 });
});

test("a new subfolder moves no label file, and only --overwrite replaces an edited one", async () => {
  const { at, predict, tableOf } = await trained(loudPixels(0.6), "--format", "npy");
  const sound = readFileSync(at("in/b.wav"));
  rmSync(at("in"), { recursive: true });
  await writeFiles({ [at("in/north/b.wav")]: sound });
  await predict("found");
  writeFileSync(tableOf("found", "north/b"), "reviewed");
  await writeFiles({ [at("in/south/b.wav")]: sound });
  expect(await predict("found")).toMatchObject({ tiles: 4, resumedTiles: 2 });
  expect(readFileSync(tableOf("found", "north/b"), "utf8")).toBe("reviewed");
  expect(await predict("found", "--overwrite")).toMatchObject({ tiles: 4, resumedTiles: 2 });
  expect(readFileSync(tableOf("found", "north/b"), "utf8")).toContain("call");
});

testWith("flac")(
  "edits to the predictions of a partly damaged recording outlast a second run",
  async () => {
    const { at, predict, tableOf } = await trained(loudPixels(0.6), "--format", "npy");
    execFileSync("flac", ["--silent", "--delete-input-file", at("in/a.wav")]);
    const bytes = readFileSync(at("in/a.flac"));
    writeFileSync(at("in/a.flac"), bytes.fill(7, bytes.length >> 1, (bytes.length >> 1) + 100));
    for (let run = 0; run < 2; run++)
      expect((await predict("found")).err).toMatch(/a\.flac: error .*Left out/);
    writeFileSync(tableOf("found"), "reviewed");
    expect((await predict("found")).err).toContain("output-edited");
    expect(readFileSync(tableOf("found"), "utf8")).toBe("reviewed");
  },
);

test("a classifier's windows follow a radio's retune, and its model takes no sound", async () => {
  const at = await fieldwork({
    "r.sigmf-data": new Uint8Array(new Float32Array(4000).fill(0.5).buffer),
    "r.sigmf-meta": JSON.stringify({
      global: { "core:datatype": "cf32_le", "core:sample_rate": 1000, "core:version": "1.0.0" },
      captures: [0, 1].map((i) => ({
        "core:sample_start": i * 1500,
        "core:frequency": (i + 1) * 1e6,
      })),
      annotations: [{ "core:sample_start": 0, "core:sample_count": 500, "core:label": "on" }],
    }),
  });
  await tfm("export", at("in"), "--out", at("set"), "--format", "clips", "--tile", "1");
  await writeFiles({
    [at("model.onnx")]: loudTiles(0.1, [1, 2, 1000]),
    [at("in/a.wav")]: wavOf([], 1, 1000),
  });
  const { err } = await tfm(
    "predict",
    at("model.onnx"),
    at("in"),
    "--like",
    at("set"),
    "--out",
    at("found"),
  );
  expect(err).toMatch(/a\.wav: error signal-misfit/);
  const { regions } = await readLabels(at("found/r.Table.1.selections.txt"));
  expect(regions.map(({ time, frequency }) => [...time, Math.round(frequency[0] / 1e6)])).toEqual([
    [0, 1, 1],
    [1, 1.5, 1],
    [1.5, 2, 2],
  ]);
});

test("scores of [1, pages, 1, 1] are a classifier's, whose first name may be the background's", async () => {
  const model = fixedAnswer(
    [1, 1, 32, 64],
    [
      [
        [1, 2, 1, 1],
        [0.1, 0.9],
      ],
    ],
    "{0: 'nothing', 1: 'call'}",
  );
  const { predict } = await trained(model, "--format", "npy");
  expect(await predict("found")).toMatchObject({ kind: "classifier", written: 74 });
});
