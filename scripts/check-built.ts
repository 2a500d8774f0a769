// Runs before the package in the current folder is packed, and refuses a tarball that cannot work.
import { existsSync } from "node:fs";
import { entryPaths, readManifest } from "./manifest.js";

const manifest = readManifest(".");

function refuse(cause: string): void {
  console.error(`${manifest.name} ${cause}. Use "npm run tarballs" in the repository's root.`);
  process.exitCode = 1;
}

const missing = entryPaths(manifest).find((path) => !existsSync(path));
if (missing) refuse(`is not built: ${missing} is missing`);
else if (!process.env.npm_config_user_agent?.startsWith("pnpm"))
  refuse("needs pnpm to pack it, which adds the licence and turns workspace: into versions");
