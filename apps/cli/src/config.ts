// Settings from tfm.config.json, which stand in for the flags that were not given.
import { relative } from "node:path";
import type { TfmConfig } from "@tfm/project/node";
import type { Command } from "commander";
import { flag } from "./flags.js";
import { loadRegistry, type PluginFlags } from "./plugins.js";
import { tell, type Terminal } from "./terminal.js";

/** And those that would divide or thin the tiles of new recordings. */
const FIXED_BY_LIKE: readonly string[] = [
  "split",
  "keepEmpty",
  "spectrogram",
  "size",
  "band",
  "tile",
  "dbRange",
  "colormap",
  "classes",
] satisfies (keyof TfmConfig)[];

/** The switches that a file can turn on, which so need a way to be turned off. */
const SWITCHES = ["partial-bins", "include-unlabeled"];

/** Makes `command` one that reads the config file. */
export function addConfigFlags(command: Command): void {
  const opposites = command.options
    .filter((option) => SWITCHES.includes(option.name()))
    .map((option) => flag(`--no-${option.name()}`, "turn that setting of tfm.config.json off"));
  const options = [
    flag("--no-config", "ignore tfm.config.json"),
    ...opposites,
    flag(
      "--plugin <module>",
      "load a plugin, by its path or package; may be repeated",
      (text, earlier = []) => [earlier, text].flat(),
    ),
    flag("--trust-plugins", "let tfm.config.json run the plugins that it names, from now on"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Config file and plugins:"));
}

/** The flags that were given, over the settings that `command` has flags for, and the plugins' registry. */
export async function flagsWithConfig(command: Command, terminal: Terminal): Promise<object> {
  const {
    config: wanted,
    plugin,
    trustPlugins,
    ...given
  } = command.opts<Record<string, unknown> & PluginFlags>();
  // Loaded here, so that --help and a usage error need none of the packages.
  const { findSettings } = await import("./find-settings.js");
  const found = wanted ? await findSettings(command.args[0]) : undefined;
  const registry = await loadRegistry({ plugin, trustPlugins }, found, terminal);
  const flags: Record<string, unknown> = { ...given, ...(registry && { registry }) };
  if (!found) return flags;

  const known = new Set(command.options.map((option) => option.attributeName()));
  const taken = Object.entries(found.settings).filter(
    ([key]) =>
      known.has(key) &&
      flags[key] === undefined &&
      !(flags.like !== undefined && FIXED_BY_LIKE.includes(key)),
  );
  if (taken.length > 0) {
    const message = `Using ${taken.map(([key]) => key).join(", ")} from this file. Flags win, and --no-config ignores it.`;
    const nearby = relative(".", found.path);
    const file = nearby.startsWith("..") ? found.path : nearby;
    tell(terminal, [{ file, severity: "note", code: "config-used", message }]);
  }
  return { ...flags, ...Object.fromEntries(taken) };
}
