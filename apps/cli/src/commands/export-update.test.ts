import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { expect, test } from "vitest";
import { repositoryRoot, scratchFolder } from "../../../../testing/environment.js";
import { contentsOf, fieldwork } from "../fixtures/fieldwork.js";
import {
  exportSet,
  GRID,
  noiseOf,
  recordingsOf,
  spansOf,
  watchTiles,
} from "../fixtures/growing-set.js";
import { differences } from "../fixtures/long-export.js";
import { RELEASED_EXPORT, setContentsOf } from "../fixtures/released-export.js";
import { tfm } from "../fixtures/tfm.js";

async function exported(files, ...flags) {
  const at = await fieldwork(files);
  const first = await exportSet(at("in"), at("set"), ...flags);
  const put = (more) =>
    writeFiles(
      Object.fromEntries(
        Object.entries(more).map(([name, content]) => [at(`in/${name}`), content]),
      ),
    );
  return {
    at,
    first,
    put,
    update: (...more) => exportSet(at("in"), at("set"), "--update", ...more),
  };
}
const idsOf = ({ tiles }) => tiles.map(({ id, imageId, split }) => ({ id, imageId, split }));

test("one more recording moves none, takes the next ids, and is all that is written", async () => {
  const { at, first, put, update } = await exported(recordingsOf(30));
  const written = watchTiles(at("set"));
  await put({ "a.wav": noiseOf(99), "a.txt": spansOf([0.1, "owl"], [2, "owl"]) });
  const next = await update();
  expect(next).toMatchObject({
    splitOf: first.splitOf,
    tiling: first.tiling,
    dbRange: first.dbRange,
  });
  expect(idsOf(next).slice(0, first.tiles.length)).toEqual(idsOf(first));
  const added = next.tiles.slice(first.tiles.length).flatMap(({ files }) => Object.values(files));
  expect([added.length > 0, written()]).toEqual([true, added.sort()]);
});

test("a changed label rewrites its mask alone, and a new class gets the next id", async () => {
  const { at, first, put, update } = await exported(recordingsOf(4), ...GRID, "--format", "npy");
  const written = watchTiles(at("set"));
  await put({ "r2.txt": spansOf([0.25, "bat"]) });
  expect((await update()).classes).toEqual(["owl", "bat"]);
  expect(written()).toEqual([`masks/${first.splitOf["r2.wav"]}/r2_c0_000000.npy`]);
});

test("with nothing changed, it changes no byte, and keeps the flags that it is not given", async () => {
  const table = "start,end,label,ok\n0.2,0.7,owl,1\n1.2,1.7,owl,0\n2.2,2.7,bat,1";
  const flags = ["--where", "ok=1", "--classes", "owl", "--channel", "1", "--include-unlabeled"];
  const { at, update } = await exported(
    { "a.wav": noiseOf(1, 2), "a.csv": table, "b.wav": noiseOf(2, 2) },
    ...flags,
    ...GRID,
  );
  const before = contentsOf(at("set"));
  for (const again of [[], [...flags, ...GRID]]) {
    await update(...again);
    expect(contentsOf(at("set"))).toEqual(before);
  }
});

test.each([
  [["--tile", "2"], "tile"],
  [["--format", "npy"], "format"],
  [["--group-by", "folder"], "groupBy"],
  [["--classes", "bat,owl"], "class ids"],
])("%j is refused, and nothing is touched", async (flags, name) => {
  const { at } = await exported(recordingsOf(1), ...GRID);
  const before = contentsOf(at("set"));
  const { code, err } = await tfm("export", at("in"), "--out", at("set"), "--update", ...flags);
  expect([code, err]).toEqual([1, expect.stringContaining(`keeps the export's ${name}`)]);
  expect(contentsOf(at("set"))).toEqual(before);
});

test("a second site with the same names leaves the first its ids and splits", async () => {
  const { first, put, update } = await exported(recordingsOf(10, "north/"), ...GRID);
  await put(recordingsOf(10, "south/", 10));
  const next = await update();
  const north = next.tiles.filter(({ recording }) => recording.startsWith("north/"));
  expect(idsOf({ tiles: north })).toEqual(idsOf(first));
});

test("naming only the new site gets a warning, and the old one's splits outlast the slip", async () => {
  const { at, first, put, update } = await exported(recordingsOf(6, "north/"), ...GRID);
  await put(recordingsOf(3, "south/", 10));
  await exportSet(at("in/south"), at("set"), "--update", "--seed", "1");
  await put({ "west/x.wav": noiseOf(20), "west/x.txt": spansOf([1, "owl"]) });
  const { err } = await exportSet(at("in/west"), at("set"), "--update");
  expect(err).toContain("warning recordings-removed");
  const { splitOf } = await update();
  for (const [name, split] of Object.entries(first.splitOf))
    expect(splitOf[`north/${name}`]).toBe(split);
});

test("a held-out recording stays so if it is renamed, or removed and put back", async () => {
  const { at, first, update } = await exported(recordingsOf(10), ...GRID);
  const stem = Object.keys(first.splitOf)
    .find((name) => first.splitOf[name] === "test")
    .replace(".wav", "");
  const move = (from, to) =>
    [".wav", ".txt"].forEach((end) => renameSync(at(from + end), at(to + end)));
  move(`in/${stem}`, "in/renamed");
  expect((await update()).splitOf["renamed.wav"]).toBe("test");
  move("in/renamed", "away");
  expect((await update()).splits.test.tiles).toBe(0);
  expect(existsSync(at("set/images/test"))).toBe(false);
  move("away", "in/back");
  expect((await update("--split", "100")).splitOf["back.wav"]).toBe("test");
});

test("shards keep their tiles, and their numbers have no gap", async () => {
  const flags = [
    "--tile",
    "0.003",
    "--size",
    "2x2",
    "--spectrogram",
    "stft:windowLength=4",
    "--split",
    "1",
  ];
  const { at, update } = await exported(recordingsOf(5), ...flags, "--format", "webdataset");
  const written = watchTiles(at("set"));
  for (const name of ["r0.wav", "r0.txt", "r1.wav", "r1.txt"]) rmSync(at(`in/${name}`));
  await update();
  expect(readdirSync(at("set/shards"))).toEqual(["train-000000.tar", "train-000001.tar"]);
  expect(written()).toEqual(["shards/train-000000.tar", "shards/train-000002.tar"]);
});

test("an export of the first release is updated with its ids and splits", async () => {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  cpSync(new URL("../fixtures/finished-export-v1", import.meta.url), folder, { recursive: true });
  cpSync(new URL("../fixtures/killed-export-v1/in", import.meta.url), at("in"), {
    recursive: true,
  });
  const before = readFileSync(at("out/manifest.jsonl"), "utf8");
  await writeFiles({ [at("in/0.wav")]: noiseOf(0), [at("in/0.txt")]: spansOf([0.25, "aa"]) });
  const { classes, err } = await exportSet(
    at("in"),
    at("out"),
    "--update",
    "--tile",
    "1",
    "--size",
    "16x16",
  );
  expect(readFileSync(at("out/manifest.jsonl"), "utf8").slice(0, before.length)).toBe(before);
  expect([classes.at(-1), err]).toEqual(["aa", expect.stringContaining("options-unrecorded")]);
  const { "manifest.jsonl": _, ...tiles } = setContentsOf(RELEASED_EXPORT);
  expect(setContentsOf(at("out"))).toMatchObject(tiles);
});

test("the kept record of version 1 still gives its ids, its splits and its flags", async () => {
  const at = await fieldwork({ ...recordingsOf(3), "r1.txt": spansOf([0.25, "owl"], [2, "bat"]) });
  const kept = new URL("../fixtures/record-v1.json", import.meta.url);
  if (process.env.WRITE_SAMPLE) {
    await exportSet(at("in"), at("sample"), ...GRID, "--rename", "owl=Strix", "--seed", "7");
    cpSync(at("sample/.tfm-export/record.json"), kept);
  }
  cpSync(kept, at("set/.tfm-export/record.json"));
  const { recordings } = JSON.parse(readFileSync(kept, "utf8"));
  renameSync(at("in/r0.wav"), at("in/z.wav"));
  renameSync(at("in/r0.txt"), at("in/z.txt"));
  const { classes, splitOf, tiles } = await exportSet(at("in"), at("set"), "--update");
  expect(classes).toEqual(["Strix", "bat"]);
  expect(["z.wav", "r1.wav", "r2.wav"].map((name) => splitOf[name])).toEqual(
    recordings.map(({ split }) => split),
  );
  expect(tiles[0]).toMatchObject({ id: "r1_c0_000000", imageId: 4 });
});

test.skipIf(process.platform === "win32")(
  "an update that is killed resumes to the same bytes",
  async () => {
    const { at, put } = await exported(recordingsOf(4), ...GRID, "--format", "yolo");
    await put({
      "r1.txt": spansOf([1.25, "bat"]),
      "a.wav": noiseOf(9),
      "a.txt": spansOf([2, "owl"]),
    });
    for (const name of ["r3.wav", "r3.txt"]) rmSync(at(`in/${name}`));
    utimesSync(at("in/r0.wav"), 1.7e9, 1.7e9);
    cpSync(at("set"), at("whole"), { recursive: true });
    await exportSet(at("in"), at("whole"), "--update");

    const node = [
      "--import",
      new URL("../fixtures/kill-at-step.js", import.meta.url).href,
      join(repositoryRoot, "apps/cli/bin/tfm.js"),
    ];
    const every = Number(process.env.KILL_EVERY ?? 13);
    let kills = 0;
    for (let step = 2; ; step += every) {
      const out = at(`killed-${step}`);
      cpSync(at("set"), out, { recursive: true });
      const env = { ...process.env, KILL_AT_STEP: String(step) };
      const { signal } = spawnSync(
        process.execPath,
        [...node, "export", at("in"), "--out", out, "--update", "--jobs", "1"],
        { env },
      );
      if (signal === null) break;
      kills++;
      await exportSet(at("in"), out, "--update");
      expect(differences(at("whole"), out), `step ${step}`).toEqual([]);
    }
    expect(kills).toBeGreaterThan(2);
  },
  300_000,
);

test("Ultralytics' cache goes when labels change, and only then", async () => {
  const { at, put, update } = await exported(recordingsOf(1), ...GRID, "--format", "yolo");
  for (const [flags, start] of [
    [["--update"], 1.25],
    [["--overwrite", ...GRID, "--format", "yolo"], 2.25],
  ]) {
    writeFileSync(at("set/labels/train.cache"), "old");
    expect((await update()).err).not.toContain("cache");
    await put({ "r0.txt": spansOf([start, "owl"]) });
    expect((await exportSet(at("in"), at("set"), ...flags)).err).toContain(
      'Removed "labels/train.cache"',
    );
    expect(existsSync(at("set/labels/train.cache"))).toBe(false);
  }
});
