import { readdirSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { runOnThreads, threadCount } from "../threads/pool.js";
import { type JobThread, startThread } from "../threads/thread.js";
import type { ExportJob } from "./jobs.js";
import type { ExportOptions, RegistryRecipe } from "./options.js";
import { unitWriter } from "./write-unit.js";

/** In bytes of recordings: more than one thread draws in the time that another takes to start. */
const WORTH_A_THREAD = 8e6;
const MOST_LOOKED_AT = 16;

export const startExportThread = (
  recipe: RegistryRecipe["recipe"],
  onTile?: () => void,
): JobThread<ExportJob> =>
  startThread(createRequire(import.meta.url).resolve("#export-worker"), { recipe }, onTile);

/** By the first few files, and never by an error: faulty paths are for the plan to name. */
function looksLarge(paths: string | readonly string[]): boolean {
  try {
    const queue = [paths].flat();
    let bytes = 0;
    for (let i = 0; i < Math.min(queue.length, MOST_LOOKED_AT); i++) {
      const stats = statSync(queue[i]!);
      if (!stats.isDirectory()) bytes += stats.size;
      else
        queue.push(
          ...readdirSync(queue[i]!)
            .slice(0, MOST_LOOKED_AT)
            .map((name) => join(queue[i]!, name)),
        );
    }
    return bytes > WORTH_A_THREAD;
  } catch {
    return false;
  }
}

export type RunJobs = (jobs: readonly ExportJob[]) => Promise<void>;

/** `work` makes the plan and runs its jobs. A first thread loads its code meanwhile. */
export async function withThreads<Result>(
  paths: string | readonly string[],
  options: ExportOptions,
  work: (runJobs: RunJobs) => Promise<Result>,
): Promise<Result> {
  const recipe = options.registry?.recipe;
  let tellOfTile: (() => void) | undefined;
  const early =
    threadCount(options) > 1 && looksLarge(paths)
      ? [startExportThread(recipe, () => tellOfTile?.())]
      : [];
  // It may be stopped before it is needed.
  early[0]?.ready.catch(() => undefined);
  const writers = {
    here: (onTile: () => void) => unitWriter(options.registry, onTile),
    elsewhere(onTile: () => void) {
      tellOfTile = onTile;
      return early.pop() ?? startExportThread(recipe, onTile);
    },
  };
  try {
    return await work((jobs) => runOnThreads(jobs, writers, options));
  } finally {
    await early.pop()?.stop();
  }
}
