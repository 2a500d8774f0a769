import { dirname } from "node:path";
import type { Problem } from "@tfm/core";
import type { LoadedRegistry } from "@tfm/plugin/node";
import type { TfmConfig } from "@tfm/project/node";
import type { EngineHost } from "./host.js";

/** A config's plugins, if they are trusted. */
export async function configRegistry(
  config: { path: string; settings: TfmConfig } | undefined,
  isTrusted: boolean,
  { whenPluginsRun = "" }: EngineHost,
  problems: Problem[],
): Promise<LoadedRegistry | undefined> {
  if (!config?.settings.plugins?.length) return undefined;
  const { path: file, settings } = config;
  if (isTrusted)
    return (await import("@tfm/plugin/node")).loadPlugins(settings.plugins!, {
      from: dirname(file),
    });
  const message = `Its plugins were not loaded. ${whenPluginsRun}`.trim();
  problems.push({ severity: "warning", code: "plugins-not-trusted", message, file });
  return undefined;
}
