import { spawnSync } from "node:child_process";
import { existsSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { compilerOptions } from "./api.js";
import { predictPerfectly, readersFolder } from "./docs-folder.js";
import { given, withGivenNames } from "./docs-given.js";
import { anchorsOf, linksOf, pages, samplesOf } from "./docs-pages.js";
import { findPython, repositoryRoot, runPython, scratchFolder, testWith } from "./environment.js";

const COMMAND_LINE = /^(?:tfm|npm start --) (.*?)\s*(?:#.*)?$/gm;

/** It has a test of its own, with a real model. */
const TUTORIAL = "docs/train-a-model.md";

const toJavaScript = (code) =>
  ts.transpile(code, { target: ts.ScriptTarget.ES2023, module: ts.ModuleKind.ESNext });

function runNode(folder, args, place) {
  const env = { ...process.env, XDG_CONFIG_HOME: join(folder, ".config") };
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: folder, env });
  expect(status, `${place}\n${stderr}`).toBe(0);
}

function runScript(folder, code, place) {
  writeFileSync(join(folder, "given.js"), toJavaScript(given));
  writeFileSync(join(folder, "sample.js"), toJavaScript(withGivenNames(code)));
  runNode(folder, ["sample.js"], place);
}

function runCommands(folder, code, place) {
  for (const [line, rest] of code.matchAll(COMMAND_LINE)) {
    const args = rest.split(/ +/);
    // It would serve until it is stopped, and has tests of its own.
    if (args[0] === "view") continue;
    if (args[0] === "import") predictPerfectly(folder, args[1]);
    runNode(folder, [join(repositoryRoot, "apps/cli/bin/tfm.js"), ...args], `${place}: ${line}`);
  }
}

const runners = {
  ts: runScript,
  js: runScript,
  sh: runCommands,
  json: (_folder, code) => JSON.parse(code),
  python: (folder, code) => runPython(`import os\nos.chdir(given)\n${code}`, folder),
};

const isRunnable = ({ language, code }) =>
  language === "sh" ? code.match(COMMAND_LINE) !== null : language in runners;

describe("the samples run, with a stand-in for a trained model", () => {
  for (const page of pages) {
    const samples = samplesOf(page).filter(isRunnable);
    if (samples.length === 0 || page === TUTORIAL) continue;
    const scripts = samples.filter(({ language }) => language === "python");
    const needs = scripts.map(({ code }) => (code.includes("torch") ? "torch" : "python"));
    testWith(...needs)(page, () => {
      const folder = readersFolder();
      for (const { language, code, line, savedAs } of samples) {
        if (savedAs) writeFileSync(join(folder, savedAs), code);
        else runners[language](folder, code, `${page}:${line}`);
      }
    });
  }
});

testWith("python", "torch")(
  "the tutorial trains a model that finds the calls of a new recording",
  () => {
    const folder = scratchFolder();
    symlinkSync(join(repositoryRoot, "examples"), join(folder, "examples"));
    const commands = samplesOf(TUTORIAL).flatMap(({ language, code }) =>
      language === "sh" ? code : [],
    );
    const script = `tfm() { "$NODE" "$TFM" "$@"; }; python() { "$PYTHON" "$@"; }\n${commands.join("")}`;
    const programs = {
      NODE: process.execPath,
      TFM: join(repositoryRoot, "apps/cli/bin/tfm.js"),
      PYTHON: findPython(),
    };
    // Beside other tests, PyTorch's threads would wait for each other.
    const env = { ...process.env, ...programs, OMP_NUM_THREADS: "1" };
    const { status, stdout, stderr } = spawnSync("sh", ["-ec", script], {
      cwd: folder,
      env,
      encoding: "utf8",
    });
    expect(status, stderr).toBe(0);
    const [truth, , , , , f1] = /^Overall(.*)/m.exec(stdout)[1].trim().split(/ +/).map(Number);
    expect(truth).toBeGreaterThan(10);
    expect(f1).toBeGreaterThan(0.7);
    expect(existsSync(join(folder, "report/index.html"))).toBe(true);
  },
);

test("the TypeScript samples pass a strict type check", () => {
  const folder = readersFolder();
  const sources = pages.flatMap((page) =>
    samplesOf(page)
      .filter(({ language }) => language === "ts")
      .map(({ code, line }) => [`${basename(page)}-${line}.ts`, withGivenNames(code)]),
  );
  expect(sources.length).toBeGreaterThan(10);
  const paths = [["given.ts", given], ...sources].map(([name, code]) => {
    writeFileSync(join(folder, name), code);
    return join(folder, name);
  });
  const options = compilerOptions({
    typeRoots: [join(repositoryRoot, "node_modules/@types")],
    rootDir: undefined,
    configFilePath: undefined,
    declaration: false,
  });
  const program = ts.createProgram(paths, options);
  const errors = paths
    .map((path) => program.getSourceFile(path))
    .flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]);
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe("");
});

test.each(pages)("the links of %s lead somewhere", (page) => {
  const dead = linksOf(page).filter((link) => {
    const [path, anchor] = link.split("#");
    const target = path ? join(dirname(page), path) : page;
    if (!existsSync(join(repositoryRoot, target))) return true;
    return anchor !== undefined && !anchorsOf(target).includes(anchor);
  });
  expect(dead).toEqual([]);
});

test("the README links to every page", () => {
  const linked = ["README.md", ...linksOf("README.md")];
  expect(pages.filter((page) => !linked.includes(page))).toEqual([]);
});
