import { dirname } from "node:path";
import type { Problem } from "@tfm/core";
import type { LoadedRegistry } from "@tfm/plugin/node";
import type { TfmConfig } from "@tfm/project/node";

/** A config's plugins, in a trusted workspace only. */
export async function configRegistry(
  config: { path: string; settings: TfmConfig } | undefined,
  isTrusted: boolean,
  problems: Problem[],
): Promise<LoadedRegistry | undefined> {
  if (!config?.settings.plugins?.length) return undefined;
  const { path: file, settings } = config;
  if (isTrusted)
    return (await import("@tfm/plugin/node")).loadPlugins(settings.plugins!, {
      from: dirname(file),
    });
  const message =
    "Its plugins were not loaded. They run only for files in a folder that is open as a trusted workspace.";
  problems.push({ severity: "warning", code: "plugins-not-trusted", message, file });
  return undefined;
}
