import { dirname, join } from "node:path";
import { TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { openSignal, type OpenSignalOptions } from "../open-signal.js";
import type { Recording } from "../recording.js";
import type { OpenCompanion } from "../signal-format.js";

function companionsBeside(path: string): OpenCompanion {
  return (name) =>
    fileSource(join(dirname(path), name)).catch((error: unknown) => {
      if (error instanceof TfmError && error.code === "file-not-found") return undefined;
      throw error;
    });
}

/** Opens the recording at `path`. Companion files are looked for in its folder. */
export async function openSignalFile(
  path: string,
  options: OpenSignalOptions = {},
): Promise<Recording> {
  const openCompanion = options.openCompanion ?? companionsBeside(path);
  return openSignal(await fileSource(path), { ...options, openCompanion });
}
