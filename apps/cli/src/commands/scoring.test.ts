// What a real run of a model leaves, and scores that mean something.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { writeFiles } from "@tfm/core/node";
import { readLabels } from "@tfm/labels/node";
import { expect, test } from "vitest";
import { fieldwork, pairOf } from "../fixtures/fieldwork.js";
import { tfm } from "../fixtures/tfm.js";

const SOUNDS = [
  ["frog", 0.5, 1000],
  ["owl", 1.5, 2000],
];

async function json(...args) {
  const { code, out, err } = await tfm(...args, "--json");
  const result = out ? JSON.parse(out) : { problems: [] };
  return { ...result, code, err, codes: result.problems.map((problem) => problem.code) };
}

async function imported(files, ...flags) {
  const at = await fieldwork(pairOf("a", SOUNDS, 2));
  await tfm(
    "export",
    at("in"),
    "--out",
    at("set"),
    "--format",
    "yolo",
    "--tile",
    "2",
    "--size",
    "100x100",
  );
  await writeFiles(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [at(`run/${name}`), text])),
  );
  const result = await json(
    "import",
    at("run"),
    "--dataset",
    at("set"),
    "--out",
    at("found"),
    ...flags,
  );
  const table = at("found/a.Table.1.selections.txt");
  return { ...result, regions: existsSync(table) ? (await readLabels(table)).regions : undefined };
}

const TILE = "a_c0_000000.txt";
const BOX = "0 0.25 0.5 0.1 0.1";

test.each([
  ["no-scores", `${BOX}\n`, ["--min-score", "0.5"], 1],
  ["scores-above-one", `${BOX} 87\n`, [], 1],
  ["repeated-lines", `${BOX} 0.9\n${BOX} 0.9\n`, [], 1],
  ["two-point-polygon", "0 0.1 0.1 0.2 0.1 0.2 0.2\n0 0.5 0.5 0.7 0.5\n", [], 2],
])("an import warns of %s", async (code, text, flags, written) => {
  expect(await imported({ [TILE]: text }, ...flags)).toMatchObject({
    code: 0,
    codes: [code],
    written,
  });
});

test("two points are the ends of a line of pixels", async () => {
  const { regions } = await imported({ [TILE]: "0 0.1 0.1 0.2 0.1 0.2 0.2\n0 0.5 0.5 0.7 0.5\n" });
  expect(regions[1]).toMatchObject({ time: [1, 1.42], frequency: [1960, 2000] });
});

test("nothing is written if nothing can be read", async () => {
  const result = await imported({ [TILE]: "owl 1 2\n" });
  expect(result).toMatchObject({
    code: 1,
    regions: undefined,
    err: expect.stringMatching(/txt:1: .*nothing was written/),
  });
});

test.each([TILE, "a_c0_000000_png.rf.0a1b2c.txt", "17b2c9fe-a_c0_000000.txt"])(
  "%s is found, and classes.txt numbers its classes",
  async (name) => {
    const { regions } = await imported({
      [`labels/${name}`]: BOX,
      "classes.txt": "owl\r\nfrog\r\n",
    });
    expect(regions).toMatchObject([{ value: "owl" }]);
  },
);

test("--join-gap joins the near pieces of one class, and no weak box stretches them", async () => {
  const lines = [
    "0 0.1 0.2 0.1 0.1 0.5",
    "0 0.22 0.6 0.1 0.1 0.9",
    "0 0.3 0.6 0.1 0.1 0.1",
    "0 0.5 0.5 0.1 0.1 0.5",
    "1 0.2 0.5 0.1 0.1 0.5",
  ];
  const result = await imported(
    { [TILE]: lines.join("\n") },
    "--join-gap",
    "0.05",
    "--min-score",
    "0.3",
  );
  expect(result).toMatchObject({ read: 5, joined: 1, written: 3 });
  expect(result.regions[0]).toMatchObject({
    time: [0.1, 0.54],
    frequency: [1400, 3400],
    score: 0.9,
  });
});

const csv = (...rows) => `start,end,low,high,label,score\n${rows.join("\n")}\n`;

async function evaluated(files, ...flags) {
  const at = await fieldwork(files);
  return json("eval", at("in/truth"), at("in/found"), ...flags);
}

test("windows are scored as windows, and a box's band need not count", async () => {
  const files = {
    "truth/a.txt": "0.5\t1\towl\n4\t4.4\towl\n5\t5.5\towl\n",
    "found/a.csv": csv("0,3,0,15000,owl,0.9", "3,6,0,15000,owl,0.8"),
  };
  expect(await evaluated(files)).toMatchObject({ overall: { f1: 0 }, codes: ["windows-as-boxes"] });
  expect((await evaluated(files, "--by", "window:3")).overall).toMatchObject({
    truth: 2,
    precision: 1,
    recall: 1,
  });
  const shifted = {
    "truth/a.txt": "1\t2\towl\n\\\t100\t200\n",
    "found/a.csv": csv("1,2,300,400,owl,1"),
  };
  expect((await evaluated(shifted)).overall.f1).toBe(0);
  expect((await evaluated(shifted, "--by", "time")).overall.f1).toBe(1);
});

test("a flag counts the false alarms of a quiet recording", async () => {
  const files = {
    "truth/all.csv": "file,start,end,label\na.wav,1,2,owl\n",
    "found/a.txt": "1\t2\towl\n",
    "found/b.txt": "1\t2\towl\n",
  };
  expect((await evaluated(files)).overall.precision).toBe(1);
  expect((await evaluated(files, "--include-unlabeled")).overall.precision).toBe(0.5);
});

test("the best threshold gives the F1 that it promises", async () => {
  const files = {
    "truth/a.txt": "1\t2\towl\n3\t4\towl\n5\t6\towl\n",
    "found/a.csv": csv(
      "1,2,,,owl,0.9",
      "7,8,,,owl,0.8",
      "3,4,,,owl,0.7",
      "9,10,,,owl,0.3",
      "11,12,,,owl,0.2",
    ),
  };
  expect((await evaluated(files)).classes[0].best).toEqual({ threshold: 0.7, f1: 2 / 3 });
  expect((await evaluated(files, "--min-score", "0.7")).overall.f1).toBe(2 / 3);
});

test.each([["recording"], ["time:1"]])(
  "--dataset applies a set's renames, classes and split by %s",
  async (rule) => {
    const sounds = [...SOUNDS, ["wind", 1, 500]];
    const at = await fieldwork({ ...pairOf("n/a", sounds, 2), ...pairOf("s/a", sounds, 2.5) });
    const flags = [
      "--rename",
      "frog=call,owl=call",
      "--classes",
      "call",
      "--split",
      "1:0:1",
      "--group-by",
      rule,
    ];
    const set = await json(
      "export",
      at("in"),
      "--out",
      at("set"),
      "--format",
      "yolo",
      "--tile",
      "1",
      "--size",
      "64x64",
      ...flags,
    );
    await tfm("import", at("set"), "--dataset", at("set"), "--out", at("found"));
    const scored = (...more) => json("eval", at("in"), at("found"), ...more);
    expect((await scored()).overall.f1).toBe(0);
    expect((await scored("--dataset", at("set"))).overall).toMatchObject({ truth: 4, f1: 1 });
    const { overall } = await scored("--dataset", at("set"), "--split", "test");
    expect(overall).toMatchObject({ truth: set.splits.test.regions[0], f1: 1 });
    expect((await scored("--dataset", at("set"), "--split", "tset")).err).toContain('"test"');
  },
);

test("a report has pictures and a label file of the errors, and keeps one that was edited", async () => {
  const at = await fieldwork(pairOf("a", SOUNDS, 2));
  writeFileSync(at("a.csv"), csv("0.45,0.55,800,1200,<b>,0.9", "1.45,1.55,1800,2200,owl,0.8"));
  const report = () => json("eval", at("in/a.txt"), at("a.csv"), "--out", at("report"));
  await report();
  const page = readFileSync(at("report/index.html"), "utf8");
  expect(page.match(/<img/g)).toHaveLength(2);
  expect(page).not.toContain("<b>");
  expect(page).toMatch(/<tr><td>frog<\/td><td style="[^"]*">1</);
  expect((await readLabels(at("report/errors.csv"))).regions).toMatchObject([
    { value: "<b>", score: 0.9, recording: "a.wav", extra: { error: "false alarm" } },
    { value: "frog", time: [0.45, 0.55], extra: { error: "miss" } },
  ]);
  await report();
  expect(readdirSync(at("report"))).toHaveLength(2);
  writeFileSync(at("report/errors.csv"), "reviewed");
  await report();
  expect(readFileSync(at("report/errors.csv.tfm-backup-1"), "utf8")).toBe("reviewed");
});
