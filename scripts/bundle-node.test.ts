import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { tfm } from "../apps/cli/src/fixtures/tfm.js";
import { corpusPath, repositoryRoot, testWith } from "../testing/environment.js";
import { bundleNode } from "./bundle-node.js";
import { thirdPartyNotices } from "./third-party-notices.js";

let folder, inputs;
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "tfm-test-"));
  inputs = await bundleNode(
    { tfm: join(repositoryRoot, "apps/cli/src/main.ts") },
    join(folder, "bundle"),
  );
  // As the extension does it: on a thread that is given no workerData.
  const onThread = `new (require("worker_threads").Worker)("./bundle/tfm.js", { argv: process.argv.slice(2) })`;
  writeFileSync(join(folder, "thread.cjs"), onThread);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

// With no variables, as NODE_PATH would lead back to the checkout.
const node = (...args) =>
  execFileSync(process.execPath, args, { cwd: folder, env: {}, encoding: "utf8", stdio: "pipe" });

test("a bundle draws figures and exports on threads, away from node_modules", async () => {
  node("bundle/tfm.js", "demo", "--out", "demo");
  const flags = ["--out", "set", "--jobs", "2", "--size", "128x256"];
  const set = node("bundle/tfm.js", "export", "demo/recordings", ...flags);
  expect(set).toMatch(/^Exported \d+ tiles/);
  const recordings = join(folder, "demo/recordings");
  const labels = join(
    recordings,
    readdirSync(recordings).find((name) => name.endsWith(".sigmf-meta")),
  );
  node("bundle/tfm.js", "plot", labels, "--out", "bundled.png");
  await tfm("plot", labels, "--out", join(folder, "source.png"));
  const [bundled, source] = ["bundled.png", "source.png"].map((name) =>
    readFileSync(join(folder, name)),
  );
  expect(bundled.equals(source)).toBe(true);
});

for (const name of [
  "codecs/21100_36_48.mp3",
  "codecs/21100_36_48.ogg",
  "mat/testhdf5_7.4_GLNX86.mat",
]) {
  testWith("corpus")(`a bundle decodes ${name} as the source does`, async () => {
    const args = [
      "info",
      corpusPath(name),
      "--levels",
      "--json",
      ...(name.endsWith(".mat") ? ["--sample-rate", "8"] : []),
    ];
    const { out } = await tfm(...args);
    expect(node("bundle/tfm.js", ...args)).toBe(out);
    expect(node("thread.cjs", ...args)).toBe(out);
  });
}

test("the extension's bundle of the command runs a command line", async () => {
  const entry = join(repositoryRoot, "apps/vscode/src/threads/command.ts");
  await bundleNode({ command: entry }, join(folder, "extension"));
  const thread = `new (require("worker_threads").Worker)("./extension/command.js", { workerData: ["--version"] })`;
  const said = node("-e", `${thread}.on("message", (done) => console.log(JSON.stringify(done)))`);
  expect(JSON.parse(said)).toMatchObject({ exitCode: 0, out: (await tfm("--version")).out });
});

test("the notices cover code, WebAssembly and the font", () => {
  const notices = thirdPartyNotices(inputs);
  const compiledIn = ["GNU LESSER GENERAL PUBLIC LICENSE", "Xiph.org Foundation"];
  for (const words of ["commander 14", "h5wasm", "@resvg/resvg-wasm", "Bitstream", ...compiledIn])
    expect(notices).toContain(words);
  expect(notices).not.toContain("@tfm/");
});
