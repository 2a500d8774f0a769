import { availableParallelism } from "node:os";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions } from "./options.js";
import { startThread } from "./thread.js";
import { unitWriter } from "./write-unit.js";

/** How many jobs are written at once. A registry without a recipe cannot leave this thread. */
export const threadCount = ({ jobs, registry }: ExportOptions): number =>
  registry && !registry.recipe ? 1 : (jobs ?? availableParallelism());

/** Writes the jobs on this thread and `jobs − 1` others. Each takes the next job when it is free. */
export async function runJobs(jobs: readonly ExportJob[], options: ExportOptions): Promise<void> {
  const { registry, abortSignal, onProgress } = options;
  const total = jobs.reduce((sum, job) => sum + job.tiles, 0);
  const stop = new AbortController();
  const fail = (error: unknown) => stop.abort(error);
  let done = 0;
  function onTile(): void {
    abortSignal?.throwIfAborted();
    stop.signal.throwIfAborted();
    onProgress?.(++done / total);
  }

  const queue = jobs.values();
  async function drain(write: (job: ExportJob) => Promise<void>): Promise<void> {
    for (const job of queue) await write(job);
  }
  const threads = Array.from({ length: Math.min(threadCount(options), jobs.length) - 1 }, () =>
    startThread(registry?.recipe, onTile),
  );
  // A thread that is still starting has no job, and is not waited for.
  const working: Promise<void>[] = [];
  for (const { ready, write } of threads) {
    ready.then(() => working.push(drain(write).catch(fail)), fail);
  }
  try {
    await drain(unitWriter(registry, onTile));
    await Promise.all(working);
    stop.signal.throwIfAborted();
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}
