// Writes dist/: the tfm command in a form that needs no node_modules, with its licences.
import { rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { bundleNode } from "./bundle-node.js";
import { thirdPartyNotices } from "./third-party-notices.js";

const at = (path: string) => fileURLToPath(new URL(`../${path}`, import.meta.url));

await rm(at("dist"), { recursive: true, force: true });
const inputs = await bundleNode({ tfm: at("apps/cli/src/main.ts") }, at("dist"));
await writeFile(at("dist/ThirdPartyNotices.txt"), thirdPartyNotices(inputs));
