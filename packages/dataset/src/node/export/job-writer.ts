import { access, constants } from "node:fs/promises";
import { TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import { archiveAround } from "@tfm/io/internal/node";
import { threadCount } from "../threads/pool.js";
import type { JobThread } from "../threads/thread.js";
import { storedPlanHash } from "./claim-folder.js";
import { type ExportJob, isJobWritten } from "./jobs.js";
import { journalFolder } from "./journal.js";
import { checkExportOptions, type ExportOptions } from "./options.js";
import { stampOf } from "./recording-source.js";
import { startExportThread } from "./run-jobs.js";
import { unitWriter } from "./write-unit.js";

/** Writes jobs that were planned elsewhere, of any export. */
export interface JobWriter {
  /** How many calls of `write` may be under way at once. */
  readonly concurrency: number;
  /** A job that is already written is passed over. */
  write(job: ExportJob): Promise<void>;
  /** Ends its threads. */
  close(): Promise<void>;
}

const SAME_STORAGE = "Every machine must see the same storage under the same paths.";

async function checkAccess(path: string, mode: number, denial: string): Promise<void> {
  await access(path, mode).catch((cause: unknown) => {
    const message = `${denial} (${(cause as NodeJS.ErrnoException).code!}). Check its mount and permissions.`;
    throw new TfmError("export-changed", message, { file: path, cause });
  });
}

/** A job may write only where its export was planned, and only from the recordings that it saw. */
export async function checkStorage(job: ExportJob): Promise<void> {
  const { out, planHash, sources } = job;
  if (storedPlanHash(out) !== planHash) {
    const message = `This job's export is not here. ${SAME_STORAGE}`;
    throw new TfmError("export-changed", message, { file: out });
  }
  await checkAccess(journalFolder(out), constants.W_OK, "This folder cannot be written to");
  for (const { path, stamp } of sources) {
    if ((await stampOf(path).catch(() => undefined)) !== stamp) {
      const message = `This recording is not here, or has changed since the export was planned. ${SAME_STORAGE}`;
      throw new TfmError("export-changed", message, { file: path });
    }
    const file = (await archiveAround(path)) ?? path;
    await checkAccess(file, constants.R_OK, "This recording cannot be read");
  }
}

/** The writer behind a cluster's worker. `jobs` is its number of threads, by default one a core. */
export function jobWriter(options: Pick<ExportOptions, "jobs" | "registry"> = {}): JobWriter {
  refuseMisspelt("jobWriter", ["jobs", "registry"], options);
  const { jobs, registry } = options;
  checkExportOptions({ jobs, registry });
  const threads = new Set<JobThread<ExportJob>>();
  const idle: JobThread<ExportJob>[] = [];

  // Not on this thread, which must stay free to tell the queue that its jobs are still in hand.
  async function writeOnThread(job: ExportJob): Promise<void> {
    const thread = idle.pop() ?? startExportThread(registry?.recipe);
    threads.add(thread);
    try {
      await thread.ready;
      await thread.write(job);
      idle.push(thread);
    } catch (error) {
      threads.delete(thread);
      await thread.stop();
      throw error;
    }
  }
  const write = registry && !registry.recipe ? unitWriter(registry) : writeOnThread;

  return {
    concurrency: threadCount(options),
    async write(job) {
      await checkStorage(job);
      try {
        if (!isJobWritten(job)) await write(job);
      } catch (error) {
        // Storage that went away meanwhile is the cause, whatever broke on it.
        await checkStorage(job);
        throw error;
      }
    },
    async close() {
      await Promise.all(Array.from(threads, (thread) => thread.stop()));
    },
  };
}
