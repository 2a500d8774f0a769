// A user's machine: empty folders outside the checkout, and a shell that knows nothing of it.
import { execFile } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeEach, expect } from "vitest";
import { loudPixels } from "../../packages/predict/src/fixtures/onnx.js";
import { repositoryRoot, slowSkip } from "../environment.js";

/** Skips the calling file's tests unless they are wanted. Gives a maker of empty projects. */
export function userProjects(): (name: string) => string {
  let home: string | undefined;
  beforeEach(({ skip }) => {
    if (slowSkip) skip(slowSkip);
  });
  afterAll(() => {
    if (home) rmSync(home, { recursive: true, force: true });
  });
  return (name) => {
    home ??= mkdtempSync(join(tmpdir(), "tfm-user-"));
    const folder = join(home, name);
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }\n');
    return folder;
  };
}

/** What `npm test` and vitest add to the environment, some of which leads back to the checkout. */
const ADDED =
  /^(NODE_(PATH|OPTIONS|ENV)|INIT_CWD|npm_(package|lifecycle)_.*|npm_config_(local_prefix|loglevel))$/;

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !ADDED.test(name))),
  PATH: (process.env.PATH ?? "")
    .split(delimiter)
    .filter((folder) => !folder.startsWith(repositoryRoot))
    .join(delimiter),
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_prefer_offline: "true",
};

/** Gives what the program prints, or rejects with that and its errors. */
export function run(cwd: string, program: string, ...args: string[]): Promise<string> {
  return runWith({}, cwd, program, ...args);
}

/** As `run`, with further environment variables. */
export function runWith(
  variables: object,
  cwd: string,
  program: string,
  ...args: string[]
): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: { ...env, ...variables } }, (error, out) =>
      error ? reject(new Error(`${error.message}\n${out}`)) : resolve(out),
    );
  });
}

/** A `.txt` ending, which hides a consumer's TypeScript from our own checks, is dropped. */
export function copyFixture(name: string, folder: string): void {
  cpSync(new URL(`fixtures/${name}`, import.meta.url), join(folder, name.replace(/\.txt$/, "")));
}

/** The installed command masks on the SIMD kernel, draws, and exports with a plugin on threads. */
export async function expectWorkingCommand(command: string, folder: string): Promise<void> {
  const tfm = (line: string) => run(folder, command, ...line.split(" "));
  const read = (path: string) => readFileSync(join(folder, path), "latin1");
  await tfm("demo --out demo");

  await tfm("mask demo/recordings/marsh_dawn.txt --out dawn");
  expect(read("dawn/mask.json")).toMatch(/"simd":\s*true/);
  expect(read("dawn/mask.npy").slice(1, 6)).toBe("NUMPY");
  expect(read("dawn/figure.png").slice(1, 4)).toBe("PNG");

  copyFixture("thread-plugin.js", folder);
  const flags = "--jobs 2 --tile 1 --plugin ./thread-plugin.js --mask-format thread";
  const said = await tfm(`export demo/recordings --out set ${flags}`);
  const writers = readdirSync(join(folder, "set"), { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".thread"))
    .map((path) => read(join("set", path)));
  expect(said).toContain(`Exported ${writers.length} tiles`);
  expect(new Set(writers)).toEqual(new Set(["main", "worker"]));
}

/** Makes `set` of the folder's `fieldwork`, and a model.onnx that fits it. */
export async function exportForModel(command: string, folder: string): Promise<void> {
  await run(folder, command, "export", "fieldwork", "--out", "set", "--format", "npy");
  writeFileSync(join(folder, "model.onnx"), loudPixels(0.5));
}
