import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { fieldwork, readLines, wavOf } from "./fixtures/fieldwork.js";
import { tfm } from "./fixtures/tfm.js";

const PLUGIN = `export default {
  name: "p",
  apiVersion: 1,
  maskFormats: [{
    name: "rows", description: "", figure: "boxes", needsPixels: false, extension: "json",
    make: ({ regions }) => regions.map(({ region: { line, extra } }) => ({ line, extra })),
    encode: (rows) => JSON.stringify(rows),
  }],
  labelFormats: [{
    name: "names", description: "", sniff: () => false, read: () => ({ regions: [] }),
    writer: { extensions: [".names"], holds: [], write: ({ regions }) => regions.map(({ value }) => value).join() },
  }],
  spectrogramTypes: [{
    name: "level", description: "", options: {},
    analyze: () => ({
      segmentLength: 80, frequencyEdges: Float64Array.of(0, 2000, 4000), frequencyResolution: 2000,
      levelRange: [-1, 1],
      power: ({ columns }) => new Float32Array(2 * columns).fill(-0.5).fill(0.25, columns),
    }),
  }],
};`;
const HEADER = "start,end,low,high,label,id\n";
const ROW = "0.2,0.6,500,1500,owl,7\n";

async function project(names = ["a"]) {
  const at = await fieldwork(
    Object.fromEntries(
      names.flatMap((name) => [
        [`${name}.wav`, wavOf([], 1)],
        [`${name}.csv`, HEADER + ROW],
      ]),
    ),
  );
  writeFileSync(at("p.mjs"), PLUGIN);
  async function run(...args) {
    const result = await tfm(...args, "--plugin", at("p.mjs"));
    expect(result.code, result.err).toBe(0);
    return result;
  }
  const exported = async (...flags) => {
    await run("export", at("in"), "--out", at("set"), "--tile", "1", "--jobs", "1", ...flags);
    return readLines(at("set/manifest.jsonl"));
  };
  return { at, run, exported, json: (name) => JSON.parse(readFileSync(at(name), "utf8")) };
}

test("a mask in JSON lies beside mask.json, and goes when another format replaces it", async () => {
  const { at, run, json } = await project();
  await run("mask", at("in/a.csv"), "--out", at("m"), "--mask-format", "rows");
  expect(json("m/mask.json")).toMatchObject({ maskFormat: "rows", maskFile: "mask.rows.json" });
  expect(json("m/mask.rows.json")).toMatchObject([{ line: 2, extra: { id: "7" } }]);
  expect((await run("mask", at("in/a.csv"), "--out", at("m"))).err).not.toContain("other-mask");
  expect(() => json("m/mask.rows.json")).toThrow("ENOENT");
});

test("an export gives a mask format lines and columns, and an edit redraws only its own unit", async () => {
  const { at, exported, json } = await project(["a", "b"]);
  const tiles = await exported(
    "--mask-format",
    "rows",
    "--split",
    "50:50:0",
    "--db-range",
    "-90:0",
  );
  const [a, b] = ["a.wav", "b.wav"].map(
    (name) => `set/${tiles.find(({ recording }) => recording === name).files.mask}`,
  );
  expect(json(a)).toMatchObject([{ line: 2, extra: { id: "7" } }]);
  const { mtimeMs } = statSync(at(b));

  writeFileSync(at("in/a.csv"), `${HEADER}0.7,0.9,500,1500,owl,6\n${ROW}`);
  await exported("--update");
  expect(json(a)).toMatchObject([{ line: 2 }, { line: 3, extra: { id: "7" } }]);
  writeFileSync(at("in/a.csv"), `${HEADER}0.7,0.9,500,1500,owl,5\n${ROW}`);
  await exported("--update");
  expect(json(a)[0].extra.id).toBe("5");
  expect(statSync(at(b)).mtimeMs).toBe(mtimeMs);
});

test("tfm import writes a plugin's label format", async () => {
  const { at, run, exported } = await project();
  const [{ id }] = await exported("--format", "yolo");
  mkdirSync(at("found"));
  writeFileSync(at(`found/${id}.txt`), "0 0.5 0.5 0.2 0.2\n");
  await run("import", at("found"), "--dataset", at("set"), "--out", at("o"), "--to", "names");
  expect(readFileSync(at("o/a.names"), "utf8")).toBe("owl");
});

test("levels that are not power stay as they are, and are coloured over their own range", async () => {
  const { at, run, exported, json } = await project();
  const [{ files }] = await exported("--spectrogram", "level", "--format", "npy");
  const bytes = readFileSync(at(`set/${files.map}`));
  const first = 10 + bytes.readUInt16LE(8);
  const row = (bytes.length - first) / 2;
  expect([bytes.readFloatLE(first), bytes.readFloatLE(first + row)]).toEqual([-0.5, 0.25]);
  expect(json("set/dataset.json").dbRange).toEqual([-1, 1]);
  await run("plot", at("in/a.csv"), "--out", at("a.svg"), "--spectrogram", "level");
  expect(readFileSync(at("a.svg"), "utf8")).toMatch(/>0\.5<[^]*>Level</);
});
