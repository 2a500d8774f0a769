// What a submitter and its workers agree on.
import type { ExportJob, ExportOptions } from "@tfm/dataset/node";

/** Options of both ends of a queue. */
export interface ClusterOptions {
  /** From `loadPlugins`. Each machine loads its own: no code crosses the queue. */
  readonly registry?: ExportOptions["registry"];
}

/** What a job carries. */
export interface JobData {
  readonly build: string;
  readonly job: ExportJob;
}

/** A queue for each build, so that a stray worker neither takes nor spoils another's jobs. */
export const queueName = (build: string): string => `tfm-${build}`;

/** Each worker has a connection of this name followed by its build. */
export const WORKER_NAME = "tfm-worker-";

/**
 * Starts the cause of a job that a worker could not begin, for want of its files. Only the submitter
 * can tell whether they are gone, or the worker is cut off from them.
 */
export const HANDED_BACK = "Handed back by ";

/** A key that is there while a submitter sees files which a worker has missed. */
export const reachableKey = (build: string, { planHash, out }: ExportJob): string =>
  `${queueName(build)}-reachable-${planHash}-${out}`;
