// The other end of a thread.
import { parentPort } from "node:worker_threads";
import { TfmError } from "@tfm/core";
import type { ExportOptions, RegistryRecipe } from "../export/options.js";
import type { ThreadMessage } from "./thread.js";

interface Builder {
  default(paths: readonly string[]): Promise<ExportOptions["registry"]>;
}

export const registryOf = async ({ recipe }: RegistryRecipe): Promise<ExportOptions["registry"]> =>
  recipe && ((await import(recipe.module)) as Builder).default(recipe.paths);

/** Writes each job that this thread is sent. Only the writer knows what a job is. */
export function serveJobs(writerFor: (onTile: () => void) => (job: never) => Promise<void>): void {
  const say = (message: ThreadMessage) => parentPort!.postMessage(message);
  const write = writerFor(() => say({ kind: "tile" }));
  parentPort!.on("message", (job: unknown) => {
    void write(job as never).then(
      () => say({ kind: "ready" }),
      (error: unknown) => {
        // Cloning would drop a TfmError's fields. Any other error ends the thread, and is seen that way.
        if (!(error instanceof TfmError)) throw error;
        say({ kind: "failed", code: error.code, detail: error.detail, file: error.file });
      },
    );
  });
  say({ kind: "ready" });
}
