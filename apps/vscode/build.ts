// Bundles the extension into dist/ and packs it as tfm.vsix.
import { copyFile, rename, rm, stat, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { createVSIX } from "@vscode/vsce";
import { bundle, bundleNode } from "../../scripts/bundle-node.js";
import { thirdPartyNotices } from "../../scripts/third-party-notices.js";

/** In bytes. */
const LARGEST_PACKAGE = 8e6;

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url));

await rm(at("dist"), { recursive: true, force: true });
const inputs = await Promise.all([
  bundle({
    entryPoints: [at("src/host/extension.ts")],
    outfile: at("dist/extension.cjs"),
    platform: "node",
    format: "cjs",
    external: ["vscode"],
    // About code that only the threads run, and that is dropped from this bundle.
    logOverride: { "empty-import-meta": "silent" },
  }),
  bundleNode(
    { engine: at("src/threads/engine.ts"), command: at("src/threads/command.ts") },
    at("dist/node"),
    { withPredict: false },
  ),
  bundle({
    entryPoints: [at("src/page/main.ts"), at("src/page/style.css")],
    outdir: at("dist/webview"),
    format: "iife",
  }),
]);
await writeFile(at("dist/ThirdPartyNotices.txt"), thirdPartyNotices(inputs.flat()));
await copyFile(
  at("../../packages/project/schema/tfm.config.schema.json"),
  at("dist/tfm.config.schema.json"),
);
await copyFile(at("../../LICENSE"), at("LICENSE"));

// Packed under another name, so that tfm.vsix is never half written or too large.
const packed = at("tfm.unchecked.vsix");
await createVSIX({
  cwd: at("."),
  packagePath: packed,
  dependencies: false,
  // Without a repository there is no address to point the README's pictures at.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
const { size } = await stat(packed);
if (size > LARGEST_PACKAGE)
  throw new Error(`${packed} has ${size} bytes, and may have ${LARGEST_PACKAGE}.`);
await rename(packed, at("tfm.vsix"));
console.log(`Install it with: code --install-extension ${at("tfm.vsix")}`);
