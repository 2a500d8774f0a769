// A setting means the same to every command, and is refused by all if it is by one.
import { expect, test } from "vitest";
import { fieldwork, pairOf } from "../../apps/cli/src/fixtures/fieldwork.js";
import { tfm } from "../../apps/cli/src/fixtures/tfm.js";
import { formatLabels } from "../../packages/labels/src/index.js";
import {
  checkFiles,
  fileStatistics,
  openLabeledRecording,
} from "../../packages/project/src/node.js";

const jsonOf = async (...args) => JSON.parse((await tfm(...args, "--json")).out);
const codesOf = ({ problems }) => problems.map(({ code }) => code);
const pair = pairOf("a", [["owl", 0.5, 900]], 2);

test.each([
  ["--tile-overlap", "100", "at most 99"],
  ["--classes", "owl,owl", "List each once"],
])("check refuses %s %s, as the export does", async (flag, value, words) => {
  const at = await fieldwork(pair);
  for (const command of [["check"], ["export", "--out", at("set")]])
    expect(await tfm(...command, at("in"), flag, value)).toMatchObject({
      code: 2,
      err: expect.stringContaining(words),
    });
});

test("in the library null is no setting, a wrong one is named, and a whole config may be passed", async () => {
  const at = await fieldwork(pair);
  const tiny = {
    maskSize: [2, 2],
    priority: "error",
    maskFormat: "absent",
    classes: null,
    rename: null,
  };
  expect(codesOf(await checkFiles(at("in"), tiny))).toEqual(["grid-used", "region-too-small"]);
  expect((await openLabeledRecording(at("in/a.txt"), { channel: null })).channel).toBe(0);
  for (const wrong of [{ classes: "owl" }, { rename: ["owl"] }, { tile: 0 }])
    await expect(fileStatistics(at("in"), wrong)).rejects.toMatchObject({ code: "invalid-option" });
});

test("check names a channel that is not there, and still judges those that are", async () => {
  const at = await fieldwork({
    ...pair,
    "a.txt": "Begin Time (s)\tEnd Time (s)\tChannel\n0.5\t0.6\t1\n",
  });
  const checked = await jsonOf("check", at("in"), "--channel", "1", "--size", "2x2");
  expect(codesOf(checked).sort()).toEqual(["invalid-channel", "region-too-small"]);
});

test("a band above one recording fails no check", async () => {
  const at = await fieldwork({ ...pair, ...pairOf("b", [["bat", 0.5, 9000]], 2, 24000) });
  expect(await tfm("check", at("in"), "--band", "8000:10000", "--strict")).toMatchObject({
    code: 0,
    out: expect.stringContaining("a.txt: note empty-range"),
  });
});

test("a reversed row stops a mask only if its class is selected", async () => {
  const at = await fieldwork({ ...pair, "a.txt": "0.5\t1\towl\n1.5\t1\tcar\n" });
  const mask = (classes) => tfm("mask", at("in/a.txt"), "--out", at("out"), "--classes", classes);
  expect(await mask("owl")).toMatchObject({
    code: 0,
    err: expect.stringContaining('"car": its class is not selected'),
  });
  expect(await mask("owl,car")).toMatchObject({
    code: 1,
    err: expect.stringContaining("reversed-limits"),
  });
});

test("numbers stay numbers on a map, and on tiles are the export's names in its order", async () => {
  const regions = [2, 10].map((value) => ({ time: [0.5, 1], value }));
  const { text } = formatLabels({ regions, recording: "a.wav" }, { format: "tfm" });
  const at = await fieldwork({ "a.wav": pair["a.wav"], "a.tfm.json": text });
  const flags = [at("in/a.tfm.json"), "--priority", "ascending"];
  expect(
    await jsonOf("mask", ...flags, "--out", at("map"), "--rename", "absent=other"),
  ).toMatchObject({
    values: [2, 10],
    report: { hidden: [{ value: 10 }] },
  });
  const { classes, splits } = await jsonOf("export", ...flags, "--out", at("set"), "--tile", "2");
  expect([classes, splits.train.regions]).toEqual([
    ["10", "2"],
    [1, 0],
  ]);
  expect(await jsonOf("mask", ...flags, "--out", at("tiles"), "--tile", "2")).toMatchObject({
    values: classes,
    report: { hidden: [{ value: "2" }] },
  });
});
