// Sets that train as they are: their shapes, their splits, and clips.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { encodeWav } from "@tfm/io";
import { openSignalFile } from "@tfm/io/node";
import { expect, test } from "vitest";
import { runPython, testWith } from "../../../../testing/environment.js";
import { fieldwork, labelsOf, pairOf, readLines, wavOf } from "../fixtures/fieldwork.js";
import { tfm } from "../fixtures/tfm.js";

const every = (seconds, length) =>
  Array.from({ length }, (_, i) => [
    i % 2 ? "wren" : "owl",
    0.5 + i * seconds,
    i % 2 ? 2000 : 1000,
  ]);

async function exportOf(at, ...flags) {
  const { code, out, err } = await tfm(
    "export",
    at("in"),
    "--out",
    at("set"),
    "--json",
    "--jobs",
    "1",
    ...flags,
  );
  expect(code, err).toBe(0);
  return { ...JSON.parse(out), err, list: readLines(at("set/manifest.jsonl")) };
}

test.each([
  ["short calls", pairOf("a", every(1, 6), 7)],
  ["a high rate", pairOf("a", every(1, 2), 3, 96000)],
  ["a short recording", pairOf("a", every(1, 1), 0.7)],
  ["long, narrow tones", { "a.wav": wavOf([], 40, 48000), "a.txt": "1\t30\thum\n\\\t990\t1010\n" }],
])("with %s, an automatic tile suits a network and loses no label", async (_, files) => {
  const { tiling, regions } = await exportOf(await fieldwork(files));
  expect(tiling.shape.map((side) => side % 32)).toEqual([0, 0]);
  expect(Math.max(...tiling.shape)).toBeLessThanOrEqual(1024);
  expect(regions.written + regions.cropped).toBe(regions.total);
});

test.each([
  ["--spectrogram stft:windowLength=256", [128, 64], [0, 3984.375]],
  ["--spectrogram stft:windowLength=256 --band auto", [64, 64], [484.375, 2484.375]],
  ["--spectrogram mel:windowLength=256,bands=40", [64, 64], undefined],
])("--multiple-of 32 with %s gives %j", async (flags, shape, band) => {
  const { tiling, list } = await exportOf(
    await fieldwork(pairOf("a", every(1, 2), 3)),
    "--tile",
    "1",
    "--multiple-of",
    "32",
    ...flags.split(" "),
  );
  expect(tiling.shape).toEqual(shape);
  if (band) expect(list[0].frequency).toEqual(band);
});

test("an export with the first release's automatic shape keeps it when it is run again", async () => {
  const at = await fieldwork(pairOf("a", every(1, 6), 7));
  const first = await exportOf(at, "--multiple-of", "1");
  expect(first.tiling.shape[0] % 2).toBe(1);
  expect(await exportOf(at, "--update")).toMatchObject({
    tiling: first.tiling,
    resumedTiles: first.tiles,
  });
});

test("with automatic settings, train has every class", async () => {
  const files = Array.from({ length: 10 }, (_, i) =>
    pairOf(`r${i}`, [[i < 7 ? `rare${i}` : "owl", 0.3, 1000]], 0.7),
  );
  const { splits } = await exportOf(
    await fieldwork(Object.assign({}, ...files)),
    "--split",
    "40:30:30",
  );
  expect(Math.min(...splits.train.regions)).toBe(1);
});

test.each(["0", "50", "25"])(
  "one recording is split by time, and at an overlap of %s %% no tile spans two splits",
  async (overlap) => {
    const at = await fieldwork(pairOf("a", every(0.5, 78), 40));
    const flags = ["--tile", "1", "--size", "16x16", "--tile-overlap", overlap];
    expect((await exportOf(at, ...flags)).err).toMatch(/use --group-by time:2\b/);
    const { list, splits, regions, recordings } = await exportOf(
      at,
      ...flags,
      "--group-by",
      "time:4",
      "--overwrite",
    );
    expect(Object.values(splits).every(({ tiles }) => tiles > 2)).toBe(true);
    const meet = (a, b) =>
      a.split !== b.split && a.time[0] < b.time[1] - 1e-9 && b.time[0] < a.time[1] - 1e-9;
    expect(list.filter((a) => list.some((b) => meet(a, b)))).toEqual([]);
    expect(regions.outside).toBe(0);

    writeFileSync(at("in/a.txt"), labelsOf(every(0.5, 30)));
    expect((await exportOf(at, "--update")).recordings[0].blocks).toEqual(recordings[0].blocks);
    const again = await tfm(
      "export",
      at("in"),
      "--out",
      at("again"),
      ...flags,
      "--group-by",
      "time:4",
      "--seed",
      "5",
      "--splits",
      at("set"),
      "--json",
    );
    expect(JSON.parse(again.out).recordings[0].blocks).toEqual(recordings[0].blocks);
  },
);

test("--like warns of recordings that are much quieter", async () => {
  const at = await fieldwork(pairOf("a", every(1, 3), 4));
  await exportOf(at, "--tile", "1");
  const { real } = await (await openSignalFile(at("in/a.wav"))).read(0, 32000);
  const likeOf = async (gain) => {
    writeFileSync(
      at("new.wav"),
      encodeWav([real.map((x) => x * gain)], { sampleRate: 8000, encoding: "float32" }),
    );
    return (await tfm("export", at("new.wav"), "--out", at(`by${gain}`), "--like", at("set"))).err;
  };
  expect(await likeOf(1)).not.toContain("levels-outside-range");
  expect(await likeOf(0.01)).toMatch(/levels-outside-range: \d+ % of the pixels lie below/);
});

test.each(["npy", "yolo", "clips"])("in %s, a sliver puts no class on a tile", async (format) => {
  const at = await fieldwork({ "a.wav": wavOf([], 9), "a.txt": "2.9\t5\tOwl\n" });
  for (const flags of [
    ["--min-visible", "0.5"],
    ["--min-overlap", "0.25"],
  ]) {
    const { list } = await exportOf(at, "--format", format, "--tile", "3", "--overwrite", ...flags);
    expect(list.map(({ classes }) => classes)).toEqual([[], ["Owl"], []]);
  }
});

testWith("python")("clips hold the recording's samples, and their table its classes", async () => {
  const at = await fieldwork(
    pairOf(
      "a",
      [
        ["=owl, big", 0.5, 1000],
        ["wren", 4, 2000],
      ],
      7,
    ),
  );
  await exportOf(at, "--format", "clips", "--tile", "3");
  const read = runPython(
    `
import csv, numpy as np, soundfile
rows = list(csv.reader(open(given[0] + "/train.csv", newline="")))
whole = np.concatenate([soundfile.read(given[0] + "/" + row[0], dtype="int16")[0] for row in rows[1:]])
own = soundfile.read(given[1], dtype="int16")[0]
print(json.dumps([rows, len(whole), bool((whole[:len(own)] == own).all())]))`,
    [at("set"), at("in/a.wav")],
  );
  expect(read).toEqual([
    [
      ["file", "start_time", "end_time", "'=owl, big", "wren"],
      ...[
        ["1", "0"],
        ["0", "1"],
        ["0", "0"],
      ].map((cells, i) => [`clips/train/a_c0_00000${i}.wav`, "0", "3", ...cells]),
    ],
    72000,
    true,
  ]);
});

test("radio clips are SigMF, with their samples and centre", async () => {
  const samples = Float32Array.from({ length: 4000 }, (_, n) => Math.sin(n * n));
  const meta = {
    global: { "core:datatype": "cf32_le", "core:sample_rate": 1000, "core:version": "1.0.0" },
    captures: [{ "core:sample_start": 0, "core:frequency": 9e8 }],
    annotations: [{ "core:sample_start": 1200, "core:sample_count": 300, "core:label": "fsk" }],
  };
  const at = await fieldwork({
    "r.sigmf-meta": JSON.stringify(meta),
    "r.sigmf-data": new Uint8Array(samples.buffer),
  });
  const { list } = await exportOf(at, "--format", "clips", "--tile", "1");
  expect(
    readFileSync(at(`set/${list[1].files.samples}`)).equals(Buffer.from(samples.buffer, 8000)),
  ).toBe(true);
  expect(await openSignalFile(at(`set/${list[1].files.metadata}`))).toMatchObject({
    centerFrequency: 9e8,
    complex: true,
  });
});

test("--per-region puts a clip around each region in its class's folder", async () => {
  const sounds = [
    ["Owl", 0.2, 900],
    ["owl", 2.9, 900],
    ["../a,b", 3.2, 2000],
    ["Owl", 9.9, 900],
  ];
  const at = await fieldwork(pairOf("a", sounds, 10));
  const { list, regions } = await exportOf(at, "--format", "clips", "--tile", "2", "--per-region");
  const centred = list.filter(({ centeredOn }) => centeredOn);
  expect(centred.map(({ time }) => time[0])).toEqual(
    [0, 1.9, 2.2, 8].map((start) => expect.closeTo(start, 6)),
  );
  expect(readdirSync(at("set/clips/train")).sort()).toEqual([
    "%2E.%2Fa%2Cb",
    "Owl",
    "background",
    "owl%-3",
  ]);
  expect(regions.written).toBe(4);
});
