import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { encodeWav } from "@tfm/io";
import { readLabels } from "@tfm/labels/node";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { folderWith, tfm, twoBursts } from "../fixtures/tfm.js";

const TABLE = "found/a.Table.1.selections.txt";
const SMALL = ["--tile", "0.5", "--size", "50x100", "--jobs", "1"];
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const audacity = (boxes) =>
  boxes
    .map(([from, to, low, high, value]) => `${from}\t${to}\t${value}\n\\\t${low}\t${high}\n`)
    .join("");
const rowsIn = async (path) =>
  (await readLabels(path)).regions.map(({ time, frequency, value }) => [
    ...time,
    ...frequency,
    value,
  ]);

function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

async function exported(at, ...flags) {
  const { code, err } = await tfm("export", at(""), "--out", at("set"), ...flags);
  expect(code, err).toBe(0);
  return readFileSync(at("set/manifest.jsonl"), "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
}

async function imported(at, from, ...flags) {
  const { code, out, err } = await tfm(
    "import",
    at(from),
    "--dataset",
    at("set"),
    "--out",
    at("found"),
    "--json",
    ...flags,
  );
  if (out === "") return { code, err };
  const result = JSON.parse(out);
  expect(
    Object.values(result.dropped).reduce((a, b) => a + b, result.joined + result.written),
  ).toBe(result.read);
  return { code, err, ...result };
}

/** Every box is among the rows, with each limit within a pixel, and there are no others. */
function expectBack(at, rows, boxes, centre = 0) {
  const { duration, shape, frequencyEdges: edges } = readJson(at("set/dataset.json")).tiling;
  const pixelAt = (limit, i) => {
    const above = Math.max(
      1,
      edges.findIndex((edge) => edge > limit - centre),
    );
    return i < 2 ? duration / shape[1] : edges[above] - edges[above - 1];
  };
  const isNear = (box, row) =>
    box[4] === row[4] &&
    [0, 1, 2, 3].every((i) => Math.abs(box[i] - row[i]) <= 1.001 * pixelAt(box[i], i));
  expect(
    boxes.filter((box) => !rows.some((row) => isNear(box, row))),
    JSON.stringify(rows),
  ).toEqual([]);
  expect(rows).toHaveLength(boxes.length);
}

describe("an export comes back within a pixel", () => {
  const APART = [
    [0.1, 1.7, 300, 900, "long"],
    [0.4, 0.6, 1300, 1800, "call"],
    [0.65, 0.9, 1300, 1800, "call"],
    [0.45, 0.55, 2400, 3300, "call"],
    [1.8, 2, 2000, 3000, "call"],
  ];
  const SETTINGS = [
    "",
    "--tile-overlap 60",
    "--size 64x77 --tile-overlap 25",
    "--spectrogram mel:windowLength=256,bands=40",
  ];
  test.each(
    ["yolo", "coco", "png", "npy", "npy --pixel-type binary"].flatMap((format) =>
      SETTINGS.map((flags) => `${format} ${flags}`.trim()),
    ),
  )("%s", async (flags) => {
    const at = folderWith({ "a.txt": audacity(APART) });
    await exported(at, "--tile", "0.5", "--jobs", "1", "--format", ...flags.split(" "));
    expect(await imported(at, "set")).toMatchObject({ code: 0, written: 5 });
    expectBack(at, await rowsIn(at(TABLE)), APART);
  });

  test("boxes that overlap, abut and outlast a tile", async () => {
    const box = fc
      .tuple(
        fc.nat(1900),
        fc.integer({ min: 15, max: 1200 }),
        fc.nat(2500),
        fc.integer({ min: 200, max: 1400 }),
        fc.constantFrom("a", "b"),
      )
      .map(([from, length, low, height, value]) => [
        from / 1000,
        Math.min(2, (from + length) / 1000),
        low,
        low + height,
        value,
      ]);
    const boxes = fc.uniqueArray(box, {
      minLength: 1,
      maxLength: 12,
      size: "max",
      selector: (each) => each[2],
    });
    await fc.assert(
      fc.asyncProperty(
        boxes,
        fc.constantFrom("yolo", "coco"),
        fc.constantFrom("0", "10", "50", "80"),
        async (given, format, overlap) => {
          const at = folderWith({ "a.txt": audacity(given) });
          await exported(at, ...SMALL, "--format", format, "--tile-overlap", overlap);
          await imported(at, "set");
          expectBack(at, await rowsIn(at(TABLE)), given);
        },
      ),
      { seed: 1, numRuns: 25, endOnFailure: true },
    );
  }, 60_000);

  test.each(["yolo", "npy"])("radio, as %s", async (format) => {
    const centre = 433e6;
    const meta = {
      global: { "core:datatype": "cf32_le", "core:sample_rate": 8000, "core:version": "1.0.0" },
      captures: [{ "core:sample_start": 0, "core:frequency": centre }],
      annotations: [
        {
          "core:sample_start": 2000,
          "core:sample_count": 5000,
          "core:freq_lower_edge": centre - 3000,
          "core:freq_upper_edge": centre - 1000,
          "core:label": "fsk",
        },
      ],
    };
    const at = folderWith({
      "r.sigmf-meta": JSON.stringify(meta),
      "r.sigmf-data": new Uint8Array(twoBursts().buffer),
    });
    await tfm("export", at("r.sigmf-meta"), "--out", at("set"), ...SMALL, "--format", format);
    await imported(at, "set", "--to", "sigmf");
    expectBack(
      at,
      await rowsIn(at("found/r.sigmf-meta")),
      [[0.25, 0.875, centre - 3000, centre - 1000, "fsk"]],
      centre,
    );
  });
});

test("rough pieces are joined, neighbours stay apart, and what is dropped is named", async () => {
  const at = folderWith();
  const [first, second] = await exported(at, ...SMALL, "--format", "yolo");
  put(
    at(`run/labels/${first.id}.txt`),
    "\ufeff0 0.895 0.5 0.19 0.2 0.6\r\n0 0.88 0.52 0.2 0.2 0.5\r\n7 0.5 0.5 0.1 0.1\r\n1 0.5 x 0.1 0.1\r\n1 0.5 0.5 0.1 0.1 0.1\r\n",
  );
  put(at(`run/labels/${second.id}.txt`), "0 0.01 0.41 0.3 0.41 0.3 0.6 0.9\n0 50 50 10 10\n");
  put(at("run/labels/classes.txt"), "high\nlow\n");
  put(at("run/labels/stray.txt"), "");
  const result = await imported(at, "run", "--min-score", "0.2");
  expect(result).toMatchObject({
    code: 1,
    read: 7,
    dropped: { faulty: 3, lowScore: 1 },
    joined: 1,
    written: 2,
  });
  expect(result.problems.map(({ code, line }) => [code, line])).toEqual([
    ["unknown-tile", undefined],
    ["class-list", undefined],
    ["unknown-class", 3],
    ["invalid-prediction", 4],
    ["invalid-prediction", 2],
  ]);
  const { regions } = await readLabels(at(TABLE));
  expect(
    regions.map(({ value, recording, extra }) => [value, recording, Number(extra.Score)]),
  ).toEqual([
    ["high", "a.wav", 0.5],
    ["high", "a.wav", 0.9],
  ]);
  expect(regions[1].time).toEqual([
    expect.closeTo(first.time[0] + 0.4, 4),
    expect.closeTo(second.time[0] + 0.15, 4),
  ]);
});

test("COCO results name tiles by number or by stem, and faults have lines", async () => {
  const at = folderWith();
  const tiles = await exported(at, ...SMALL, "--format", "coco");
  const results = [tiles[0].imageId, tiles[2].id, 999].map((id) =>
    JSON.stringify({ image_id: id, category_id: 2, bbox: [20, 5, 20, 10], score: 0.5 }),
  );
  put(at("results.json"), `[\n${results.join(",\n")}\n]`);
  expect(await imported(at, "results.json")).toMatchObject({
    written: 2,
    problems: [{ code: "unknown-tile", line: 4 }],
  });
  expectBack(at, await rowsIn(at(TABLE)), [
    [0.1, 0.2, 2800, 3600, "low"],
    [1.1, 1.2, 2800, 3600, "low"],
  ]);
});

testWith("python")("masks read alike however Pillow and NumPy save them", async () => {
  const at = folderWith();
  const [tile] = await exported(at, ...SMALL, "--format", "npy");
  const folders = runPython(
    `import os, numpy as np
from PIL import Image
mask = np.zeros((50, 100), "u1"); mask[10:20, 20:40] = 2; mask[40, 70] = 1
pages = np.stack([mask == 1, mask == 2])
palette = Image.fromarray(mask[::-1]); palette.putpalette([0, 0, 0, 255, 0, 0, 0, 255, 0])
images = dict(grey=Image.fromarray(mask[::-1]), deep=Image.fromarray(mask[::-1].astype("u2")), palette=palette)
arrays = dict(long=mask.astype("i8"), swapped=np.asfortranarray(mask.astype(">i2")), binary=pages, half=(pages * .75 + .1).astype("f2"),
              softmax=np.stack([mask == 0, *pages])[None].astype("f4"), larger=mask.repeat(2, 0))
for name, each in {**images, **arrays}.items():
    os.mkdir(given["folder"] + "/" + name); path = f"{given['folder']}/{name}/{given['id']}"
    each.save(path + ".png") if name in images else np.save(path, each)
print(json.dumps([*images, *arrays]))`,
    { folder: at(""), id: tile.id },
  );
  for (const folder of folders) {
    expect(await imported(at, folder, "--min-size", "3", "--overwrite"), folder).toMatchObject({
      code: 0,
      read: 2,
      dropped: { tooSmall: 1 },
    });
    expectBack(at, await rowsIn(at(TABLE)), [[0.1, 0.2, 800, 1600, "low"]]);
  }
  expect(await imported(at, "half", "--threshold", "0.9", "--overwrite")).toMatchObject({
    read: 0,
  });
});

test.each(["png", "npy"])("a damaged %s mask is named", async (format) => {
  const at = folderWith();
  const [tile] = await exported(at, ...SMALL, "--format", format);
  const path = at(`set/${tile.files.mask}`);
  writeFileSync(path, readFileSync(path).subarray(0, -30));
  const { code, problems } = await imported(at, "set");
  expect([code, problems[0].code, problems[0].file]).toEqual([1, "invalid-mask", path]);
});

test("subfolders and silent recordings get their files, and nothing is overwritten or escapes", async () => {
  const at = folderWith();
  put(at("site/a.wav"), encodeWav([twoBursts()], { sampleRate: 8000 }));
  await exported(at, ...SMALL, "--format", "yolo", "--include-unlabeled");
  expect((await imported(at, "set")).files.map(({ regions }) => regions)).toEqual([2, 0]);
  expect(await rowsIn(at("found/site/a.Table.1.selections.txt"))).toEqual([]);
  put(at(TABLE), "mine");
  expect(await imported(at, "set")).toMatchObject({
    code: 1,
    err: expect.stringContaining("--overwrite"),
  });
  expect(readFileSync(at(TABLE), "utf8")).toBe("mine");
  for (const name of ["set/dataset.json", "set/manifest.jsonl"])
    put(at(name), readFileSync(at(name), "utf8").replaceAll("site/a.wav", "../b.wav"));
  expect(await imported(at, "set", "--overwrite")).toMatchObject({
    code: 1,
    err: expect.stringContaining("lead out"),
  });
  expect(existsSync(at("b.Table.1.selections.txt"))).toBe(false);
});
