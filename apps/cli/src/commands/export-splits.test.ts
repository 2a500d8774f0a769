import { writeFileSync } from "node:fs";
import { writeFiles } from "@tfm/core/node";
import { expect, test } from "vitest";
import { fieldwork, wavOf } from "../fixtures/fieldwork.js";
import { exportSet, GRID, noiseOf, recordingsOf, spansOf } from "../fixtures/growing-set.js";
import { tfm } from "../fixtures/tfm.js";

test.each([
  ["recording,split\nr0.wav,test\nr1.wav,val\nr2.wav,train", []],
  ["r0\ttesting\nr1\tvalidation", []],
  [
    "Our folds\nSet;Site;File name\nTest;x;D:\\north\\R0.WAV\nDev;x;north/r1.wav\ntrain;x;gone.wav",
    ["splits-unused"],
  ],
])("the splits of %j hold", async (table, warnings) => {
  const at = await fieldwork(recordingsOf(6));
  writeFileSync(at("splits.csv"), table);
  const { splitOf, err } = await exportSet(
    at("in"),
    at("set"),
    ...GRID,
    "--splits",
    at("splits.csv"),
  );
  expect(splitOf).toMatchObject({ "r0.wav": "test", "r1.wav": "val", "r2.wav": "train" });
  expect([...err.matchAll(/warning ([\w-]+)/g)].map(([, code]) => code)).toEqual(warnings);
});

test.each([
  ["r0.wav,test\nr1.wav,holdout", [], /splits\.csv:2: .*"holdout"/],
  ["r0.wav,test\nr0.wav,train", [], /splits\.csv:2: .*line 1/],
  ["r0.wav,test\nr1.wav,train", ["--group-by", "folder"], /of one group/],
  ["x.wav,test", [], /no recording or group/],
  ["r0.wav", [], /neither an export/],
])("the splits %j are refused", async (table, flags, message) => {
  const at = await fieldwork(recordingsOf(2));
  writeFileSync(at("splits.csv"), table);
  const { code, err } = await tfm(
    "export",
    at("in"),
    "--out",
    at("set"),
    "--splits",
    at("splits.csv"),
    ...flags,
  );
  expect([code, err]).toEqual([1, expect.stringMatching(message)]);
});

test("an earlier export's splits hold in another format, and --overwrite names those that it moves", async () => {
  const at = await fieldwork(recordingsOf(10));
  const first = await exportSet(at("in"), at("set"), ...GRID);
  const other = ["--tile", "2", "--format", "npy", "--seed", "5", "--overwrite"];
  const kept = await exportSet(at("in"), at("set"), ...other, "--splits", at("set"));
  expect([kept.splitOf, kept.err.includes("split-changed")]).toEqual([first.splitOf, false]);
  const { splitOf, err } = await exportSet(at("in"), at("set"), ...other);
  const left = Object.keys(splitOf).filter(
    (name) => first.splitOf[name] !== "train" && splitOf[name] !== first.splitOf[name],
  );
  expect(left.length).toBeGreaterThan(0);
  for (const name of left)
    expect(err).toMatch(
      new RegExp(`warning split-changed: .*left ${first.splitOf[name]} .*"${name}"`),
    );
});

test("copies of a recording share a split, also when one comes later", async () => {
  const files = {
    ...recordingsOf(2),
    "backup/r0.wav": noiseOf(0),
    "backup/r0.txt": spansOf([0.25, "owl"]),
  };
  const at = await fieldwork(files);
  const { splitOf, err } = await exportSet(at("in"), at("set"), ...GRID);
  expect(splitOf["backup/r0.wav"]).toBe(splitOf["r0.wav"]);
  expect(err).toMatch(/warning copied-recording: .*"r0\.wav"/);
  await writeFiles({ [at("in/z.wav")]: noiseOf(1), [at("in/z.txt")]: spansOf([1, "owl"]) });
  expect((await exportSet(at("in"), at("set"), "--update")).splitOf["z.wav"]).toBe(
    splitOf["r1.wav"],
  );
});

test("recordings that differ in one sample are no copies", async () => {
  const changed = noiseOf(0);
  changed[changed.length - 1] ^= 1;
  const at = await fieldwork({ ...recordingsOf(2), "r1.wav": changed });
  expect((await exportSet(at("in"), at("set"), ...GRID)).err).not.toContain("copied-recording");
});

const LONG = {
  "a.wav": wavOf([], 24, 1000),
  "a.txt": spansOf(...[3.8, 7.7, 11.8, 15.7, 19.8].map((start) => [start, "owl"])),
};

test("no tile around a region is lost between blocks of time", async () => {
  const at = await fieldwork(LONG);
  const { tiles } = await exportSet(
    at("in"),
    at("set"),
    ...GRID,
    "--per-region",
    "--group-by",
    "time:4",
    "--split",
    "1:1:1",
  );
  expect(tiles.filter(({ centeredOn }) => centeredOn)).toHaveLength(5);
});

test("with other blocks than an earlier export's, nothing that it trained on is tested on", async () => {
  const at = await fieldwork(LONG);
  const before = await exportSet(
    at("in"),
    at("a"),
    ...GRID,
    "--group-by",
    "time:2",
    "--split",
    "1:1:1",
  );
  const after = await exportSet(
    at("in"),
    at("b"),
    ...GRID,
    "--group-by",
    "time:5",
    "--splits",
    at("a"),
  );
  const trained = ({ tiles }) => tiles.flatMap(({ id, split }) => (split === "train" ? id : []));
  expect(trained(after)).toEqual(expect.arrayContaining(trained(before)));
  expect(after.err).toContain("split-changed");
});
