import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import type { ExportJob, ExportOptions } from "@tfm/datastore/node";
import manifest from "../../package.json" with { type: "json" };

/** What the submitter and every worker must agree on. */
export interface ClusterOptions {
  /** From `loadPlugins`. Each machine loads its own: no code crosses the queue. */
  readonly registry?: ExportOptions["registry"];
}

/** What a job carries. */
export interface JobData {
  readonly build: string;
  readonly job: ExportJob;
}

/** tfm's version, and a hash of its plugins' files. Only equal builds are sure to write equal bytes. */
export function buildOf({ registry }: ClusterOptions): string {
  const hashOf = (content: string | Uint8Array) =>
    createHash("sha256").update(content).digest("hex");
  const plugins = (registry?.recipe?.paths ?? []).map((path) => hashOf(readFileSync(path))).sort();
  return `${manifest.version}-${plugins.length > 0 ? hashOf(plugins.join()).slice(0, 12) : "plain"}`;
}

/** A queue for each build, so that a stray worker neither takes nor spoils another's jobs. */
export const queueName = (build: string): string => `tfm-${build}`;

/** Each worker has a connection of this name followed by its build. */
export const WORKER_NAME = "tfm-worker-";
