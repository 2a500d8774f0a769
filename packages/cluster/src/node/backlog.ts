// BullMQ queues, retries and recovers the jobs. Whether one is done is read from the export's folder,
// which outlives Redis, so a Redis that has forgotten its jobs is simply given them again.
import { createHash } from "node:crypto";
import { checkStorage } from "@tfm/dataset/internal/node";
import { type ExportJob, isJobWritten } from "@tfm/dataset/node";
import { Queue } from "bullmq";
import type { Connection } from "./connect.js";
import { HANDED_BACK, type JobData, queueName, reachableKey } from "./protocol.js";

/** The most jobs in Redis at once, which bounds its memory, and the most that one call adds. */
const [MOST_QUEUED, MOST_ADDED] = [5000, 500];
/** In s, after the submitter's last look at the queue. */
const REACHABLE_FOR = 10;
const JOB_OPTIONS = {
  attempts: 4,
  backoff: { type: "exponential", delay: 500 },
  removeOnComplete: true,
  // In seconds. This only clears up after a submitter that never came back.
  removeOnFail: { age: 24 * 3600 },
};

/** The same for the same work, so that a second submitter adds nothing. */
const idOf = (job: ExportJob) =>
  `${job.name}-${createHash("sha256").update(JSON.stringify(job)).digest("hex").slice(0, 16)}`;

/** An export's jobs, on their way through a queue. */
export class Backlog {
  /** The name and cause of each job that has used up its tries. */
  readonly failures: string[] = [];
  writtenTiles = 0;
  #reachableKey: string | undefined;
  readonly #connection: Connection;
  readonly #build: string;
  readonly #onCutOff: (cause: string) => void;
  readonly #cutOffHosts = new Set<string>();
  readonly #queue: Queue<JobData>;
  /** The next is last. */
  readonly #unsent: ExportJob[];
  readonly #sent = new Map<string, ExportJob>();

  /** `onCutOff` is told once of each host that cannot see the storage. */
  constructor(
    connection: Connection,
    build: string,
    jobs: readonly ExportJob[],
    onCutOff: (cause: string) => void,
  ) {
    this.#connection = connection;
    this.#build = build;
    this.#onCutOff = onCutOff;
    this.#unsent = jobs.toReversed();
    this.#queue = new Queue<JobData>(queueName(build), {
      connection: connection.redis,
      defaultJobOptions: JOB_OPTIONS,
    });
    // A failure also rejects the call that met it.
    this.#queue.on("error", () => undefined);
  }

  get isDone(): boolean {
    return this.#unsent.length + this.#sent.size === 0;
  }

  /**
   * Settles the jobs that have left the queue, sends more, and says how many are in it. If it
   * throws, it can be called again.
   */
  async update(): Promise<number> {
    const { ask } = this.#connection;
    // In this order, so that a job that fails in between is in both, rather than in neither.
    const held = new Set(await ask(this.#queue.getRanges(["wait", "active", "delayed"], 0, -1)));
    const failed = new Set(await ask(this.#queue.getRanges(["failed"], 0, -1)));
    for (const [id, job] of this.#sent) {
      if (held.has(id)) continue;
      // The folder is looked at once a job, as it may be far away.
      if (isJobWritten(job)) this.writtenTiles += job.tiles;
      else await this.#takeBack(id, job, failed.has(id));
      this.#sent.delete(id);
    }
    if (this.#reachableKey)
      await ask(this.#connection.redis.set(this.#reachableKey, 1, "EX", REACHABLE_FOR));
    await this.#send(failed);
    return this.#sent.size;
  }

  /** A job that is not written is sent again, unless it is itself the cause. */
  async #takeBack(id: string, job: ExportJob, hasFailed: boolean): Promise<void> {
    const { ask } = this.#connection;
    const cause = hasFailed ? (await ask(this.#queue.getJob(id)))?.failedReason : undefined;
    // Whatever is left of it, as after an eviction, would make the new one a duplicate.
    await ask(this.#queue.remove(id));
    if (cause && !(await this.#isWorkersFault(cause, job)))
      this.failures.push(`${job.name} (${cause})`);
    else this.#unsent.push(job);
  }

  async #isWorkersFault(cause: string, job: ExportJob): Promise<boolean> {
    if (!cause.startsWith(HANDED_BACK)) return false;
    try {
      await checkStorage(job);
    } catch {
      return false;
    }
    const host = cause.slice(HANDED_BACK.length, cause.indexOf(":"));
    if (!this.#cutOffHosts.has(host)) this.#onCutOff(cause);
    this.#cutOffHosts.add(host);
    this.#reachableKey = reachableKey(this.#build, job);
    return true;
  }

  async #send(failed: ReadonlySet<string>): Promise<void> {
    const { ask } = this.#connection;
    const room = Math.min(MOST_QUEUED - this.#sent.size, MOST_ADDED, this.#unsent.length);
    if (room === 0) return;
    const next = new Map(this.#unsent.slice(-room).map((job) => [idOf(job), job]));
    // One that failed for an earlier submitter gets its tries anew.
    for (const id of next.keys()) if (failed.has(id)) await ask(this.#queue.remove(id));
    const entries = Array.from(next, ([jobId, job]) => ({
      name: job.name,
      data: { build: this.#build, job },
      opts: { jobId },
    }));
    await ask(this.#queue.addBulk(entries.reverse()));
    this.#unsent.length -= room;
    for (const [id, job] of next) this.#sent.set(id, job);
  }

  close(): Promise<void> {
    return this.#queue.close();
  }
}
