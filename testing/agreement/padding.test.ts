// The part of a tile that its recording does not fill holds no label.
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { contentsOf, fieldwork, readLines, wavOf } from "../../apps/cli/src/fixtures/fieldwork.js";
import { tfm } from "../../apps/cli/src/fixtures/tfm.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const jsonOf = async (...args) => JSON.parse((await tfm(...args, "--json")).out);

describe("padding", () => {
  // Tiles of 2 s by 4000 Hz in 8 × 8 pixels. The slow recording fills half of each side.
  const files = {
    ...{ "fast.wav": wavOf([], 2, 8000), "fast.txt": "0.5\t1\towl\n" },
    ...{ "slow.wav": wavOf([], 1, 4000), "slow.txt": "0.5\t3\towl\n0\t0.5\tbat\n\\\t2500\t3500\n" },
  };
  const exportOf = (at, ...flags) =>
    jsonOf(
      "export",
      at("in"),
      "--out",
      at("set"),
      "--tile",
      "2",
      "--size",
      "8x8",
      "--format",
      "npy",
      ...flags,
    );
  const slowMaskPath = (at) => at(`set/${readLines(at("set/manifest.jsonl")).at(-1).files.mask}`);

  test.each([[[]], [["--partial-bins"]]])("is not marked, with %j", async (flags) => {
    const at = await fieldwork(files);
    const { regions } = await exportOf(at, ...flags);
    expect(regions).toMatchObject({ written: 1, cropped: 1, outside: 1 });
    const owl = Array.from({ length: 64 }, (_, i) => (i < 32 && [2, 3].includes(i % 8) ? 2 : 0));
    expect([...readFileSync(slowMaskPath(at)).subarray(-64)]).toEqual(owl);
  });

  test("is cut from boxes too, as it is from YOLO's", async () => {
    const at = await fieldwork(files);
    await exportOf(at, "--mask-format", "xyMinMax");
    expect(readJson(slowMaskPath(at))).toMatchObject([{ value: "owl", box: [0.5, 1, 0, 2000] }]);
  });

  test("that the first release marked is drawn again, and no other tile is", async () => {
    const at = await fieldwork(files);
    await exportOf(at);
    const before = contentsOf(at("set"));
    // That release's journals named the plan and the recordings' stamps, and it kept no record.
    const { planHash } = readJson(at("set/dataset.json"));
    for (const name of Object.keys(before).filter((each) => each.includes("unit-"))) {
      const {
        files,
        result: { key, ...result },
      } = JSON.parse(before[name]);
      const { size, mtimeMs } = statSync(at(`in/${result.tiles[0].recording}`));
      const stamps = [`${size} ${mtimeMs}`];
      writeFileSync(
        at(`set/${name}`),
        JSON.stringify({ files, result: { ...result, planHash, stamps } }),
      );
    }
    rmSync(at("set/.tfm-export/record.json"));
    writeFileSync(slowMaskPath(at), readFileSync(slowMaskPath(at)).fill(2, 128));
    expect(await exportOf(at)).toMatchObject({ tiles: 2, resumedTiles: 1 });
    // That release counted no pixels, for the page.
    const ofTheSet = (files) =>
      Object.entries(files).filter(([name]) => !/^\.tfm|html$/.test(name));
    expect(ofTheSet(contentsOf(at("set")))).toEqual(ofTheSet(before));
  });
});
