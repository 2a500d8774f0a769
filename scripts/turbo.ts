// Runs turbo tasks quietly and without telemetry, the same way in every shell.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const turbo = createRequire(import.meta.url).resolve("turbo");
const { status, stdout, stderr } = spawnSync(
  process.execPath,
  [turbo, "run", ...process.argv.slice(2), "--output-logs=errors-only"],
  {
    encoding: "utf8",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", TURBO_NO_UPDATE_NOTIFIER: "1" },
  },
);
if (status !== 0) process.stderr.write(stdout + stderr);
process.exitCode = status ?? 1;
