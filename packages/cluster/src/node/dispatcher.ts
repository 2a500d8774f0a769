import { setTimeout } from "node:timers/promises";
import { listOf, TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import type { JobDispatcher } from "@tfm/dataset/node";
import { Backlog } from "./backlog.js";
import { buildOf } from "./build.js";
import { connect, type Connection } from "./connect.js";
import { type ClusterOptions, WORKER_NAME } from "./protocol.js";

/** In ms: between looks at the queue, and without any worker or Redis. */
const [PAUSE, PATIENCE] = [200, 15_000];
/** What may well pass by itself, as when Redis or the workers restart. */
const PASSING = ["no-redis", "no-worker"];

/** Throws unless a worker of `build` is connected, or Redis will not say, as some hosted ones. */
async function checkWorkers({ redis, address, ask }: Connection, build: string): Promise<void> {
  const clients = await ask(redis.client("LIST").catch(() => undefined));
  if (typeof clients !== "string") return;
  const worker = new RegExp(` name=${WORKER_NAME}(\\S+) .* db=${redis.options.db ?? 0} `, "g");
  const builds = new Set(Array.from(clients.matchAll(worker), (match) => match[1]));
  if (builds.has(build)) return;
  const others =
    builds.size > 0
      ? ` Those of ${listOf([...builds])} refuse its jobs: their version or plugins differ from "${build}".`
      : "";
  const message = `No worker at ${address} takes this export.${others} Start one with tfm worker --queue.`;
  throw new TfmError("no-worker", message);
}

/**
 * Has an export's tiles written by the workers of the Redis at `url`. Pass the result to
 * `exportDataset` as `dispatcher`. It fails at once if there is no Redis, before any planning.
 */
export async function queueDispatcher(
  url: string,
  options: ClusterOptions = {},
): Promise<JobDispatcher> {
  refuseMisspelt("queueDispatcher", ["registry"], options);
  const open = () => connect(url, "tfm-export");
  (await open()).redis.disconnect();
  const build = buildOf(options);

  return async (jobs, { abortSignal, onProgress, onProblem }) => {
    const total = jobs.reduce((sum, job) => sum + job.tiles, 0);
    const connection = await open();
    const backlog = new Backlog(connection, build, jobs, (cause) => {
      const message = `${cause} That worker pauses, and its jobs go to the others.`;
      onProblem({ severity: "warning", code: "worker-paused", message });
    });
    let blockedSince: number | undefined;
    function bearWith(error: unknown): void {
      if (!(error instanceof TfmError && PASSING.includes(error.code))) throw error;
      if (blockedSince === undefined) {
        const message = `${error.detail} Waiting ${PATIENCE / 1000} s.`;
        onProblem({ severity: "warning", code: error.code, message });
      }
      blockedSince ??= performance.now();
      if (performance.now() - blockedSince > PATIENCE) throw error;
    }

    try {
      while (!backlog.isDone) {
        await setTimeout(PAUSE, undefined, { signal: abortSignal });
        try {
          const jobsInQueue = await backlog.update();
          if (jobsInQueue > 0) await checkWorkers(connection, build);
          blockedSince = undefined;
        } catch (error) {
          bearWith(error);
        }
        onProgress?.(backlog.writtenTiles / total);
      }
    } finally {
      connection.redis.disconnect();
      await backlog.close();
    }
    if (backlog.failures.length > 0) {
      const message = `These jobs kept failing, and all others are written: ${listOf(backlog.failures, String)}. Mend the cause, and run the same command again.`;
      throw new TfmError("job-failed", message);
    }
  };
}
