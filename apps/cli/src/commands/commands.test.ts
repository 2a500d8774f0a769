import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { colormapNames } from "@tfm/render";
import { expect, test } from "vitest";
import { repositoryRoot, scratchFolder } from "../../../../testing/environment.js";
import { folderWith, tfm } from "../fixtures/tfm.js";

test("info gives labels in the file's order, with their recording", async () => {
  const at = folderWith({ "a.txt": "1\t1.5\tb\n\\\t500\t-1\n0\t1\t\n" });
  expect(JSON.parse((await tfm("info", at("a.txt"), "--json")).out)).toMatchObject({
    format: "audacity",
    signal: at("a.wav"),
    regions: [
      { time: [1, 1.5], frequency: [500, 4000], value: "b", recording: null, channel: 0, line: 1 },
      { time: [0, 1], frequency: null, value: null, recording: null, channel: 0, line: 3 },
    ],
  });
});

test("info measures a recording", async () => {
  // Each burst has the energy (1/2)² · σ√π / 2, and the recording lasts 2 s.
  const rms = Math.sqrt((0.25 * 0.02 * Math.sqrt(Math.PI)) / 2);
  expect(
    JSON.parse((await tfm("info", folderWith()("a.wav"), "--levels", "--json")).out),
  ).toMatchObject({
    format: "wav",
    sampleRate: 8000,
    channels: 1,
    samples: 16000,
    complex: false,
    rms: [expect.closeTo(rms, 5)],
  });
});

test("label text cannot steer the terminal", async () => {
  const { out } = await tfm("info", folderWith({ "a.txt": "0\t1\ta\x1b[2Jb\n" })("a.txt"));
  expect(out).toContain("a\\x1b[2Jb");
});

test("plot writes SVG, and shrinks a map that would not fit", async () => {
  const meta = {
    global: { "core:datatype": "ri8", "core:sample_rate": 48000 },
    annotations: [{ "core:sample_start": 1e7, "core:sample_count": 900, "core:label": "<click>" }],
  };
  const at = folderWith({ "r.sigmf-meta": JSON.stringify(meta), "r.sigmf-data": "" });
  truncateSync(at("r.sigmf-data"), 400 * 48000);
  const { out, err } = await tfm("plot", at("r.sigmf-meta"), "--out", at("f.svg"));
  expect(err).toContain("note overview");
  expect(out).toContain("1 of 1 region drawn");
  expect(readFileSync(at("f.svg"), "utf8")).toMatch(/&(lt|#60);click/);
  expect(await tfm("plot", at("a.txt"), "--out", at("f.jpg"))).toMatchObject({ code: 2 });
});

test("the built command runs the demo, and a second run keeps a user's edits", () => {
  const out = scratchFolder();
  const demo = () =>
    spawnSync(
      process.execPath,
      [join(repositoryRoot, "apps/cli/bin/tfm.js"), "demo", "--out", out, "--json"],
      { encoding: "utf8" },
    );
  const { masks } = JSON.parse(demo().stdout);
  expect(masks).toHaveLength(5);
  for (const { report, files } of masks) {
    expect(report.drawn).toBe(report.total);
    expect(files.filter((file) => !existsSync(file))).toEqual([]);
  }
  appendFileSync(join(out, "recordings/marsh_dawn.txt"), "1\t2\tmine\n");
  expect(demo()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("marsh_dawn.txt: error would-overwrite"),
  });
});

test("help has examples and true names, and bad usage exits with 2", async () => {
  const { code, out } = await tfm("plot", "--help");
  expect([code, out.includes("Examples:")]).toEqual([0, true]);
  expect(colormapNames.filter((name) => !out.includes(name))).toEqual([]);
  expect(await tfm("msk")).toMatchObject({
    code: 2,
    err: expect.stringContaining("Did you mean mask?"),
  });
  expect(await tfm()).toMatchObject({ code: 2, err: expect.stringContaining("Usage:") });
});
