import { readFileSync } from "node:fs";
import { encodeWav } from "@tfm/io";
import { describe, expect, test } from "vitest";
import { corpusPath, runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { exported, sounds } from "../fixtures/exported.js";
import { fieldwork, labelsOf, pairOf, readLines, wavOf } from "../fixtures/fieldwork.js";
import { folderWith, tfm } from "../fixtures/tfm.js";

const FORMATS = ["png", "npy", "yolo", "coco", "webdataset"];
const reader = readFileSync(new URL("../fixtures/read-export.py", import.meta.url), "utf8");
const contrasts = (folders) =>
  runPython(`${reader}\nprint(json.dumps([contrasts(folder) for folder in given]))`, folders);

describe("Python reads every format, and finds the labels on the energy", () => {
  const variants = {
    "one rate": [8000],
    "mixed rates": [11025],
    "a size": [8000, "--size", "64x96", "--tile-overlap", "50"],
    mel: [16000, "--spectrogram", "mel:windowLength=512,bands=48"],
  };
  for (const [name, [rate, ...flags]] of Object.entries(variants)) {
    testWith("python")(name, async () => {
      const at = await fieldwork({
        ...pairOf("a", sounds, 2.3),
        ...pairOf("b", sounds, 2.3, rate),
      });
      for (const format of FORMATS)
        expect(
          await tfm(
            "export",
            at("in"),
            "--out",
            at(format),
            "--format",
            format,
            "--tile",
            "1",
            ...flags,
          ),
        ).toMatchObject({ code: 0 });
      for (const { low, high } of contrasts(FORMATS.map(at)))
        expect(Math.min(low, high)).toBeGreaterThan(25);
    });
  }

  const real = [
    ["audacity/spinetail.txt"],
    ["raven/hermit/LBH multiple selection table warbleR.txt"],
    ["raven/powdermill/Recording_1_Segment_07.Table.1.selections.txt", "--tile", "10"],
    ["sigmf/V16-beacon-NB-IoT-uplink.sigmf-meta", "--tile", "0.4"],
    ["batdetect2/SopranoFeedingBuzz.wav.json"],
    ["svl/20210502_040000.xml"],
  ];
  for (const [file, ...flags] of real) {
    testWith("corpus", "python")(file, async () => {
      const folder = scratchFolder();
      for (const format of FORMATS)
        expect(
          await tfm(
            "export",
            corpusPath(file),
            "--out",
            `${folder}/${format}`,
            "--format",
            format,
            ...flags,
          ),
        ).toMatchObject({ code: 0 });
      // Of noise alone, the loudest tenth lies 5.2 dB above the median.
      for (const classes of contrasts(FORMATS.map((format) => `${folder}/${format}`)))
        expect(Math.min(...Object.values(classes), 99)).toSatisfy(
          (least) => least > 6 && least < 99,
        );
    });
  }
});

test("the last tile is padded and holds its box, at sub-pixel accuracy", async () => {
  const { at, tiles, dataset } = await exported(pairOf("a", sounds, 2.3), "--format", "yolo");
  const { time, frequency, files } = tiles[2];
  const [index, x, y, width, height] = readFileSync(at(`out/${files.labels}`), "utf8")
    .split(" ")
    .map(Number);
  const seconds = time[1] - time[0];
  // The first and last rows are half cells, so 0 Hz and 4 kHz lie in their middles.
  const rows = dataset.tiling.shape[0];
  const hertz = (frequency[1] * rows) / (rows - 1);
  expect([tiles.length, dataset.classes[index]]).toEqual([3, "low"]);
  expect([
    time[0] + x * seconds,
    2000 + (0.5 - y) * hertz,
    width * seconds,
    height * hertz,
  ]).toEqual([2.15, 1200, 0.1, 400].map((value) => expect.closeTo(value, 3)));
});

test("overlapping tiles have equal shared columns, which are those of tfm mask", async () => {
  const spectrogram = ["--spectrogram", "stft:windowLength=200,overlap=50"];
  const { at, tiles } = await exported(
    pairOf("a", sounds, 2.3),
    "--format",
    "npy",
    "--tile-overlap",
    "50",
    ...spectrogram,
  );
  await tfm("mask", at("in/a.txt"), "--out", at("whole"), ...spectrogram);
  const rowOf = (path, row, columns) =>
    readFileSync(at(path)).subarray(128 + 4 * row * columns, 128 + 4 * (row + 1) * columns);
  const [first, second] = tiles.map(({ files }) => rowOf(`out/${files.map}`, 17, 80));
  expect(second.subarray(0, 160)).toEqual(first.subarray(160));
  expect(second).toEqual(rowOf("whole/map.npy", 17, 183).subarray(160, 480));
});

test("every region is accounted for, and the lost ones are listed", async () => {
  const rows = [
    "0.9\t1.1\tcut",
    "0.35\t0.45\tunder",
    "\\\t300\t1100",
    "0.1\t0.1\tpoint",
    "9\t10\tlate",
    "0.2\t0.3\tother",
    "8.3\t8.2\tlow",
  ];
  const labels = `${labelsOf([...sounds, sounds[0]])}${rows.join("\n").replace("300\t1100", "600\t800")}\n`;
  const flags = [
    "--classes",
    "low,high,cut,under,point,late",
    "--priority",
    "low,high,cut,under,point,late",
  ];
  const { at, code, dataset } = await exported(
    { ...pairOf("a", sounds, 2.3), "a.txt": labels, "gone.txt": "1\t2\tlow\n" },
    ...flags,
  );
  expect(dataset.regions).toEqual({
    total: 11,
    written: 3,
    cropped: 1,
    filtered: 2,
    tooSmall: 1,
    hidden: 1,
    outside: 1,
    failed: 2,
  });
  expect(readLines(at("out/lost.jsonl")).map(({ line, fate }) => `${line} ${fate}`)).toEqual([
    "7 filtered",
    "10 hidden",
    "12 tooSmall",
    "13 outside",
    "14 filtered",
    "15 failed",
    "1 failed",
  ]);
  expect(code).toBe(1);
});

test("a cut box is listed only where enough of it shows", async () => {
  const { tiles } = await exported(
    pairOf("a", [["x", 0.98, 900]], 2),
    "--format",
    "coco",
    "--min-visible",
    "0.4",
  );
  expect(tiles.map(({ classes }) => classes)).toEqual([["x"], []]);
});

test("negatives can be thinned, and unlabelled recordings are taken only on request", async () => {
  const files = {
    ...pairOf("a", [sounds[0]], 41),
    "quiet.wav": wavOf([], 3),
    "empty.wav": wavOf([], 2),
    "empty.txt": "",
  };
  const all = await exported(files);
  expect([all.dataset.tiles, all.err]).toEqual([
    43,
    expect.stringContaining('without a label file: "quiet.wav"'),
  ]);
  expect((await exported(files, "--include-unlabeled")).dataset.tiles).toBe(46);
  const { tiles } = await exported(files, "--keep-empty", "0.25");
  expect([tiles[0].classes, tiles.length > 4 && tiles.length < 20]).toEqual([["low"], true]);
});

test("a recording named without its labels is not offered as negatives", async () => {
  const at = await fieldwork(pairOf("a", sounds, 2.3));
  const exporting = await tfm("export", at("in/a.wav"), "--out", at("out"));
  const checking = await tfm("check", at("in/a.wav"));
  for (const { out, err } of [exporting, checking])
    expect(out + err).toContain("name them too, or name their folder");
  expect(exporting.err).not.toContain("--include-unlabeled");
});

test("classes can be merged, and their names stay text in YAML and HTML", async () => {
  const name = `<b>"yes": #1`;
  const { at, dataset } = await exported(
    pairOf("a", sounds, 2.3),
    "--format",
    "yolo",
    "--rename",
    `low=${name},high=${name}`,
  );
  expect([dataset.classes, dataset.splits.train.regions]).toEqual([[name], [3]]);
  expect(readFileSync(at("out/data.yaml"), "utf8")).toContain(`  0: ${JSON.stringify(name)}\n`);
  expect(readFileSync(at("out/index.html"), "utf8")).not.toContain(name);
});

test("only a small YOLO set is trained in smaller batches than Ultralytics' own", async () => {
  const settingsFor = async (tile) => {
    const flags = ["--format", "yolo", "--size", "16x48", "--tile", tile];
    const { at } = await exported(pairOf("a", sounds, 3), ...flags);
    return readFileSync(at("out/ultralytics.yaml"), "utf8");
  };
  expect(await settingsFor("1")).toMatch(/^imgsz: 64 .*^batch: 2 .*^nbs: 2 /ms);
  expect(await settingsFor("0.01")).not.toMatch(/^(?:batch|nbs):/m);
});

test("no site is on two sides of a split, and a split that lacks a class is named", async () => {
  const files = Object.assign(
    {},
    ...["siteA_1", "siteA_2", "siteB_1", "siteB_2"].map((name, i) =>
      pairOf(name, sounds.slice(0, i < 2 ? 2 : 1), 2),
    ),
  );
  const { tiles, err } = await exported(files, "--split", "50:50", "--group-by", "^(site.)_");
  expect([
    ...new Set(tiles.map(({ recording, split }) => `${recording.slice(0, 5)} ${split}`)),
  ]).toEqual(["siteA train", "siteB val"]);
  expect(err).toContain('The val split has no "high"');
});

test("radio tiles are in baseband, and never span a retune", async () => {
  const annotation = (start, centre) => ({
    "core:sample_start": start,
    "core:sample_count": 300,
    "core:freq_lower_edge": centre - 200,
    "core:freq_upper_edge": centre - 100,
    "core:label": "x",
  });
  const captures = [
    { "core:sample_start": 0, "core:frequency": 1e6 },
    { "core:sample_start": 1500, "core:frequency": 2e6 },
  ];
  const meta = {
    global: { "core:datatype": "ci8", "core:sample_rate": 1000 },
    captures,
    annotations: [annotation(500, 1e6), annotation(1700, 2e6)],
  };
  const { tiles, dataset } = await exported(
    { "r.sigmf-meta": JSON.stringify(meta), "r.sigmf-data": new Uint8Array(4800).fill(9) },
    "--size",
    "32x32",
  );
  expect(
    tiles.map(({ time, centerFrequency, classes }) => [time[0], centerFrequency, classes]),
  ).toEqual([
    [0, 1e6, ["x"]],
    [1, 1e6, []],
    [1.5, 2e6, ["x"]],
  ]);
  expect([tiles[0].frequency[0], dataset.regions.written]).toEqual([-500, 2]);
});

test("an unreadable recording or stretch is named, the rest finish, and the exit code is 1", async () => {
  const holed = encodeWav([new Float32Array(24000).with(12000, NaN)], {
    sampleRate: 8000,
    encoding: "float32",
  });
  const { code, err, tiles } = await exported({
    ...pairOf("a", sounds, 2.3),
    ...pairOf("b", sounds, 1),
    "b.wav": "RIFF",
    "c.wav": holed,
    "c.txt": labelsOf(sounds),
  });
  expect(err).toMatch(/b\.wav: error[^]*c\.wav: error non-finite-sample: Left out 1 tile/);
  expect([code, tiles.map(({ recording }) => recording[0]).join("")]).toEqual([1, "aaacc"]);
});

test.each([
  [["--format", "voc"], 2, '"webdataset"'],
  [["--pixel-type", "binary"], 2, "--format npy"],
  [["--split", "0:0"], 2, "shares"],
  [["--split", "70,15,15"], 2, "such as 70:15:15"],
  [["--tile-overlap", "100"], 2, "at most 99"],
  [["--rename", "lwo=x"], 1, 'no class "lwo"'],
  [["--priority", "low"], 1, 'misses "high"'],
  [["--tile", "1e6"], 1, "--size"],
])("%j is refused", async (flags, code, words) => {
  expect(await exported(pairOf("a", sounds, 1), ...flags)).toMatchObject({
    code,
    err: expect.stringContaining(words),
  });
});

test("a COCO file is all ASCII", async () => {
  const at = folderWith({ "a.txt": "0.4\t0.6\tKäuzchen 🦉\n" });
  await tfm("export", at(""), "--out", at("set"), "--format", "coco", "--jobs", "1");
  const text = readFileSync(at("set/annotations/instances_train.json"), "latin1");
  expect(JSON.parse(text).categories[0].name).toBe("Käuzchen 🦉");
});
