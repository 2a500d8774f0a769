// A thread of the export: it writes each job that it is sent.
import { parentPort, workerData } from "node:worker_threads";
import { TfmError } from "@tfm/core";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions, RegistryRecipe } from "./options.js";
import type { ThreadMessage } from "./thread.js";
import { unitWriter } from "./write-unit.js";

const say = (message: ThreadMessage) => parentPort!.postMessage(message);
const { recipe } = workerData as RegistryRecipe;
interface Builder {
  default(paths: readonly string[]): Promise<ExportOptions["registry"]>;
}
const registry = recipe && (await ((await import(recipe.module)) as Builder).default(recipe.paths));
const write = unitWriter(registry, () => say({ kind: "tile" }));

parentPort!.on("message", (job: ExportJob) => {
  void write(job).then(
    () => say({ kind: "ready" }),
    (error: unknown) => {
      // Cloning would drop a TfmError's fields. Any other error ends the thread, and is seen that way.
      if (!(error instanceof TfmError)) throw error;
      say({ kind: "failed", code: error.code, detail: error.detail, file: error.file });
    },
  );
});
say({ kind: "ready" });
