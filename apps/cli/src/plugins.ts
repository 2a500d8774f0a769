import { dirname } from "node:path";
import { listOf } from "@tfm/core";
import type { LoadedRegistry } from "@tfm/plugin/node";
import type { TfmConfig } from "@tfm/project/node";
import { tell, type Terminal } from "./terminal.js";

export interface PluginFlags {
  readonly plugin?: readonly string[];
  readonly trustPlugins?: boolean;
}

/** The plugins named by flags, and a config's if the user has allowed them. Undefined if there are none. */
export async function loadRegistry(
  { plugin = [], trustPlugins: isAllowed }: PluginFlags,
  config: { path: string; settings: TfmConfig } | undefined,
  terminal: Terminal,
): Promise<LoadedRegistry | undefined> {
  const named = config?.settings.plugins ?? [];
  if (plugin.length + named.length === 0) return undefined;
  const { arePluginsTrusted, loadPlugins, resolvePlugin, trustPlugins } =
    await import("@tfm/plugin/node");
  const given = plugin.map((specifier) => resolvePlugin(specifier));
  if (!config) return loadPlugins(given);

  const file = config.path;
  const paths = named.map((specifier) => resolvePlugin(specifier, dirname(file)));
  if (paths.every((path) => given.includes(path)) || (await arePluginsTrusted(file, paths)))
    return loadPlugins([...paths, ...given]);
  if (isAllowed) {
    const message = `Its plugins may run from now on, until they change. To undo that, remove ${await trustPlugins(file, paths)}.`;
    tell(terminal, [{ severity: "note", code: "plugins-trusted", message, file }]);
    return loadPlugins([...paths, ...given]);
  }
  const message = `Did not run the plugins ${listOf(named)}, as this file may have come with downloaded data. If you trust them, add --trust-plugins once.`;
  tell(terminal, [{ severity: "warning", code: "plugins-not-trusted", message, file }]);
  return given.length > 0 ? loadPlugins(given) : undefined;
}
