// The plugins of docs/plugins.md, as a reader saves them: outside the checkout, with no install.
import { readFileSync, writeFileSync } from "node:fs";
import { getTFMap } from "@tfm/dsp";
import { openSignalFile } from "@tfm/io/node";
import { parseLabels } from "@tfm/labels";
import { readLabels } from "@tfm/labels/node";
import { loadPlugins } from "@tfm/plugin/node";
import { expect, test } from "vitest";
import { fieldwork, pairOf, readLines, wavOf } from "../apps/cli/src/fixtures/fieldwork.js";
import { tfm } from "../apps/cli/src/fixtures/tfm.js";
import { samplesOf } from "../testing/docs-pages.js";

const SOUNDS = [
  ["owl", 0.5, 1000],
  ["frog", 1.5, 3000],
];
const record = (limits, species) =>
  Buffer.concat([Buffer.from(Float32Array.from(limits).buffer), Buffer.of(species, 0)]);
const CALLS = Buffer.concat([
  Buffer.from("CALL"),
  record([0.25, 0.75, 500, 1500], 0),
  record([1.25, 1.75, 2500, 3500], 1),
]);
const GRID = ["--tile", "1", "--spectrogram", "stft:windowLength=128", "--jobs", "1"];

async function reader(files) {
  const at = await fieldwork(files);
  const saved = samplesOf("docs/plugins.md").filter(({ savedAs }) => savedAs);
  for (const { savedAs, code } of saved) writeFileSync(at(savedAs), code);
  const paths = saved.map(({ savedAs }) => at(savedAs));
  const run = (...args) => tfm(...args, ...paths.flatMap((path) => ["--plugin", path]));
  return { at, run, registry: await loadPlugins(paths) };
}

function readNpy(path, Type) {
  const bytes = readFileSync(path);
  return new Type(new Uint8Array(bytes.subarray(10 + bytes.readUInt16LE(8))).buffer);
}

// .npy is also the ending of recordings.
test.each(["calls", "npy"])("binary labels named .%s are read by every way in", async (ending) => {
  const { at, run, registry } = await reader({ [`a.${ending}`]: CALLS, "a.wav": wavOf(SOUNDS, 2) });
  const path = at(`in/a.${ending}`);
  const regions = [
    { time: [0.25, 0.75], frequency: [500, 1500], value: "owl", line: 1 },
    { time: [1.25, 1.75], frequency: [2500, 3500], value: "frog", line: 2 },
  ];
  expect(await readLabels(path, { registry })).toMatchObject({ format: "calls", regions });
  const view = Buffer.concat([Buffer.of(9), CALLS]).subarray(1);
  expect(parseLabels(view, { registry }).regions).toEqual(regions);
  expect(await run("info", path)).toMatchObject({ out: expect.stringContaining("frog"), err: "" });
  expect(await run("check", at("in"), "--strict")).toMatchObject({ code: 0 });
  expect(await run("mask", path, "--out", at("m"))).toMatchObject({ code: 0 });
  expect(await run("convert", path, at("a.csv"))).toMatchObject({ code: 0 });
  expect(await run("export", at("in"), "--out", at("set"), ...GRID)).toMatchObject({ code: 0 });
  expect(readLines(at("set/manifest.jsonl")).map(({ classes }) => classes)).toEqual([
    ["owl"],
    ["frog"],
  ]);
});

test("a plugin with no install raises its own error, which gets the file and the record", async () => {
  const { at, run, registry } = await reader({
    "a.calls": CALLS.subarray(0, -1),
    "a.wav": wavOf([], 2),
  });
  const { code, out, err } = await run("check", at("in"));
  expect([code, out + err]).toEqual([
    1,
    expect.stringMatching(/a\.calls:2: error cut-calls: This record/),
  ]);
  expect(() => parseLabels("CALL", { registry, format: "calls" })).toThrow("Pass the file's bytes");
});

test("a mask format reads the map with its option, in either orientation, and --like repeats that", async () => {
  const { at, run } = await reader({ "a.calls": CALLS, "a.wav": wavOf(SOUNDS, 2) });
  const exported = async (out, ...flags) => {
    expect(await run("export", at("in"), "--out", at(out), ...flags)).toMatchObject({ code: 0 });
    return readLines(at(`${out}/manifest.jsonl`))[0].files;
  };
  const maskOf = (out, { mask }) => readNpy(at(`${out}/${mask}`), Uint16Array);
  const files = await exported("npy", ...GRID, "--format", "npy", "--mask-format", "loud:drop=6");
  // The first tile's one sound is its peak.
  const map = readNpy(at(`npy/${files.map}`), Float32Array);
  const peak = Math.max(...map);
  const expected = Uint16Array.from(map, (level) => (level >= peak - 6 ? 2 : 0));
  expect(maskOf("npy", files)).toEqual(expected);
  expect(maskOf("like", await exported("like", "--like", at("npy"), "--jobs", "1"))).toEqual(
    expected,
  );

  const image = maskOf("png", await exported("png", ...GRID, "--mask-format", "loud:drop=6"));
  const {
    tiling: {
      shape: [rows, width],
    },
    maskFormat,
  } = JSON.parse(readFileSync(at("png/dataset.json"), "utf8"));
  expect(maskFormat).toBe("loud:drop=6");
  expect(image).toEqual(
    expected.map((_, i) => expected[(rows - 1 - Math.floor(i / width)) * width + (i % width)]),
  );

  const wider = maskOf(
    "npy",
    await exported("npy", "--update", "--mask-format", "loud", "--jobs", "1"),
  );
  expect(wider).toEqual(Uint16Array.from(map, (level) => (level >= peak - 20 ? 2 : 0)));
});

test("where labels overlap, a format that paints its own pixels gets the smaller first, as in an export", async () => {
  const table = "start,end,low,high,label\n0.1,0.9,200,3000,big\n0.4,0.6,800,1200,small\n";
  const { at, run } = await reader({ "a.csv": table, "a.wav": wavOf(SOUNDS, 1) });
  const result = await run(
    "mask",
    at("in/a.csv"),
    "--out",
    at("m"),
    "--mask-format",
    "loud:drop=3",
  );
  expect(result).toMatchObject({ code: 0, err: expect.stringContaining("priority-chosen") });
  expect(new Set(readNpy(at("m/mask.npy"), Uint16Array))).toEqual(new Set([0, 2]));
});

test.each([
  ["loud:drop=-1", "drop is -1, but must be a number (dB) at least 0"],
  ["loud:dorp=1", 'Choose from "drop"'],
  ["loud:3", 'write "3" as key=value'],
  ["xywh:drop=1", "has no options"],
])("--mask-format %s is refused", async (format, words) => {
  const { at, run } = await reader(pairOf("a", SOUNDS, 2));
  for (const command of ["mask", "export"]) {
    const result = await run(command, at("in/a.txt"), "--out", at("o"), "--mask-format", format);
    expect(result).toMatchObject({ code: 2, err: expect.stringContaining(words) });
  }
});

test("a type made of tfm's window and FFT equals its stft, and refuses IQ", async () => {
  const { registry } = await reader({});
  const real = Float64Array.from({ length: 500 }, (_, n) => Math.sin(n * n));
  const own = getTFMap({ type: "plain", rows: 12 }, real, { registry }).data;
  const { data } = getTFMap({ type: "stft", window: "hann", windowLength: 24 }, real);
  expect(own).toHaveLength((data.length * 12) / 13);
  own.forEach((level, i) => expect(level).toBeCloseTo(data[i], 3));
  expect(() => getTFMap({ type: "plain" }, { real, imag: real }, { registry })).toThrow(
    "takes only real signals",
  );
});

test("a dataset format gets the samples of each tile, padded after the end", async () => {
  const { at, run } = await reader(pairOf("a", SOUNDS, 1.7));
  expect(
    await run("export", at("in"), "--out", at("set"), ...GRID, "--format", "waves"),
  ).toMatchObject({ code: 0 });
  const samplesIn = async (path) => {
    const recording = await openSignalFile(path);
    return (await recording.read(0, recording.length)).real;
  };
  const whole = await samplesIn(at("in/a.wav"));
  const tiles = readLines(at("set/manifest.jsonl"));
  expect(tiles).toHaveLength(2);
  for (const { time, files } of tiles) {
    const [from, to] = time.map((seconds) => Math.round(seconds * 8000));
    const expected = Float32Array.from({ length: to - from }, (_, n) => whole[from + n] ?? 0);
    expect(await samplesIn(at(`set/${files.samples}`))).toEqual(expected);
  }
});
