import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { TfmError } from "@tfm/core";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions } from "./options.js";
import { unitWriter } from "./write-unit.js";

export type WorkerMessage =
  | { kind: "ready" | "tile" }
  | { kind: "failed"; code: string; detail: string; file: string | undefined };

/** Writes the jobs on this thread and `jobs − 1` others. Each takes the next job when it is free. */
export async function runJobs(
  jobs: readonly ExportJob[],
  { jobs: wanted, registry, abortSignal, onProgress }: ExportOptions,
): Promise<void> {
  const settings = jobs[0]?.settings;
  if (!settings) return;
  const threads = Math.min(
    registry && !registry.recipe ? 1 : (wanted ?? availableParallelism()),
    jobs.length,
  );
  const total = jobs.reduce((sum, job) => sum + job.tiles, 0);
  const queue = jobs.values();
  const stop = new AbortController();
  let done = 0;
  function onTile(): void {
    abortSignal?.throwIfAborted();
    stop.signal.throwIfAborted();
    onProgress?.(++done / total);
  }

  const busy = new Set<Worker>();
  let onIdle: (() => void) | undefined;
  const workers = Array.from({ length: Math.max(0, threads - 1) }, () => {
    const worker = new Worker(createRequire(import.meta.url).resolve("#export-worker"), {
      workerData: { settings, recipe: registry?.recipe },
      execArgv: [],
    });
    function onMessage(message: WorkerMessage): void {
      if (message.kind === "failed")
        throw new TfmError(message.code, message.detail, { file: message.file });
      if (message.kind === "tile") return onTile();
      const { value: job } = queue.next();
      if (job) worker.postMessage(job);
      busy[job ? "add" : "delete"](worker);
      if (busy.size === 0) onIdle?.();
    }
    worker.on("error", (error) => stop.abort(error));
    return worker.on("message", (message: WorkerMessage) => {
      try {
        onMessage(message);
      } catch (error) {
        stop.abort(error);
      }
    });
  });

  try {
    const write = unitWriter(settings, onTile, registry);
    for (const job of queue) await write(job);
    // A thread that is still starting has no job, and is not waited for.
    await new Promise<void>((resolve) => {
      stop.signal.addEventListener("abort", (onIdle = () => resolve()));
      if (busy.size === 0 || stop.signal.aborted) resolve();
    });
    stop.signal.throwIfAborted();
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}
