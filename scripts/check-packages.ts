// Checks each built package as it would be packed: publint, and no dependency that goes unused.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { publicFolders, readManifest } from "./manifest.js";

function unusedDependencies(folder: string): string[] {
  const shipped = ["dist", "types"]
    .flatMap((part) => readdirSync(join(folder, part), { recursive: true, withFileTypes: true }))
    .filter(({ name }) => /\.(js|d\.ts)$/.test(name))
    .map(({ parentPath, name }) => readFileSync(join(parentPath, name), "utf8"))
    .join("\n");
  return Object.keys(readManifest(folder).dependencies ?? {}).filter(
    (name) => !shipped.includes(`"${name}"`) && !shipped.includes(`"${name}/`),
  );
}

for (const folder of publicFolders()) {
  const { messages, pkg } = await publint({ pkgDir: folder, pack: "pnpm", level: "warning" });
  const faults = [
    ...messages.map((message) => formatMessage(message, pkg) ?? message.code),
    ...unusedDependencies(folder).map((name) => `${name} is a dependency, but is not used.`),
  ];
  for (const fault of faults) console.error(`${folder}: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
