import { execFileSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { repositoryRoot, scratchFolder } from "./environment.js";

/** Runs examples/NAME.ts on the built packages, as a user would. Gives what it printed and wrote. */
export function runExample(name: string) {
  const folder = scratchFolder();
  const args = ["--import", "tsx", `examples/${name}.ts`, folder];
  const output = execFileSync(process.execPath, args, {
    cwd: repositoryRoot,
    encoding: "utf8",
    stdio: "pipe",
  });
  return { lines: output.trimEnd().split("\n"), files: readdirSync(folder).sort(), folder };
}
