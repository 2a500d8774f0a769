import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { TfmError } from "@tfm/core";
import type { ExportJob } from "./jobs.js";
import type { RegistryRecipe } from "./options.js";

export type ThreadMessage =
  | { kind: "ready" | "tile" }
  | { kind: "failed"; code: string; detail: string; file: string | undefined };

/** Another thread, which writes one job at a time. */
export interface JobThread {
  /** Settles once it has loaded its code and plugins. Wait for it before the first job. */
  readonly ready: Promise<void>;
  readonly write: (job: ExportJob) => Promise<void>;
  stop(): Promise<unknown>;
}

/** If `onTile` throws, the job in hand fails with that error, and the thread should be stopped. */
export function startThread(recipe: RegistryRecipe["recipe"], onTile?: () => void): JobThread {
  const worker = new Worker(createRequire(import.meta.url).resolve("#export-worker"), {
    workerData: { recipe },
    execArgv: [],
  });
  let awaited: { resolve(): void; reject(error: unknown): void };
  const nextAnswer = () => new Promise<void>((resolve, reject) => (awaited = { resolve, reject }));
  let end: Error | undefined;
  worker.on("error", (error) => awaited.reject((end = error)));
  worker.on("exit", (code) => awaited.reject((end ??= new Error(`A thread exited with ${code}.`))));
  worker.on("message", (message: ThreadMessage) => {
    try {
      if (message.kind === "failed") {
        throw new TfmError(message.code, message.detail, { file: message.file });
      }
      if (message.kind === "tile") onTile?.();
      else awaited.resolve();
    } catch (error) {
      awaited.reject(error);
    }
  });
  return {
    ready: nextAnswer(),
    write(job) {
      if (end) return Promise.reject(end);
      worker.postMessage(job);
      return nextAnswer();
    },
    stop: () => worker.terminate(),
  };
}
