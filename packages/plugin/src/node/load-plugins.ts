import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { quote, TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import type { RegistryRecipe } from "@tfm/dataset/node";
import { resolve as resolvePackage } from "import-meta-resolve";
import { createRegistry } from "../create-registry.js";
import { definePlugin, type PluginRegistry, type TfmPlugin } from "../define-plugin.js";

/** A plugin, and the file that it came from. */
export interface LoadedPlugin {
  readonly plugin: TfmPlugin;
  readonly path: string;
}

/** A registry that an export's threads can load again. */
export interface LoadedRegistry extends PluginRegistry, Required<RegistryRecipe> {
  readonly plugins: readonly LoadedPlugin[];
}

const isFile = (path: string) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;

/** The file of a plugin that is given by its path or its package's name, as seen from the folder `from`. */
export function resolvePlugin(specifier: string, from = "."): string {
  const path = resolve(from, specifier);
  if (isFile(path)) return path;
  const importer = pathToFileURL(join(resolve(from), "importer.js")).href;
  try {
    const isPath = isAbsolute(specifier) || specifier.startsWith(".");
    const found = isPath
      ? createRequire(importer).resolve(path)
      : fileURLToPath(resolvePackage(specifier, importer));
    if (isFile(found)) return found;
  } catch {
    // Explained below, in the user's terms.
  }
  throw new TfmError(
    "plugin-not-found",
    `The plugin ${quote(specifier)} is neither a file nor an installed package, as seen from ${resolve(from)}. Check the path, or install it there.`,
  );
}

async function importPlugin(path: string): Promise<LoadedPlugin> {
  try {
    const module = (await import(pathToFileURL(path).href)) as { default: TfmPlugin };
    return { plugin: definePlugin(module.default), path };
  } catch (cause) {
    if (cause instanceof TfmError)
      throw new TfmError(
        cause.code === "unknown-option" ? "invalid-plugin" : cause.code,
        cause.detail,
        { file: path, cause },
      );
    const advice = /\.[cm]?ts$/.test(path) ? " Compile it to JavaScript first." : "";
    throw new TfmError(
      "plugin-error",
      `This plugin cannot be loaded: ${cause instanceof Error ? cause.message : String(cause)}.${advice}`,
      { file: path, cause },
    );
  }
}

/** Runs the modules of these plugins, given by path or package name, and gives their registry. */
export async function loadPlugins(
  specifiers: readonly string[],
  options: { readonly from?: string } = {},
): Promise<LoadedRegistry> {
  refuseMisspelt("loadPlugins", ["from"], options);
  const paths = [...new Set(specifiers.map((specifier) => resolvePlugin(specifier, options.from)))];
  const plugins = [];
  for (const path of paths) plugins.push(await importPlugin(path));
  const module = pathToFileURL(createRequire(import.meta.url).resolve("#registry-builder")).href;
  return {
    ...createRegistry(plugins.map(({ plugin }) => plugin)),
    plugins,
    recipe: { module, paths },
  };
}
