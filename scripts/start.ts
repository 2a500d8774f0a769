// `npm start` runs the demo, and `npm start -- ARGS` any tfm command.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const command = fileURLToPath(new URL("../apps/cli/bin/tfm.js", import.meta.url));
const given = process.argv.slice(2);
const { status } = spawnSync(
  process.execPath,
  [command, ...(given.length > 0 ? given : ["demo"])],
  {
    stdio: "inherit",
    // npm moves to the repository's root, but the user's paths start where they typed them.
    cwd: process.env.INIT_CWD,
  },
);
process.exitCode = status ?? 1;
