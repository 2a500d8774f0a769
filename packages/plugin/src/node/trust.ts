// A config may arrive with downloaded data, so the plugins that it names run only once the user has
// said so. That is kept in the user's own folder, where no download can write it.
import { createHash } from "node:crypto";
import { readFile, realpath, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";
import { writeFiles } from "@tfm/core/node";

/** A file that stands for this config with these very plugins, so that changing either ends the trust. */
async function recordPath(config: string, paths: readonly string[]): Promise<string> {
  const hash = createHash("sha256").update(JSON.stringify([await realpath(config), paths]));
  for (const path of paths)
    hash.update(
      createHash("sha256")
        .update(await readFile(path))
        .digest(),
    );
  const { XDG_CONFIG_HOME: given = "" } = process.env;
  return join(
    isAbsolute(given) ? given : join(homedir(), ".config"),
    "tfm",
    "trusted-v1",
    hash.digest("hex"),
  );
}

/** Whether the user has allowed the config file at `config` to run the plugin files at `paths`. */
export async function arePluginsTrusted(
  config: string,
  paths: readonly string[],
): Promise<boolean> {
  return stat(await recordPath(config, paths)).then(
    () => true,
    () => false,
  );
}

/** Allows it, until the list of plugins or one of those files changes. Gives the file that records it. */
export async function trustPlugins(config: string, paths: readonly string[]): Promise<string> {
  const record = await recordPath(config, paths);
  await writeFiles({ [record]: `${[await realpath(config), ...paths].join("\n")}\n` });
  return record;
}
