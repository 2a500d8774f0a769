// `npm run bench` runs every file in suites/, and `npm run bench -- NAME` only those named.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";

const folder = new URL("suites/", import.meta.url);
const all = readdirSync(folder).map((name) => name.replace(/\.ts$/, ""));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : all;
if (!chosen.every((name) => all.includes(name))) {
  console.error(`The benchmarks are ${all.join(", ")}.`);
  process.exit(2);
}

console.log(
  `${cpus()[0]?.model ?? "Unknown processor"}, ${cpus().length} cores, Node ${process.version}`,
);
for (const name of chosen) {
  console.log(`\n${name}`);
  // A process each, so that no suite runs on another's heap.
  const script = fileURLToPath(new URL(`${name}.ts`, folder));
  const { status } = spawnSync(process.execPath, ["--import", "tsx", script], { stdio: "inherit" });
  if (status !== 0) process.exitCode = 1;
}
