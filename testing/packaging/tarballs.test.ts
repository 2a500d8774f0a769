// The tarballs of the committed HEAD, packed in a clone so that this checkout's dist/ is left alone.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { bundleSize } from "../../scripts/bundle-size.js";
import { findChromium, repositoryRoot, slowSkip, testWith } from "../environment.js";
import { entriesOf, testInstalledUse } from "./installed-use.js";
import { copyFixture, expectWorkingCommand, run, userProjects } from "./user.js";

const newProject = userProjects();
let clone, printed, withAll, withMask;

/** The install line that `npm run tarballs` printed for a package. */
const lineFor = (name) => new RegExp(`^# @tfm/${name}: .*\n(.*)`, "m").exec(printed)[1];

async function projectWith(name, installLine) {
  const folder = newProject(name);
  await run(folder, "bash", "-c", installLine);
  return folder;
}

function typeCheck(folder, file, ...flags) {
  const tsc = join(repositoryRoot, "node_modules/typescript/bin/tsc");
  return run(folder, "node", tsc, file, "--strict", "--target", "es2022", ...flags);
}

beforeAll(async () => {
  if (slowSkip) return;
  const source = newProject("source");
  await run(source, "git", "clone", "--quiet", repositoryRoot, "tfm");
  clone = join(source, "tfm");
  // Turbo finds its results by the hash of their inputs, so these only save time.
  const cache = join(repositoryRoot, ".turbo/cache");
  if (existsSync(cache)) cpSync(cache, join(clone, ".turbo/cache"), { recursive: true });
  printed = await run(clone, "npm", "run", "tarballs");
  withAll = await projectWith("all", "npm install ../source/tfm/tarballs/*.tgz");
  withMask = await projectWith("mask", lineFor("mask"));
});

test("packing prints little more than an install line a package, which has all it needs", () => {
  const scope = join(withAll, "node_modules/@tfm");
  for (const name of readdirSync(scope)) {
    const { dependencies = {} } = JSON.parse(readFileSync(join(scope, name, "package.json")));
    const own = Object.keys(dependencies).filter((other) => other.startsWith("@tfm/"));
    const listed = /tfm-\{?([a-z,]+)\}?-[\d.]+\.tgz$/.exec(lineFor(name))[1].split(",");
    expect(listed).toEqual(expect.arrayContaining([name, ...own.map((other) => other.slice(5))]));
  }
  expect(printed.split("\n").length).toBeLessThan(60);
});

test.concurrent("the reference describes each entry point, and is not committed", async () => {
  await run(clone, "node", "--import", "tsx", "scripts/write-reference.ts");
  const read = (page) => readFileSync(join(clone, "reference", page), "utf8");
  for (const entry of entriesOf(withAll)) expect(read("index.html")).toContain(entry.slice(5));
  expect(read("functions/_tfm_mask.timeFrequencyMask.html")).toContain("Checks regions and");
  expect(await run(clone, "git", "status", "--porcelain")).toBe("");
});

testInstalledUse(() => withAll);

test("the tarballs give a command", async () => {
  await expectWorkingCommand(join(withAll, "node_modules/.bin/tfm"), withAll);
});

test("a user's program of the release passes", async () => {
  cpSync(new URL("../release/fixtures/program.mjs", import.meta.url), join(withAll, "program.mjs"));
  const lines = (await run(withAll, "node", "program.mjs")).split("\n");
  expect(lines.filter((line) => line.startsWith("ok "))).toHaveLength(12);
});

test("a config's $schema is still where the release had it", () => {
  const schemaIn = (folder) => readFileSync(join(folder, "schema/tfm.config.schema.json"), "utf8");
  expect(schemaIn(join(withAll, "node_modules/@tfm/datastore"))).toContain('"tileOverlap"');
});

test("each package holds its licence and README, and its types check", async () => {
  const scope = join(withAll, "node_modules/@tfm");
  const names = readdirSync(scope);
  expect(names).toHaveLength(readdirSync(join(clone, "packages")).length + 1);
  for (const name of names)
    expect(readdirSync(join(scope, name))).toEqual(
      expect.arrayContaining(["LICENSE", "README.md"]),
    );
  const entries = entriesOf(withAll);
  const source = entries.map((entry, i) => `export * as entry${i} from "${entry}";\n`).join("");
  writeFileSync(join(withAll, "entries.ts"), source);
  await typeCheck(withAll, "entries.ts", "--module", "nodenext");
  expect(await run(withAll, "node", "entries.js")).toBe("");
});

test("@tfm/mask, with only what it needs, type-checks strictly and makes a mask", async () => {
  const installed = readdirSync(join(withMask, "node_modules"));
  // @tfm/labels/node loads these on first use. No audio decoder or renderer may join them.
  const forCodePages = ["iconv-lite", "safer-buffer"];
  const forWorkbooks =
    "fflate graceful-fs node-int64 pend read-excel-file saxen unzipper-esm worker-f yauzl".split(
      " ",
    );
  expect(installed.filter((name) => !name.startsWith("."))).toEqual(
    ["@tfm", "fft.js", ...forCodePages, ...forWorkbooks].sort(),
  );
  copyFixture("make-mask.ts.txt", withMask);
  await typeCheck(withMask, "make-mask.ts", "--module", "nodenext");
  // The box spans half the time and half the band.
  expect(Number(await run(withMask, "node", "make-mask.js"))).toBeCloseTo(0.25, 1);
});

test("@tfm/mask, with all that it needs, is under 65 kB gzipped", async () => {
  const { whole } = await bundleSize("@tfm/mask", withMask);
  expect(whole.gzipped).toBeLessThan(65_000);
});

testWith("chromium")("a browser draws a mask on the SIMD kernel", async () => {
  copyFixture("page.js", withAll);
  const { outputFiles } = await build({
    absWorkingDir: withAll,
    entryPoints: ["page.js"],
    bundle: true,
    platform: "browser",
    write: false,
  });
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  const firstClassColor = [230, 159, 0, 255];
  expect(await page.evaluate("drawn")).toEqual({ ranOnKernel: true, inMask: firstClassColor });
});

test("setting up a checkout does not bundle the command", () => {
  expect(existsSync(join(clone, "dist"))).toBe(false);
});

test("a package is not packed by npm, or when it is not built", async () => {
  const folder = join(clone, "packages/core");
  await expect(run(folder, "npm", "pack")).rejects.toThrow("needs pnpm");
  await run(folder, "git", "clean", "-fdX", "types");
  const packing = run(clone, "npm", "run", "pnpm", "--", "--dir", folder, "pack");
  await expect(packing).rejects.toThrow("is not built: ./types/index.d.ts is missing");
});
