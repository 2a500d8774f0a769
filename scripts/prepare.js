// Bundles the command when npm installs this repository from git. It is plain JavaScript because
// nothing may be installed yet.
import { execSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, readFileSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { cwd, env, platform } from "node:process";

const { name, packageManager } = JSON.parse(readFileSync("package.json", "utf8"));

function buildBundle() {
  // Settings of the user's install, which would send ours elsewhere or leave out the compilers.
  const outer = /^(npm_config_(global|prefix|location|omit|production)|node_env)$/i;
  const kept = Object.entries(env).filter(([variable]) => !outer.test(variable));
  const pnpm = (command) =>
    execSync(`npx --yes ${packageManager} ${command}`, {
      stdio: ["ignore", 2, 2],
      // With CI, pnpm replaces npm's node_modules without asking.
      env: { ...Object.fromEntries(kept), CI: "true" },
    });
  pnpm(`install --frozen-lockfile --ignore-scripts --filter ${name} --filter "@tfm/cli..."`);
  pnpm("run bundle");
}

/**
 * Under --global, npm links its temporary clone to where the package belongs, unpacks through that
 * link and deletes the clone, which leaves no command. A real folder there keeps the files.
 */
function replaceLinkToClone() {
  const lib = platform === "win32" ? "" : "lib";
  const installed = join(env.npm_config_global_prefix, lib, "node_modules", name);
  if (!existsSync(installed) || !lstatSync(installed).isSymbolicLink()) return;
  if (realpathSync(installed) !== realpathSync(".")) return;
  unlinkSync(installed);
  mkdirSync(installed);
}

// pnpm runs this too when it sets up a checkout, which needs no bundle.
if (!env.npm_config_user_agent?.startsWith("pnpm")) {
  const isTemporaryClone = basename(cwd()).startsWith("git-clone");
  const isGlobal = env.npm_config_global === "true" || env.npm_config_location === "global";
  // npm prepares its clone twice.
  if (!isTemporaryClone || !existsSync("dist/tfm.js")) buildBundle();
  if (isTemporaryClone && isGlobal) replaceLinkToClone();
}
