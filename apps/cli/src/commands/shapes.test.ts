// Shapes, tightened masks and normalised maps, out to a training set and back.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { encodeWav } from "@tfm/io";
import { expect, test } from "vitest";
import { gaussianNoise } from "../../../../packages/mask/src/fixtures/made-up-calls.js";
import { corpusPath, testWith } from "../../../../testing/environment.js";
import { fieldwork, readLines } from "../fixtures/fieldwork.js";
import { tfm } from "../fixtures/tfm.js";

const RATE = 8000;
/** The second crosses the border of two tiles. */
const STARTS = [0.3, 0.85, 2.3, 3.2];
const GRID = ["--tile", "1", "--spectrogram", "stft:window=hann,windowLength=128,overlap=75"];

/** Sweeps from 1 to 3 kHz, of 0.3 s each. */
const sweeps = () =>
  gaussianNoise(4 * RATE, 1).map((noise, n) => {
    const t = n / RATE - (STARTS.findLast((start) => start <= n / RATE) ?? Infinity);
    return (
      noise + (t >= 0 && t < 0.3 ? 0.1 * Math.sin(2 * Math.PI * (1000 + (t * 1e4) / 3) * t) : 0)
    );
  });

const table = (starts) =>
  `start,end,low,high,label,track\n${starts.map((start) => `${start},${start + 0.3},800,3200,up,1000;2000;3000\n`).join("")}`;

const project = (starts = STARTS) =>
  fieldwork({ "a.wav": encodeWav([sweeps()], { sampleRate: RATE }), "a.csv": table(starts) });

async function run(...args) {
  const { code, out, err } = await tfm(...args, "--json");
  expect(code, err).toBe(0);
  return { ...JSON.parse(out), err };
}

const exportTo = (at, out, ...flags) =>
  run("export", at("in"), "--out", at(out), ...GRID, ...flags);

/** An export's arrays side by side, as a list of rows. */
function strip(at, set, role) {
  const tiles = readLines(at(`${set}/manifest.jsonl`)).map(({ files }) =>
    readNpy(at(`${set}/${files[role]}`)),
  );
  return rowsOf(tiles[0]).map((_, row) => tiles.flatMap((tile) => rowsOf(tile)[row]));
}

function readNpy(path) {
  const file = readFileSync(path);
  const start = 10 + file.readUInt16LE(8);
  const header = file.toString("latin1", 0, start);
  const { buffer } = Uint8Array.from(file.subarray(start));
  const shape = /\((\d+), ?(\d+)/.exec(header).slice(1).map(Number);
  return { shape, data: new (header.includes("f4") ? Float32Array : Uint8Array)(buffer) };
}

const rowsOf = ({ data, shape: [rows, columns] }) =>
  Array.from({ length: rows }, (_, row) => [...data.slice(row * columns, (row + 1) * columns)]);

test.each([
  "--tighten",
  "--tighten 12 --ignore-value 255 --size 40x100",
  "--tighten --normalize pcen --partial-bins",
  "--normalize floor --contour track",
  "--contour track --contour-width 300 --band 1500:3500",
])("with %s, tiles are the whole cut in pieces, and --like repeats them", async (text) => {
  const [at, flags] = [await project(), text.split(" ")];
  await exportTo(at, "set", "--format", "npy", ...flags);
  await run("mask", at("in/a.csv"), "--out", at("whole"), ...GRID, ...flags);
  await run("export", at("in"), "--out", at("again"), "--like", at("set"));
  for (const role of ["mask", "map"]) {
    const whole = rowsOf(readNpy(at(`whole/${role}.npy`)));
    const tiles = strip(at, "set", role);
    expect(tiles.map((row) => row.slice(0, whole[0].length).join())).toEqual(whole.map(String));
    expect(strip(at, "again", role).map(String)).toEqual(tiles.map(String));
  }
  const mask = strip(at, "set", "mask").flat();
  const share = mask.filter((index) => index === 1).length / mask.length;
  expect(share).toBeGreaterThan(0.003);
  expect(share, "boxes take 0.18").toBeLessThan(0.06);
  expect(mask.includes(255)).toBe(flags.includes("255"));
  const page = readFileSync(at("set/index.html"), "utf8");
  expect(page).toContain(`<td>${Number((100 * share).toPrecision(2))} %</td>`);
});

test("a box with no sound is named by an export and by check, and counted by stats", async () => {
  const at = await project([...STARTS, 1.6]);
  const { untightened, err } = await exportTo(at, "set", "--tighten");
  expect(untightened).toBe(1);
  expect(err).toMatch(/a\.csv:6: warning region-untightened/);
  expect((await run("check", at("in"))).problems).toEqual([]);
  expect((await run("check", at("in"), "--empty-boxes")).problems).toMatchObject([
    { code: "empty-box", line: 6 },
  ]);
  const [{ empty, level, peakFrequency }] = (await run("stats", at("in"), "--levels")).classes;
  expect(empty).toBe(1);
  expect(peakFrequency.min).toBeGreaterThan(950);
  expect(peakFrequency.max).toBeLessThan(3050);
  // 17 dB in the whole band, and a bin holds about a fortieth of the noise.
  expect(level.median).toBeGreaterThan(28);
  expect(level.median).toBeLessThan(40);
});

testWith("corpus")("labels that were shifted into the echo are told", async () => {
  const at = await fieldwork({ "a.wav": readFileSync(corpusPath("raven/hermit/Phae.long1.wav")) });
  const codesAt = async (shift) => {
    const rows = [0.34, 1.17, 2.16].map(
      (start) => `${start + shift},${start + shift + 0.17},2200,8600,song`,
    );
    writeFileSync(at("in/a.csv"), `start,end,low,high,label\n${rows.join("\n")}`);
    return (await run("check", at("in"), "--empty-boxes")).problems.map(({ code }) => code);
  };
  expect(await codesAt(0)).toEqual([]);
  expect(await codesAt(0.17)).toContain("labels-shifted");
});

test.each([
  ["yolo-seg", "labels"],
  ["coco", "annotations/train.json"],
  ["png", "masks"],
])("outlines come back from %s with the pixels that went out", async (format, predictions) => {
  const at = await project();
  await exportTo(at, "set", "--format", format, "--tighten", "--split", "1:0:0");
  const labels =
    format === "coco" ? `annotations/${readdirSync(at("set/annotations"))[0]}` : predictions;
  await run(
    "import",
    at(`set/${labels}`),
    "--dataset",
    at("set"),
    "--out",
    at("found"),
    "--outlines",
  );
  await run("mask", at("in/a.csv"), "--out", at("went"), ...GRID, "--tighten");
  await run(
    "mask",
    at("found/a.tfm.json"),
    "--signal",
    at("in/a.wav"),
    "--out",
    at("came"),
    ...GRID,
  );
  expect(readNpy(at("came/mask.npy")).data.join("")).toBe(
    readNpy(at("went/mask.npy")).data.join(""),
  );
});

test("COCO's compressed run lengths are read, and faulty ones named", async () => {
  const at = await project();
  await exportTo(at, "set", "--format", "coco");
  // From pycocotools' mask.encode, of rows 1 to 2 in columns 1 to 3, and row 3 in column 3.
  const results = ["6230018", "0"].map((counts) => ({
    image_id: 1,
    category_id: 1,
    segmentation: { size: [5, 6], counts },
  }));
  writeFileSync(at("results.json"), JSON.stringify(results));
  const { out } = await tfm(
    "import",
    at("results.json"),
    "--dataset",
    at("set"),
    "--out",
    at("found"),
    "--outlines",
    "--json",
  );
  expect(JSON.parse(out)).toMatchObject({
    written: 1,
    problems: [{ message: expect.stringContaining("do not add up") }],
  });
  const [{ shape, time }] = (await run("info", at("found/a.tfm.json"))).regions;
  expect(shape.polygon).toHaveLength(6);
  expect(time[1] - time[0]).toBeCloseTo(0.5, 5);
});

test.each([
  ["yolo-seg", "0", ["--outlines"]],
  ["yolo", "0", []],
  ["yolo", "25", []],
])(
  "a tightened sweep that a border cuts comes back from %s as one (overlap %s)",
  async (format, overlap, flags) => {
    const at = await project();
    await exportTo(at, "set", "--format", format, "--tighten", "--tile-overlap", overlap);
    await run("import", at("set"), "--dataset", at("set"), "--out", at("found"), ...flags);
    expect((await run("eval", at("in"), at("found"), "--by", "time")).overall).toMatchObject({
      predicted: 4,
      matched: 4,
    });
  },
);

test("a .tfm.json file beside its recording counts, unless that has other labels", async () => {
  const at = await project();
  writeFileSync(at("in/b.wav"), readFileSync(at("in/a.wav")));
  for (const name of ["a", "b"])
    await run(
      "convert",
      at("in/a.csv"),
      at(`in/${name}.tfm.json`),
      "--signal",
      at(`in/${name}.wav`),
    );
  expect((await run("stats", at("in"))).classes).toMatchObject([{ count: 8, recordings: 2 }]);
});

test("--min-visible judges a tightened region by its sound, not by its box", async () => {
  const at = await project([]);
  writeFileSync(at("in/a.csv"), "start,end,low,high,label\n1.3,2.65,800,3200,up\n");
  await exportTo(at, "set", "--format", "yolo", "--tighten", "--min-visible", "0.9");
  expect(readLines(at("set/manifest.jsonl")).map(({ classes }) => classes.length)).toEqual([
    0, 0, 1, 0,
  ]);
  const { err } = await exportTo(at, "each", "--tighten", "--per-region");
  expect(err).toContain("tile-misses-sound");
});

test("a polygon too thin for a pixel has its own outline, and not that of its box", async () => {
  const at = await project([]);
  const corners = ["0.2,1000", "0.8,3000", "0.8,3030", "0.2,1030"].map((point) => `1,${point},up`);
  writeFileSync(at("in/a.csv"), `polygon,time,frequency,label\n${corners.join("\n")}\n`);
  await exportTo(at, "set", "--format", "coco", "--split", "1:0:0");
  const [{ area, bbox }] = JSON.parse(
    readFileSync(at("set/annotations/instances_train.json")),
  ).annotations;
  expect(bbox[2]).toBeCloseTo(150, 0);
  expect(area / (bbox[2] * bbox[3])).toBeLessThan(0.1);
});

test("eval says that it scores shapes as boxes, and scores a level contour by time", async () => {
  const at = await fieldwork({ "a.csv": "id,time,frequency,label\n1,0.5,900,up\n1,0.8,900,up\n" });
  const { overall, problems } = await run("eval", at("in/a.csv"), at("in/a.csv"));
  expect([overall.matched, problems.map(({ code }) => code)]).toEqual([
    1,
    expect.arrayContaining(["shapes-as-boxes"]),
  ]);
});

test("a recording that is silent between its sounds leaves the others in the range", async () => {
  const at = await project();
  const clicks = new Float32Array(4 * RATE).map((_, n) => (n % RATE < 40 ? Math.sin(n) / 2 : 0));
  writeFileSync(at("in/b.wav"), encodeWav([clicks], { sampleRate: RATE }));
  writeFileSync(at("in/b.csv"), "start,end,label\n0.99,1.02,up\n");
  const { dbRange } = await exportTo(at, "set", "--normalize", "floor");
  expect(dbRange[0]).toBeLessThan(0);
});

test("after a retune to a noisier band, an empty box is empty to every command", async () => {
  const [low, high] = [1, 2].map((seed) => gaussianNoise(2 * RATE, seed));
  const box = {
    "core:sample_start": 1.3 * RATE,
    "core:sample_count": 0.3 * RATE,
    "core:label": "none",
  };
  const at = await fieldwork({
    "r.sigmf-data": new Uint8Array(
      Float32Array.of(...low, ...high.map((value) => 10 * value)).buffer,
    ),
    "r.sigmf-meta": JSON.stringify({
      global: { "core:datatype": "cf32_le", "core:sample_rate": RATE, "core:version": "1.0.0" },
      captures: [0, 1].map((i) => ({
        "core:sample_start": i * RATE,
        "core:frequency": (i + 1) * 1e6,
      })),
      annotations: [{ ...box, "core:freq_lower_edge": 2e6, "core:freq_upper_edge": 2e6 + 2000 }],
    }),
  });
  const masked = await run(
    "mask",
    at("in/r.sigmf-meta"),
    "--out",
    at("mask"),
    ...GRID,
    "--tighten",
  );
  const exported = await exportTo(at, "set", "--tighten");
  const { classes } = await run("stats", at("in"), "--levels");
  expect([masked.report.untightened.length, exported.err, classes]).toMatchObject([
    1,
    expect.stringContaining("untightened"),
    [{ empty: 1 }],
  ]);
});
