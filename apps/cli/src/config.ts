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
  "splits",
  "keepEmpty",
  "spectrogram",
  "size",
  "band",
  "tile",
  "multipleOf",
  "perRegion",
  "normalize",
  "dbRange",
  "colormap",
  "classes",
] satisfies (keyof TfmConfig)[];

/** The switches that a file can turn on, which so need a way to be turned off. */
const SWITCHES = ["partial-bins", "include-unlabeled", "per-region", "update"];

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

/** `tfm mask` takes a config's size for the whole map, which an export's tiles would not lead one to expect. */
function wholeMapNote(settings: TfmConfig, flags: Record<string, unknown>): string {
  if (
    settings.tile === undefined ||
    flags.tile !== undefined ||
    flags.size !== settings.size ||
    !settings.size
  )
    return "";
  return ` Here its size is that of the whole map: add --tile ${settings.tile} to draw on the tiles of an export.`;
}

/** The settings that `command` has flags for, where those flags were not given. */
function settingsFor(
  command: Command,
  settings: TfmConfig,
  given: Record<string, unknown>,
  passedOver: readonly string[],
): Record<string, unknown> {
  const known = new Set(command.options.map((option) => option.attributeName()));
  const ignored = [...passedOver, ...(given.like === undefined ? [] : FIXED_BY_LIKE)];
  return Object.fromEntries(
    Object.entries(settings).filter(
      ([key]) => known.has(key) && given[key] === undefined && !ignored.includes(key),
    ),
  );
}

/** The flags that were given, over the settings of the config, and the plugins' registry. */
export async function flagsWithConfig(
  command: Command,
  passedOver: readonly string[],
  terminal: Terminal,
): Promise<object> {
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
  const taken = found ? settingsFor(command, found.settings, given, passedOver) : {};
  const flags = { ...given, ...(registry && { registry }), ...taken };
  if (found && Object.keys(taken).length > 0) {
    const message = `Using ${Object.keys(taken).join(", ")} from this file. Flags win, and --no-config ignores it.${wholeMapNote(found.settings, flags)}`;
    const nearby = relative(".", found.path);
    const file = nearby.startsWith("..") ? found.path : nearby;
    tell(terminal, [{ file, severity: "note", code: "config-used", message }]);
  }
  return flags;
}
