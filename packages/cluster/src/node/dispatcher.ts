// BullMQ queues, retries and recovers the jobs. What is done is read from the export's folder,
// which outlives Redis, so a Redis that has forgotten its jobs is simply given them again.
import { createHash } from "node:crypto";
import { setTimeout } from "node:timers/promises";
import { listOf, TfmError } from "@tfm/core";
import { type ExportJob, isJobWritten, type JobDispatcher } from "@tfm/datastore/node";
import { Queue } from "bullmq";
import type { Redis } from "ioredis";
import { buildOf, type ClusterOptions, type JobData, queueName, WORKER_NAME } from "./build.js";
import { addressOf, connect } from "./connect.js";

/** The most jobs in Redis at once, which bounds its memory for an export of any size. */
const MOST_QUEUED = 5000;
/** In ms: between looks at the folder, between looks at Redis, and without any worker or Redis. */
const [FOLDER_PAUSE, REDIS_PAUSE, PATIENCE] = [100, 1000, 15_000];
const JOB_OPTIONS = {
  attempts: 4,
  backoff: { type: "exponential", delay: 500 },
  removeOnComplete: true,
};

/** The same for the same work, so that a second submitter adds nothing. */
const idOf = ({ out, planHash, batch }: ExportJob) =>
  `${batch}-${createHash("sha256")
    .update(out + planHash)
    .digest("hex")
    .slice(0, 16)}`;

/** Why no job can be written now, if that is so. */
async function obstacle(
  redis: Redis,
  address: string,
  build: string,
): Promise<TfmError | undefined> {
  const clients =
    redis.status === "ready"
      ? await Promise.race([
          redis.client("LIST"),
          setTimeout(REDIS_PAUSE, undefined, { ref: false }),
        ])
      : undefined;
  if (typeof clients !== "string")
    return new TfmError("no-redis", `Redis at ${address} does not answer.`);
  const builds = new Set(
    Array.from(clients.matchAll(new RegExp(`name=${WORKER_NAME}(\\S+)`, "g")), (match) => match[1]),
  );
  if (builds.has(build)) return undefined;
  const others =
    builds.size > 0
      ? ` Those of ${listOf([...builds])} refuse its jobs: their version or plugins differ from "${build}".`
      : "";
  return new TfmError(
    "no-worker",
    `No worker at ${address} takes this export.${others} Start one with tfm worker --queue.`,
  );
}

function failureOf({
  data: { job },
  failedReason,
}: {
  data: JobData;
  failedReason: string;
}): string {
  return `${job.batch} (${failedReason})`;
}

/** Has an export's tiles written by the workers of the Redis at `url`. Pass it as `dispatcher`. */
export function queueDispatcher(url: string, options: ClusterOptions = {}): JobDispatcher {
  const [address, build] = [addressOf(url), buildOf(options)];
  return async (jobs, { abortSignal, onProgress, onProblem }) => {
    const redis = await connect(url, "tfm-export");
    const queue = new Queue<JobData>(queueName(build), {
      connection: redis,
      defaultJobOptions: JOB_OPTIONS,
    });
    queue.on("error", () => undefined);
    const total = jobs.reduce((sum, job) => sum + job.tiles, 0);
    const [waiting, queued, failures] = [
      jobs.toReversed(),
      new Map<string, ExportJob>(),
      [] as string[],
    ];
    let [written, lookedAt, blockedSince, isFirstLook] = [0, -Infinity, Infinity, true];

    async function submit(): Promise<void> {
      for (const failed of (await queue.getFailed()).filter(({ id = "" }) => queued.has(id))) {
        // One that failed for an earlier submitter gets its tries anew.
        if (!isFirstLook) {
          failures.push(failureOf(failed));
          queued.delete(failed.id!);
        }
        await failed.remove();
      }
      isFirstLook = false;
      await queue.addBulk(
        Array.from(queued, ([jobId, job]) => ({
          name: job.batch,
          data: { build, job },
          opts: { jobId },
        })),
      );
    }

    async function lookAtRedis(): Promise<void> {
      const blocked = await obstacle(redis, address, build);
      if (blocked && blockedSince === Infinity)
        onProblem({
          severity: "warning",
          code: blocked.code,
          message: `${blocked.detail} Waiting ${PATIENCE / 1000} s.`,
        });
      blockedSince = blocked ? Math.min(blockedSince, performance.now()) : Infinity;
      if (blocked && performance.now() - blockedSince > PATIENCE) throw blocked;
      if (blocked?.code !== "no-redis")
        await Promise.race([submit(), setTimeout(PATIENCE, undefined, { ref: false })]);
      lookedAt = performance.now();
    }

    try {
      while (waiting.length + queued.size > 0) {
        while (queued.size < MOST_QUEUED && waiting.length > 0)
          queued.set(idOf(waiting.at(-1)!), waiting.pop()!);
        if (performance.now() - lookedAt > REDIS_PAUSE) await lookAtRedis();
        for (const [id, job] of queued)
          if (isJobWritten(job) && queued.delete(id)) written += job.tiles;
        onProgress?.(written / total);
        if (queued.size > 0) await setTimeout(FOLDER_PAUSE, undefined, { signal: abortSignal });
      }
    } finally {
      await queue.close();
      redis.disconnect();
    }
    if (failures.length > 0) {
      throw new TfmError(
        "job-failed",
        `These jobs kept failing, and all others are written: ${listOf(failures, String)}. Mend the cause, and run the same command again.`,
      );
    }
  };
}
