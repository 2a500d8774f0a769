import { availableParallelism } from "node:os";
import type { TaskOptions } from "@tfm/core";
import type { ExportOptions } from "../export/options.js";
import type { JobThread } from "./thread.js";

type Threading = TaskOptions & Pick<ExportOptions, "jobs" | "registry">;

/** How many jobs are written at once. A registry without a recipe cannot leave this thread. */
export const threadCount = ({ jobs, registry }: Threading): number =>
  registry && !registry.recipe ? 1 : (jobs ?? availableParallelism());

/** How jobs of one kind are written. */
interface Writers<Job> {
  readonly here: (onTile: () => void) => (job: Job) => Promise<void>;
  readonly elsewhere: (onTile: () => void) => JobThread<Job>;
  readonly onWritten?: (job: Job) => Promise<void>;
}

/** Writes the jobs on this thread and `jobs − 1` others. Each takes the next job when it is free. */
export async function runOnThreads<Job extends { readonly tiles: number }>(
  jobs: readonly Job[],
  { here, elsewhere, onWritten }: Writers<Job>,
  options: Threading,
): Promise<void> {
  const { abortSignal, onProgress } = options;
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
  async function drain(write: (job: Job) => Promise<void>): Promise<void> {
    for (const job of queue) {
      await write(job);
      await onWritten?.(job);
    }
  }
  const threads = Array.from({ length: Math.min(threadCount(options), jobs.length) - 1 }, () =>
    elsewhere(onTile),
  );
  // A thread that is still starting has no job, and is not waited for.
  const working: Promise<void>[] = [];
  for (const { ready, write } of threads) {
    ready.then(() => working.push(drain(write).catch(fail)), fail);
  }
  try {
    await drain(here(onTile));
    await Promise.all(working);
    stop.signal.throwIfAborted();
  } finally {
    await Promise.all(threads.map((thread) => thread.stop()));
  }
}
