import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { folderWith, tfm, TWO_LABELS } from "../fixtures/tfm.js";

const HEADER =
  "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tBegin File\tAnnotation\tScore\n";
const raven = (...rows) =>
  HEADER +
  rows
    .map(
      ([file, from, score = 1, channel = 1], i) =>
        `${[i + 1, "Spectrogram 1", channel, from, from + 1, 100, 200, file, "owl", score].join("\t")}\n`,
    )
    .join("");

async function evaluated(files, truth = "truth", predicted = "found") {
  const at = folderWith();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(at(name)), { recursive: true });
    writeFileSync(at(name), content);
  }
  const { code, out, err } = await tfm("eval", at(truth), at(predicted), "--json");
  return { code, err, ...JSON.parse(out || "{}") };
}

test("files pair by recording, and one-sided ones are announced", async () => {
  const result = await evaluated({
    "truth/x_labels.txt": "1\t2\towl\n5\t5\towl\n",
    "truth/y.txt": "1\t2\towl\n",
    "truth/quiet.txt": "1\t2\towl\n",
    "found/all.selections.txt": raven(["X.WAV", 7, 0.2], ["X.WAV", 1, 0.9], ["z.wav", 1]),
    "found/quiet.Table.1.selections.txt": raven(),
  });
  expect(result.recordings).toEqual({
    both: ["quiet", "x"],
    truthOnly: ["y"],
    predictedOnly: ["z"],
  });
  expect(result.overall).toMatchObject({ truth: 3, predicted: 2, matched: 1, ap: 34 / 101 });
  expect(result.problems.map(({ code }) => code)).toEqual(
    expect.arrayContaining(["no-area", "no-predictions", "no-truth"]),
  );
});

test("namesakes in different folders, and channels, stay apart", async () => {
  const result = await evaluated({
    "truth/2024/north/a.txt": "1\t2\towl\n",
    "truth/2024/south/a.txt": "4\t5\towl\n",
    "found/north/a.selections.txt": raven(["a.wav", 1], ["a.wav", 4]),
    "found/south/a.selections.txt": raven(["a.wav", 8], ["a.wav", 4, 1, 2]),
  });
  expect(result).toMatchObject({
    recordings: { both: ["north/a", "south/a"] },
    overall: { matched: 1 },
  });
});

test("two single files are compared whatever their names, but folders need a recording in common", async () => {
  const files = { "truth/x.txt": TWO_LABELS, "found/y.txt": TWO_LABELS };
  expect((await evaluated(files, "truth/x.txt", "found/y.txt")).overall.mAP).toBe(1);
  expect(await evaluated(files)).toMatchObject({
    code: 1,
    err: expect.stringContaining("both sides"),
  });
});

test("an export, imported, scores in full", async () => {
  const at = folderWith();
  await tfm(
    "export",
    at("a.txt"),
    "--out",
    at("set"),
    "--format",
    "coco",
    "--tile",
    "0.5",
    "--jobs",
    "1",
  );
  await tfm("import", at("set"), "--dataset", at("set"), "--out", at("found"));
  const { out } = await tfm("eval", at("a.txt"), at("found"));
  expect(out).toMatch(/^Overall +2 +2 +2( +1\.000){6}$/m);
});

test("a similar name is taken with a warning, and spacing does not part classes", async () => {
  const { overall, problems } = await evaluated({
    "truth/rec1.txt": "1\t2\tbarn  owl\n",
    "found/rec1-snippet.txt": "1\t2\tbarn owl\n",
    "found/rec10.txt": "1\t2\tbarn owl\n",
  });
  expect(overall.f1).toBe(1);
  expect(problems.map(({ code }) => code)).toEqual(["similar-name", "no-truth", "no-scores"]);
});

test("a path inside a table parts namesakes, but another machine's folder does not", async () => {
  const { recordings, overall } = await evaluated({
    "truth/one.selections.txt": raven(
      ["north/a.wav", 1],
      ["south/a.wav", 4],
      ["C:\\old\\b.wav", 1],
    ),
    "truth/two.selections.txt": raven(["b.wav", 4]),
    "found/north/a.txt": "1\t2\towl\n",
    "found/south/a.txt": "4\t5\towl\n",
    "found/b.txt": "1\t2\towl\n4\t5\towl\n",
  });
  expect([recordings.both, overall.f1]).toEqual([["north/a", "south/a", "b"], 1]);
});
