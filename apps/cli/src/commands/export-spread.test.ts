// Each kind of set, and its update, is the same whether one machine writes it or many.
import { rmSync } from "node:fs";
import { writeFiles } from "@tfm/core/node";
import { expect, test } from "vitest";
import { testWith } from "../../../../testing/environment.js";
import { ownRedis, startTfm, startWorker } from "../fixtures/cluster.js";
import { contentsOf, fieldwork, labelsOf, pairOf, wavOf } from "../fixtures/fieldwork.js";
import { differences, twoSounds } from "../fixtures/long-export.js";
import { tfm } from "../fixtures/tfm.js";

const KINDS = [
  "--format yolo-seg --tile 1 --tighten",
  "--format coco --tile 1 --tile-overlap 50 --normalize pcen",
  "--format npy --tile 1 --normalize floor --group-by time:1",
  "--format clips --tile 1 --per-region",
].map((flags) => flags.split(" "));

/** Exports with `spread` and locally, before and after the project changes. */
async function compareWithLocal(flags, spread) {
  const pairs = ["a", "b", "c"].map((name, i) => pairOf(name, twoSounds, 2 + i));
  const at = await fieldwork(Object.assign({}, ...pairs));
  async function exportBoth(more) {
    const args = (out) => ["export", at("in"), "--out", at(out), ...more];
    expect(await tfm(...args("local"))).toMatchObject({ code: 0 });
    await spread(args("out"));
    expect(differences(at("local"), at("out"))).toEqual([]);
    return contentsOf(at("out"))["manifest.jsonl"];
  }
  expect(await exportBoth(flags)).toContain("b.wav");
  for (const name of ["in/b.wav", "in/b.txt"]) rmSync(at(name));
  await writeFiles({
    [at("in/a.txt")]: labelsOf([...twoSounds, ["new", 1.2, 2000]]),
    [at("in/d.wav")]: wavOf(twoSounds, 5),
    [at("in/d.txt")]: labelsOf(twoSounds),
  });
  const manifest = await exportBoth(["--update"]);
  expect(manifest).toContain("d.wav");
  expect(manifest).not.toContain("b.wav");
}

for (const flags of KINDS) {
  test(`${flags.join(" ")} through shards`, () =>
    compareWithLocal(flags, async (args) => {
      const shards = ["0/2", "1/2"].map((shard) => startTfm(...args, "--shard", shard));
      const codes = await Promise.all(shards.map(({ exit }) => exit));
      expect(codes, shards.map(({ printed }) => printed()).join()).toEqual([0, 0]);
      expect(await startTfm(...args, "--finish").exit).toBe(0);
    }));
}

testWith("redis")("all of them through a queue", async () => {
  const { url } = await ownRedis();
  await startWorker(url);
  for (const flags of KINDS) {
    await compareWithLocal(flags, async (args) => {
      expect(await startTfm(...args, "--queue", url).exit).toBe(0);
    });
  }
});
