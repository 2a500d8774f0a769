import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { exported, sounds } from "../fixtures/exported.js";
import { contentsOf, fieldwork, pairOf, readLines, wavOf } from "../fixtures/fieldwork.js";
import { tfm } from "../fixtures/tfm.js";

test("--like gives a new recording the very tiles that it had in training", async () => {
  const { at, tiles } = await exported(
    { ...pairOf("a", sounds, 2.3), ...pairOf("b", sounds, 1, 16000) },
    "--colormap",
    "magma",
  );
  const fresh = await fieldwork({ "a.wav": wavOf(sounds, 2.3) });
  expect(
    await tfm("export", fresh("in"), "--out", fresh("out"), "--like", at("out")),
  ).toMatchObject({ code: 0 });
  const again = readLines(fresh("out/manifest.jsonl"));
  expect(again.map(({ files }) => readFileSync(fresh(`out/${files.image}`)))).toEqual(
    tiles.slice(0, 3).map(({ files }) => readFileSync(at(`out/${files.image}`))),
  );
  expect(
    await tfm("export", fresh("in"), "--out", fresh("x"), "--like", at("out"), "--tile", "2"),
  ).toMatchObject({ code: 2 });
});

test("the kept sample of version 1 still serves as a model, and still has the keys of a new export", async () => {
  const kept = fileURLToPath(new URL("../fixtures/export-v1", import.meta.url));
  const at = await fieldwork(pairOf("a", sounds, 2.3));
  if (process.env.WRITE_SAMPLE)
    await tfm(
      "export",
      at("in"),
      "--out",
      kept,
      "--tile",
      "1",
      "--size",
      "16x32",
      "--format",
      "yolo",
    );
  await tfm("export", at("in"), "--out", at("out"), "--like", kept, "--split", "80:10:10");
  const [[{ planHash, ...old }, oldTiles], [dataset, tiles]] = [kept, at("out")].map((folder) => [
    JSON.parse(contentsOf(folder)["dataset.json"]),
    readLines(`${folder}/manifest.jsonl`),
  ]);
  expect({ dataset, tiles }).toMatchObject({ dataset: old, tiles: oldTiles });
});
