import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { folderWith, tfm } from "./fixtures/tfm.js";

const withConfig = (settings) => folderWith({ "tfm.config.json": JSON.stringify(settings) });

async function maskOf(at, ...flags) {
  const { code, err } = await tfm("mask", at("a.txt"), "--out", at("out"), ...flags);
  expect(code, err).toBe(0);
  return { err, mask: readFileSync(at("out/mask.npy")).toString("base64") };
}

test("a setting does what its flag does, and flags win", async () => {
  const [set, plain] = [withConfig({ size: [30, 47], partialBins: true, tile: 1 }), folderWith()];
  const { err, mask } = await maskOf(set);
  expect(err).toContain(
    `${set("tfm.config.json")}: note config-used: Using size, partialBins from`,
  );
  expect(mask).toBe((await maskOf(plain, "--size", "30x47", "--partial-bins")).mask);
  const whole = (await maskOf(set, "--no-partial-bins")).mask;
  expect(whole).not.toBe(mask);
  expect(whole).toBe((await maskOf(plain, "--size", "30x47")).mask);
  expect((await maskOf(set, "--no-config")).mask).toBe((await maskOf(plain)).mask);
});

test("the current folder's file is used when the input has none", async () => {
  const before = process.cwd();
  process.chdir(withConfig({ size: [8, 8] })("."));
  onTestFinished(() => process.chdir(before));
  expect((await maskOf(folderWith())).err).toMatch(/^tfm.config.json: note config-used/);
});

test("--like passes over the settings that it fixes", async () => {
  const at = withConfig({
    ...{ spectrogram: { type: "stft" }, size: [32, 32], band: [0, 3500], tile: 1 },
    ...{ dbRange: [-90, 0], colormap: "gray", classes: ["low"], jobs: 1 },
  });
  const out = folderWith();
  expect((await tfm("export", at("."), "--out", out("set"))).out).toContain("32 × 32");
  const again = await tfm("export", at("."), "--out", out("again"), "--like", out("set"));
  expect(again).toMatchObject({ code: 0, err: expect.stringContaining("Using jobs from") });
});

test("a faulty file is bad input, named with its cause", async () => {
  const at = withConfig({ colourmap: "gray" });
  const { code, err } = await tfm("stats", at("a.txt"));
  expect(code).toBe(1);
  expect(err).toContain(`${at("tfm.config.json")}: error invalid-config`);
  expect((await tfm("stats", at("a.txt"), "--no-config")).code).toBe(0);
});
