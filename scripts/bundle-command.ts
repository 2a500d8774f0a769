// Writes the tfm command, with its licences, into the folder that the argument names. As a bundle it
// needs no node_modules, and starts in three quarters of the time.
import { rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { bundle, bundleNode } from "./bundle-node.js";
import { thirdPartyNotices } from "./third-party-notices.js";

const folder = resolve(process.argv[2]!);
const at = (path: string) => fileURLToPath(new URL(`../apps/cli/src/${path}`, import.meta.url));

await rm(folder, { recursive: true, force: true });
const inputs = await bundleNode({ tfm: at("main.ts") }, folder);
for (const [source, name] of [
  ["main.ts", "view-page.js"],
  ["style.css", "view-page.css"],
])
  inputs.push(
    ...(await bundle({
      entryPoints: [at(`view/page/${source!}`)],
      outfile: join(folder, name!),
      format: "iife",
    })),
  );
await writeFile(join(folder, "ThirdPartyNotices.txt"), thirdPartyNotices(inputs));
