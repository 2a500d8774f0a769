import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, rmSync } from "node:fs";
import { truncateSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { writeFiles } from "@tfm/core/node";
import { expect, test } from "vitest";
import { repositoryRoot, scratchFolder } from "../../../../testing/environment.js";
import {
  contentsOf,
  fieldwork,
  labelsOf,
  pairOf,
  readLines,
  wavOf,
} from "../fixtures/fieldwork.js";
import {
  differences,
  jobsWritten,
  longExport,
  twoSounds as sounds,
} from "../fixtures/long-export.js";
import { RELEASED_EXPORT, setContentsOf } from "../fixtures/released-export.js";
import { tfm } from "../fixtures/tfm.js";

const bin = join(repositoryRoot, "apps/cli/bin/tfm.js");
const expectSame = (one, other) => expect(differences(one, other)).toEqual([]);

test("any number of threads, and a run that was killed, give the same bytes", async () => {
  const { at, argsFor } = await longExport();
  const before = contentsOf(at("in"));
  await tfm(...argsFor("one"), "--jobs", "1");
  await tfm(...argsFor("three"), "--jobs", "3");
  expectSame(at("one"), at("three"));

  for (const [signal, units] of [
    ["SIGKILL", 2],
    ["SIGINT", 6],
  ]) {
    const child = spawn(process.execPath, [bin, ...argsFor("killed")], { stdio: "ignore" });
    const exit = once(child, "exit");
    while (child.exitCode === null && jobsWritten(at("killed")) < units) await setTimeout(2);
    child.kill(signal);
    await exit;
    expect(existsSync(at("killed/dataset.json"))).toBe(false);
  }
  expect(JSON.parse((await tfm(...argsFor("killed"), "--json")).out).resumedTiles).toBeGreaterThan(
    0,
  );
  expectSame(at("one"), at("killed"));
  expect(contentsOf(at("in"))).toEqual(before);
});

test("an export that the first release was killed in resumes, and ends with that release's pixels", async () => {
  const folder = scratchFolder();
  const at = (name) => join(folder, name);
  cpSync(new URL("../fixtures/killed-export-v1", import.meta.url), folder, { recursive: true });
  // The export knows its recordings by their dates, which git does not keep.
  for (const name of ["a", "b", "c"]) utimesSync(at(`in/${name}.wav`), 1.7e9, 1.7e9);
  const flags = ["--tile", "1", "--size", "16x16", "--json"];
  const { code, out } = await tfm("export", at("in"), "--out", at("out"), ...flags);
  expect([code, JSON.parse(out)]).toMatchObject([0, { tiles: 6, resumedTiles: 2 }]);
  expect(setContentsOf(at("out"))).toEqual(setContentsOf(RELEASED_EXPORT));
});

test.skipIf(process.platform === "win32")(
  "a disk that takes no more is named, and the export resumes",
  async () => {
    const at = await fieldwork(pairOf("a", sounds, 20));
    const args = (out) => [
      "export",
      at("in"),
      "--out",
      at(out),
      "--tile",
      "2",
      "--format",
      "webdataset",
    ];
    // A limit on the size of files makes writes fail part-way, as a full disk does.
    const { status, stderr } = spawnSync(
      "sh",
      ["-c", 'ulimit -f 64; exec "$@"', "sh", process.execPath, bin, ...args("full")],
      { encoding: "utf8" },
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/train-000000\.tar: error/)]);
    await tfm(...args("full"));
    await tfm(...args("clean"));
    expectSame(at("clean"), at("full"));
  },
);

test("damaged tiles and changed samples are written again", async () => {
  const at = await fieldwork(pairOf("a", sounds, 3));
  const run = (out) =>
    tfm("export", at("in"), "--out", at(out), "--tile", "1", "--db-range", "-90:0");
  await run("out");
  const [first, second] = readLines(at("out/manifest.jsonl"));
  rmSync(at(`out/${first.files.mask}`));
  truncateSync(at(`out/${second.files.image}`), 9);
  await run("out");
  await run("clean");
  expectSame(at("clean"), at("out"));
  writeFileSync(at("in/a.wav"), wavOf([sounds[0]], 3));
  await run("out");
  await run("changed");
  expectSame(at("changed"), at("out"));
});

test("other labels or settings are refused, and --overwrite removes only the export's own files", async () => {
  const at = await fieldwork(pairOf("a", sounds, 3));
  const run = (out, ...flags) => tfm("export", at("in"), "--out", at(out), "--tile", "1", ...flags);
  await run("out");
  expect(await run("out", "--colormap", "gray")).toMatchObject({
    code: 1,
    err: expect.stringContaining("(colormap)"),
  });
  writeFileSync(at("in/a.txt"), labelsOf([sounds[0], ["high", 1.51, 3000]]));
  expect(await run("out")).toMatchObject({
    code: 1,
    err: expect.stringContaining("export-changed"),
  });
  await writeFiles({
    [at("out/images/train/mine.png")]: "mine",
    [at("clean/images/train/mine.png")]: "mine",
  });
  await run("out", "--format", "npy", "--overwrite");
  await run("clean", "--format", "npy");
  expectSame(at("clean"), at("out"));
  expect(existsSync(at("out/masks/train/a_c0_000000.png"))).toBe(false);
});

test.each(["index.html", "images/train/a_c0_000001.png", "data.yaml"])(
  "someone else's %s is never replaced",
  async (name) => {
    const at = await fieldwork(pairOf("a", sounds, 3));
    await writeFiles({ [at(`out/${name}`)]: "mine" });
    const result = await tfm(
      "export",
      at("in"),
      "--out",
      at("out"),
      "--tile",
      "1",
      "--format",
      "yolo",
      "--overwrite",
    );
    expect(result).toMatchObject({ code: 1, err: expect.stringContaining("would-overwrite") });
    expect(readFileSync(at(`out/${name}`), "utf8")).toBe("mine");
  },
);

test("an export inside its own input folder is not read as labels", async () => {
  const at = await fieldwork(pairOf("a", sounds, 3));
  const run = () => tfm("export", at("in"), "--out", at("in/set"), "--format", "yolo");
  const first = await run();
  expect(await run()).toMatchObject({ code: 0, err: first.err });
});
