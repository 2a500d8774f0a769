// What tests may use beyond Node. Each gives a test that skips, with a message, where it is absent.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, test } from "vitest";

export const repositoryRoot = fileURLToPath(new URL("..", import.meta.url));

const corpusFolder = process.env.TFM_CORPUS ?? join(repositoryRoot, "../shared/corpus");

/** A file of the corpus of public recordings, which is not part of this repository. */
export const corpusPath = (name: string): string => join(corpusFolder, name);

function once<Value>(compute: () => Value): () => Value {
  let cached: { value: Value } | undefined;
  return () => (cached ??= { value: compute() }).value;
}

export const findPython = once(() =>
  [process.env.TFM_PYTHON ?? "/usr/bin/python3", "python3"].find(
    (python) => spawnSync(python, ["-c", "import scipy, soundfile, PIL"]).status === 0,
  ),
);

export const findChromium = once(() =>
  (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) =>
      ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)),
    )
    .find((path) => existsSync(path)),
);

/** Where scripts/install-code-server.sh puts it. */
const codeServerFolder =
  process.env.TFM_CODE_SERVER ??
  join(process.env.XDG_CACHE_HOME ?? join(homedir(), ".cache"), "tfm/code-server-4.100.3");

export const codeServerEntry = join(codeServerFolder, "node_modules/code-server/out/node/entry.js");

const absences = {
  redis: () =>
    spawnSync("redis-server", ["--version"]).status !== 0 && "needs redis-server on PATH",
  opus: () => spawnSync("opusenc", ["--version"]).status !== 0 && "needs opus-tools on PATH",
  flac: () => spawnSync("flac", ["--version"]).status !== 0 && "needs flac on PATH",
  corpus: () => !existsSync(corpusFolder) && "needs the corpus of real files (set TFM_CORPUS)",
  python: () => !findPython() && "needs Python with scipy, soundfile and Pillow (set TFM_PYTHON)",
  openpyxl: () =>
    spawnSync(findPython() ?? "python3", ["-c", "import openpyxl"]).status !== 0 &&
    "needs Python with openpyxl (set TFM_PYTHON)",
  torch: () =>
    spawnSync(findPython() ?? "python3", [
      "-c",
      "import importlib.util as u; assert u.find_spec('torch')",
    ]).status !== 0 && "needs Python with PyTorch (set TFM_PYTHON)",
  chromium: () => !findChromium() && "needs Chromium on PATH",
  vscode: () =>
    !existsSync(join(codeServerFolder, "installed")) &&
    "needs code-server (run scripts/install-code-server.sh, or set TFM_CODE_SERVER)",
};

type Need = keyof typeof absences;

/** Tests with these take minutes in all, as do those of installs. */
const SLOW_NEEDS: readonly Need[] = ["redis", "torch", "vscode"];

/** Why slow tests are left out, if they are. It keeps `npm test` short. */
export const slowSkip = !(process.env.CI ?? process.env.TFM_SLOW) && "is slow (set TFM_SLOW=1)";

/** `testWith("corpus", "python")(name, body)` declares a test that needs both. */
export function testWith(...needs: Need[]) {
  return (name: string, body: () => unknown): void => {
    test(name, async ({ skip }) => {
      if (slowSkip && needs.some((need) => SLOW_NEEDS.includes(need))) skip(slowSkip);
      const absence = needs.map((need) => absences[need]()).find(Boolean);
      if (absence) skip(absence);
      await body();
    });
  };
}

/** Runs Python source with `input` as the variable `given`, and parses the JSON that it prints. */
export function runPython(source: string, input: unknown = null): unknown {
  const program = `import json, sys\ngiven = json.load(sys.stdin)\n${source}`;
  const output = execFileSync(findPython() ?? "python3", ["-c", program], {
    input: JSON.stringify(input),
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return output.trim() === "" ? undefined : JSON.parse(output);
}

/** An empty folder that is removed when the running test ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "tfm-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
