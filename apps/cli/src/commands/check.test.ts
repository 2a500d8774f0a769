import { expect, test } from "vitest";
import { corpusPath, testWith } from "../../../../testing/environment.js";
import { folderWith, tfm, TWO_LABELS } from "../fixtures/tfm.js";

test("clean files pass, even strictly", async () => {
  expect(await tfm("check", folderWith()("."), "--strict")).toEqual({
    code: 0,
    err: "",
    out: "Checked 2 regions in 1 label file, with 1 recording: no problems.\n",
  });
});

test("one run lists every problem with its file and line, past rows and files that cannot be read", async () => {
  const at = folderWith({
    "a.txt": `${TWO_LABELS}1\tsoon\tx\n1.2\t1.1\tLow\n5\t6\tlate\n`,
    "b.txt": "0\t1\tlow\n",
    "c.Table.1.selections.txt": "nothing of use\n",
    "d.wav": "RIFF",
  });
  const { code, out } = await tfm("check", at("."), "--json");
  expect(code).toBe(1);
  expect(
    JSON.parse(out).problems.map(({ file, line, severity, code }) => [file, line, severity, code]),
  ).toEqual([
    [at("a.txt"), 5, "error", expect.any(String)],
    [at("a.txt"), 6, "error", "reversed-limits"],
    [at("a.txt"), 6, "warning", "similar-class-names"],
    [at("a.txt"), 7, "error", "past-the-end"],
    [at("b.txt"), null, "warning", "recording-not-found"],
    [at("c.Table.1.selections.txt"), null, "error", "unknown-label-format"],
    [at("d.wav"), null, "error", expect.any(String)],
  ]);
});

test("warnings fail only with --strict, and many of a kind are summarised", async () => {
  const at = folderWith({ "a.txt": "0.5\t1\tx\n".repeat(100) });
  const { code, out } = await tfm("check", at("a.txt"));
  expect([code, out.match(/a\.txt:\d+: warning duplicate-region/g).length]).toEqual([0, 3]);
  expect(out).toContain("96 more times");
  expect((await tfm("check", at("a.txt"), "--all")).out.match(/a\.txt:\d+/g)).toHaveLength(99);
  expect((await tfm("check", at("a.txt"), "--strict")).code).toBe(1);
});

test("the chosen resolution decides what would vanish", async () => {
  const { out } = await tfm("check", folderWith()("a.txt"), "--size", "4x4");
  expect(out).toMatch(/2 +warning region-too-small/);
});

test("stats counts and measures each class", async () => {
  const at = folderWith({ "b.txt": "0\t1\tlow\n\\\t500\t1500\n2\t6\tlow\n" });
  expect(JSON.parse((await tfm("stats", at("."), "--json")).out)).toMatchObject({
    labelFiles: 2,
    regions: 4,
    duration: 2,
    classes: [
      {
        value: "low",
        count: 3,
        recordings: 2,
        totalDuration: expect.closeTo(5.2),
        duration: { median: 1, max: 4 },
        bandwidth: { min: 400, median: 700 },
        frequency: [500, 1500],
      },
      { value: "high", count: 1 },
    ],
  });
});

testWith("corpus")("the corpus gives a short report that names its known faults", async () => {
  const { code, out } = await tfm("check", corpusPath("."));
  expect(code).toBe(1);
  expect(out).toMatch(/270 +error past-the-end/);
  expect(out).toMatch(/20210502_040000\.xml.*rate/);
  expect(out.split("\n").length).toBeLessThan(120);
});
