// Writes the tfm command, with its licences, into the folder that the argument names. As a bundle it
// needs no node_modules, and starts in three quarters of the time.
import { rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleNode } from "./bundle-node.js";
import { thirdPartyNotices } from "./third-party-notices.js";

const folder = resolve(process.argv[2]!);
const main = fileURLToPath(new URL("../apps/cli/src/main.ts", import.meta.url));

await rm(folder, { recursive: true, force: true });
const inputs = await bundleNode({ tfm: main }, folder);
await writeFile(join(folder, "ThirdPartyNotices.txt"), thirdPartyNotices(inputs));
