import { once } from "node:events";
import { count, type Problem } from "@tfm/core";
import { jobWriter } from "@tfm/datastore/node";
import { type Job, UnrecoverableError, Worker } from "bullmq";
import { buildOf, type ClusterOptions, type JobData, queueName, WORKER_NAME } from "./build.js";
import { addressOf, connect } from "./connect.js";

/** How a worker is run. */
export interface WorkerOptions extends ClusterOptions {
  /** Stops it, once the job in hand is written. */
  readonly abortSignal?: AbortSignal;
  /** Told that it is ready, of each job, and of each failure. */
  readonly onProblem?: (problem: Problem) => void;
}

/** A job whose worker has been silent for this many ms goes to another. */
const LOCK_TIME = 10_000;

/** Writes jobs from the Redis at `url`, one at a time, until it is stopped. Start one for each core. */
export async function runWorker(url: string, options: WorkerOptions = {}): Promise<void> {
  const { abortSignal = new AbortController().signal, onProblem } = options;
  const build = buildOf(options);
  const connection = await connect(url, WORKER_NAME + build);
  const write = jobWriter(options);
  const say = (severity: Problem["severity"], code: string, message: string) =>
    onProblem?.({ severity, code, message });

  async function process({ data }: Job<JobData>): Promise<void> {
    if (data.build !== build)
      throw new UnrecoverableError(
        `A worker of the build ${build} refused a job of ${data.build}.`,
      );
    await write(data.job);
    say(
      "note",
      "job-written",
      `${data.job.batch}: ${count(data.job.tiles, "tile")} in ${data.job.out}`,
    );
  }

  const worker = new Worker(queueName(build), process, {
    connection,
    lockDuration: LOCK_TIME,
    stalledInterval: LOCK_TIME / 4,
    maxStalledCount: 5,
  });
  worker.on("failed", (job, error) =>
    say("warning", "job-failed", `${job?.name ?? "A job"} failed: ${error.message}`),
  );
  // BullMQ tries again by itself. The lost connection is told of once, below.
  worker.on("error", () => undefined);
  const warnOfLoss = () =>
    connection.once("reconnecting", () =>
      say("warning", "redis-lost", `Lost Redis at ${addressOf(url)}, and waiting for it.`),
    );
  warnOfLoss().on("ready", warnOfLoss);
  say("note", "worker-ready", `Waiting for jobs of the build ${build} at ${addressOf(url)}.`);

  if (!abortSignal.aborted) await once(abortSignal, "abort");
  await worker.close(connection.status !== "ready");
  connection.disconnect();
}
