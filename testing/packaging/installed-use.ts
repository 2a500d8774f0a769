// Tests of a project that has all the tarballs installed: types, examples and READMEs.
import { existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { anchorsOf, linksOf } from "../docs-pages.js";
import { testWith } from "../environment.js";
import { startRedis } from "../processes.js";
import { compileStrictly, exampleFiles, exampleText } from "./strict-project.js";
import { readmeSamples, writeFieldwork } from "./strict-project.js";
import { exportForModel, runWith } from "./user.js";

/** A line of each script's output. The tests in examples/ check all of it. */
const PRINTED = {
  "call-to-call": "All calls fit.",
  "count-labels": "Region ROI: 24 (100.000 %), members: 6",
  "five-atoms": "pages: 5 × 1024 × 3902",
  "four-atoms": "image: 512 × 768 × 3, mask: 512 × 768",
  resolutions: "size: 1024 × 9262",
  "signal-mask": "buzz: 1.4 to 2.1 s, 5600 samples",
  "signal-mask-cases": "catmask: -AAAA-BB",
  "three-bands": "ultraWideBand: rows 0 to",
  "whale-songs": "Third peak of the second song: 11.437 s, 0.15",
  "readme-cli-0": "mask.npy",
  "readme-core-0": "no-header",
  "readme-dataset-0": "owl",
  "readme-datastore-0": "[ 64, 96, 3 ] [ 'owl' ]",
  "readme-dsp-0": "[ 257, 31 ]",
  "readme-io-0": "8000 1000",
  "readme-labels-0": "owl",
  "readme-mask-0": "[ 'owl' ] [ 129, 62 ] 1",
  "readme-plugin-0": "indices",
  "readme-project-0": "Regions: 1",
  "readme-render-0": "image/png",
};
const HELPERS = ["atoms", "encode-mat", "output"];

/** The entry points of the installed packages, as a user imports them. */
export function entriesOf(project: string): string[] {
  const scope = join(project, "node_modules/@tfm");
  return readdirSync(scope).flatMap((name) =>
    ["", "/node", "/text", "/testing"]
      .filter((entry) => existsSync(join(scope, name, `dist${entry || "/index"}.js`)))
      .map((entry) => `@tfm/${name}${entry}`),
  );
}

function castsIn(name: string): string[] {
  const file = ts.createSourceFile(name, exampleText(name), ts.ScriptTarget.Latest);
  const casts: string[] = [];
  file.forEachChild(function visit(node): void {
    const isAny = node.kind === ts.SyntaxKind.AnyKeyword;
    if (isAny || ts.isAssertionExpression(node) || ts.isNonNullExpression(node))
      casts.push(`${name}: ${node.getText(file)}`);
    node.forEachChild(visit);
  });
  return casts;
}

function deadLinksOf(page: string): string[] {
  return linksOf(page).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
  });
}

/** Declares the tests. `project` gives the folder, once it is installed. */
export function testInstalledUse(project: () => string): void {
  let compiling: Promise<void> | undefined;
  const compiled = () => (compiling ??= compileStrictly(project(), entriesOf(project())));

  async function outputOf(script: string, variables = {}): Promise<string> {
    await compiled();
    const folder = join(project(), "runs", script);
    writeFieldwork(folder);
    return runWith(variables, folder, "node", join(project(), "strict", `${script}.js`));
  }

  test.concurrent("examples and READMEs compile strictly, with no cast", async () => {
    await compiled();
    expect(exampleFiles.flatMap(castsIn)).toEqual([]);
  });

  test.concurrent.each(Object.entries(PRINTED))("%s runs once installed", async (script, line) => {
    expect(await outputOf(script)).toContain(line);
  });

  test("no example and no sample of a README is left out below", () => {
    const samples = [...readmeSamples(project())].flatMap(([name, codes]) =>
      codes.map((_, i) => `readme-${name}-${i}`),
    );
    const known = [...Object.keys(PRINTED), ...HELPERS, "readme-cluster-0", "readme-predict-0"];
    const scripts = [...exampleFiles.map((name) => name.replace(/\.ts$/, "")), ...samples];
    expect(scripts.filter((name) => !known.includes(name))).toEqual([]);
  });

  test.concurrent("the sample of @tfm/predict runs on the tarballs", async () => {
    const folder = join(project(), "runs/readme-predict-0");
    writeFieldwork(folder);
    await exportForModel(join(project(), "node_modules/.bin/tfm"), folder);
    expect(await outputOf("readme-predict-0")).toContain("segmentation found/dawn");
  });

  testWith("redis")("the sample of @tfm/cluster runs on the tarballs", async () => {
    const redis = await startRedis();
    onTestFinished(() => void redis.child.kill());
    expect(await outputOf("readme-cluster-0", { REDIS_URL: redis.url })).toContain("owl");
  });

  test("the links of the installed READMEs, and of the manual behind them, lead somewhere", () => {
    const scope = join(project(), "node_modules/@tfm");
    const readmes = readdirSync(scope).map((name) => join(scope, name, "README.md"));
    const manual = readdirSync(join(scope, "core/docs"))
      .filter((name) => name.endsWith(".md"))
      .map((name) => join(scope, "core/docs", name));
    expect(readmes.filter((page) => linksOf(page).length === 0)).toEqual([]);
    expect([...readmes, ...manual].flatMap(deadLinksOf)).toEqual([]);
  });
}
