import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { loadLabeledSet } from "@tfm/datastore/node";
import { readLabels } from "@tfm/labels/node";
import { expect, test } from "vitest";
import { folderWith, tfm, TWO_LABELS } from "../fixtures/tfm.js";

const SURVEY = "file,t0,t1,who\na.wav,0.5,1,owl\nb.wav,1,1.5,frog\n";
const MAPPED = ["--columns", "start=t0,end=t1,value=who"];
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

test.each(["x.selections.txt", "x.csv", "x.tsv", "x.sigmf-meta", "x.tfm.json"])(
  "Audacity labels come back from %s as they were",
  async (name) => {
    const at = folderWith();
    expect(await tfm("convert", at("a.txt"), at(name))).toMatchObject({ code: 0 });
    expect(await tfm("convert", at(name), at("back.txt"))).toMatchObject({ code: 0 });
    expect(readFileSync(at("back.txt"), "utf8")).toBe(TWO_LABELS);
  },
);

test("the recording gives Raven its whole band", async () => {
  const at = folderWith({ "a.txt": "1\t2\towl\n" });
  const { out } = await tfm("convert", at("a.txt"), at("out"), "--to", "raven", "--json");
  expect(JSON.parse(out)).toMatchObject({
    from: "audacity",
    to: "raven",
    regions: 1,
    problems: [{ code: "whole-band-filled" }],
  });
  expect((await readLabels(at("out"))).regions[0].frequency).toEqual([0, 4000]);
});

test("a set points to its recordings from where it is, and loads", async () => {
  const at = folderWith();
  await tfm("convert", at("a.txt"), at("sets/x.tfm.json"));
  expect(readJson(at("sets/x.tfm.json")).members).toMatchObject([{ file: "../a.wav" }]);
  const set = await loadLabeledSet(at("sets/x.tfm.json"));
  expect(set.labels[0].Label).toMatchObject([{ time: [0.4, 0.6] }, { value: "high" }]);
  expect(await tfm("mask", at("sets/x.tfm.json"), "--out", at("mask"))).toMatchObject({ code: 0 });
});

test("several recordings do not go into one Audacity file", async () => {
  const at = folderWith({ "s.csv": SURVEY });
  const convert = (...flags) => tfm("convert", at("s.csv"), at("o.txt"), ...MAPPED, ...flags);
  expect(await convert()).toMatchObject({ code: 1, err: expect.stringContaining("--recording") });
  expect(existsSync(at("o.txt"))).toBe(false);
  await convert("--recording", "b");
  expect(readFileSync(at("o.txt"), "utf8")).toBe("1\t1.5\tfrog\n");
});

test("SigMF metadata that is there keeps its global and captures", async () => {
  const kept = {
    global: { "core:datatype": "ri16_le", "core:sample_rate": 8000, "core:hw": "hydrophone" },
    captures: [{ "core:sample_start": 0, "core:datetime": "2020-01-01T00:00:00Z" }],
  };
  const at = folderWith({ "r.sigmf-meta": JSON.stringify(kept), "bad.sigmf-meta": "{" });
  await tfm("convert", at("a.txt"), at("r.sigmf-meta"));
  expect(readJson(at("r.sigmf-meta"))).toMatchObject({
    ...kept,
    annotations: [{ "core:sample_start": 3200 }, { "core:sample_count": 1600 }],
  });
  expect(await tfm("convert", at("a.txt"), at("bad.sigmf-meta"))).toMatchObject({ code: 1 });
  expect(readFileSync(at("bad.sigmf-meta"), "utf8")).toBe("{");
});

test("neither the input nor a recording is overwritten", async () => {
  const at = folderWith();
  symlinkSync(at("a.txt"), at("link.txt"));
  const before = readFileSync(at("a.wav"));
  for (const [input, output] of [
    ["a.txt", "a.txt"],
    ["link.txt", "a.txt"],
    ["a.txt", "a.wav"],
  ]) {
    expect(await tfm("convert", at(input), at(output), "--to", "csv")).toMatchObject({ code: 1 });
  }
  expect(readFileSync(at("a.txt"), "utf8")).toBe(TWO_LABELS);
  expect(readFileSync(at("a.wav")).equals(before)).toBe(true);
});

test("a name that says no format asks for --to", async () => {
  const at = folderWith();
  expect((await tfm("convert", at("a.txt"), at("a.json"))).err).toMatch(/--to.*raven/);
});

test("a layer's frames are counted at the recording's rate", async () => {
  const at = folderWith({
    "a.svl":
      '<sv><data><model id="1" sampleRate="4000" subtype="box" units="Hz" dataset="0"/><dataset id="0"><point frame="8000" duration="4000" value="5" extent="1" label="x"/></dataset></data></sv>',
  });
  await tfm("convert", at("a.svl"), at("o.csv"));
  expect((await readLabels(at("o.csv"))).regions[0].time).toEqual([1, 1.5]);
});
