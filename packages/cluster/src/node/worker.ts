import { once } from "node:events";
import { hostname } from "node:os";
import { count, type Problem, TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import { type ExportJob, jobWriter } from "@tfm/dataset/node";
import { type Job, UnrecoverableError, Worker } from "bullmq";
import { buildOf } from "./build.js";
import { connect } from "./connect.js";
import {
  type ClusterOptions,
  type JobData,
  HANDED_BACK,
  queueName,
  reachableKey,
  WORKER_NAME,
} from "./protocol.js";

/** How a worker is run. */
export interface WorkerOptions extends ClusterOptions {
  /** Threads, each with a job of its own. By default one a core. */
  readonly jobs?: number;
  /** Stops it, once the jobs in hand are written. */
  readonly abortSignal?: AbortSignal;
  /** Told that it is ready, of each job, and of each failure. */
  readonly onProblem?: (problem: Problem) => void;
}

/** A job whose worker has been silent for this many ms goes to another. */
const LOCK_TIME = 10_000;
/** In ms. Longer than a submitter waits, so that one with no other worker gives up. */
const REST = 30_000;

/** Writes jobs from the Redis at `url` until it is stopped. */
export async function runWorker(url: string, options: WorkerOptions = {}): Promise<void> {
  refuseMisspelt("runWorker", ["jobs", "registry", "abortSignal", "onProblem"], options);
  const { abortSignal = new AbortController().signal, onProblem } = options;
  const writer = jobWriter(options);
  const build = buildOf(options);
  const { redis, address, ask } = await connect(url, WORKER_NAME + build);
  const say = (severity: Problem["severity"], code: string, message: string) =>
    onProblem?.({ severity, code, message });

  let waking: NodeJS.Timeout | undefined;
  async function wake(): Promise<void> {
    await redis.client("SETNAME", WORKER_NAME + build).catch(() => undefined);
    waking = undefined;
    await worker.resume();
  }

  /** Leaves the jobs to others, and under another name, so that no submitter counts on it. */
  async function rest(): Promise<void> {
    if (waking) return;
    waking = setTimeout(() => void wake(), REST);
    await worker.pause(true);
    await redis.client("SETNAME", "tfm-resting").catch(() => undefined);
    const message = `${hostname()} cannot use storage that the submitter can, and takes no job for ${REST / 1000} s.`;
    say("warning", "worker-paused", message);
  }

  async function write(job: ExportJob): Promise<void> {
    try {
      await writer.write(job);
    } catch (error) {
      if (!(error instanceof TfmError && error.code === "export-changed"))
        throw new Error(`${(error as Error).message} On ${hostname()}`, { cause: error });
      // A job that nobody waits for, as of a deleted export, is no reason to pause.
      if (await redis.exists(reachableKey(build, job))) await rest();
      throw new UnrecoverableError(`${HANDED_BACK}${hostname()}: ${error.message}`);
    }
  }

  async function process({ data }: Job<Partial<JobData>>): Promise<void> {
    // Redis has evicted its data. The submitter sends it again, as it is not written.
    if (!data.job) return;
    if (data.build !== build) {
      throw new UnrecoverableError(`A worker of ${build} refused a job of ${data.build}.`);
    }
    const { name, tiles, out } = data.job;
    await write(data.job);
    say("note", "job-written", `${name}: ${count(tiles, "tile")} in ${out}`);
  }

  const worker = new Worker(queueName(build), process, {
    connection: redis,
    concurrency: writer.concurrency,
    lockDuration: LOCK_TIME,
    stalledInterval: LOCK_TIME / 4,
    maxStalledCount: 5,
  });
  worker.on("failed", (job, error) =>
    say("warning", "job-failed", `${job?.name ?? "A job"} failed: ${error.message}`),
  );
  // BullMQ tries again by itself, so each kind of refusal is told of once, and a lost connection below.
  const refusals = new Set<string>();
  worker.on("error", ({ name, message }) => {
    if (name !== "ReplyError" || refusals.has(message)) return;
    refusals.add(message);
    say("warning", "redis-refused", `Redis at ${address} refused a call: ${message}`);
  });
  const warnOfLoss = () =>
    redis.once("reconnecting", () =>
      say("warning", "redis-lost", `Lost Redis at ${address}, and waiting for it.`),
    );
  warnOfLoss().on("ready", warnOfLoss);

  try {
    await ask(worker.waitUntilReady());
    const threads = count(writer.concurrency, "thread");
    say("note", "worker-ready", `Waiting at ${address} with ${threads} for jobs of ${build}.`);
    if (!abortSignal.aborted) await once(abortSignal, "abort");
  } finally {
    await worker.close(redis.status !== "ready");
    clearTimeout(waking);
    redis.disconnect();
    await writer.close();
  }
}
