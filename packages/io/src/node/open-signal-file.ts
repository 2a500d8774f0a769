import { dirname, join } from "node:path";
import { TfmError } from "@tfm/core";
import { checkIsOptions, withoutIndex } from "@tfm/core/internal";
import { openSignal, type OpenSignalOptions } from "../open-signal.js";
import type { Recording } from "../recording.js";
import type { OpenCompanion } from "../signal-format.js";
import { sourceAt } from "./archive-paths.js";

function companionsBeside(path: string): OpenCompanion {
  return (name) =>
    sourceAt(join(dirname(path), name)).catch((error: unknown) => {
      if (error instanceof TfmError && error.code === "file-not-found") return undefined;
      throw error;
    });
}

/**
 * Opens the recording at `path`. Companion files are looked for in its folder, which may be a
 * SigMF archive, as in "all.sigmf/a.sigmf-meta".
 */
export async function openSignalFile(
  path: string,
  options: OpenSignalOptions = {},
): Promise<Recording> {
  options = withoutIndex(options, arguments);
  checkIsOptions("openSignalFile", options);
  const openCompanion = options.openCompanion ?? companionsBeside(path);
  return openSignal(await sourceAt(path), { ...options, openCompanion });
}
