// What shards leave in an export's folder for each other, until it is finished.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { count, listOf, TfmError } from "@tfm/core";
import { EXPORT_STATE } from "@tfm/project/internal/node";
import { codeFingerprint } from "./code-fingerprint.js";
import { type ExportJob, resultOf } from "./jobs.js";
import { withFileErrors } from "./journal.js";

const countPath = (out: string) => join(out, EXPORT_STATE, "shards");
/** An empty file for each build, so that two which start at once are both on record. */
const buildsFolder = (out: string) => join(out, EXPORT_STATE, "builds");

export function recordShard(out: string, shards: number): void {
  withFileErrors(out, () => {
    writeFileSync(countPath(out), String(shards));
    mkdirSync(buildsFolder(out), { recursive: true });
    writeFileSync(join(buildsFolder(out), codeFingerprint()), "");
  });
}

export function forgetShards(out: string): void {
  for (const path of [countPath(out), buildsFolder(out)])
    rmSync(path, { recursive: true, force: true });
}

/** Plugins need no check here: a job that another plugin drew does not count as written. */
export function checkSameBuild(out: string): void {
  if (!existsSync(buildsFolder(out))) return;
  const own = codeFingerprint();
  const builds = withFileErrors(out, () => readdirSync(buildsFolder(out)));
  const others = builds.filter((build) => build !== own && !build.startsWith("."));
  if (others.length === 0) return;
  throw new TfmError(
    "build-differs",
    `Shards of another build of tfm have written here: ${listOf(others)}, and this is "${own}". Install the same tfm in the same way on every machine. To keep tiles of both builds, run the command without --shard and --finish.`,
    { file: out },
  );
}

/** Ascending numbers as Slurm's --array takes them, such as 1,4-7. */
function rangesOf(numbers: readonly number[]): string {
  const firsts = numbers.filter((number, i) => numbers[i - 1] !== number - 1);
  const lasts = numbers.filter((number, i) => numbers[i + 1] !== number + 1);
  return firsts.map((first, i) => (first === lasts[i] ? first : `${first}-${lasts[i]!}`)).join();
}

export function checkShardsDone(out: string, jobs: readonly ExportJob[]): void {
  const missing = [...jobs.keys()].filter((index) => !resultOf(jobs[index]!));
  if (missing.length === 0) return;
  let shards = NaN;
  try {
    shards = Number(readFileSync(countPath(out), "utf8"));
  } catch {
    // No shard has started.
  }
  const unfinished = [...new Set(missing.map((index) => index % shards))].sort((a, b) => a - b);
  const which =
    shards > 0
      ? `${count(unfinished.length, "shard")} of ${shards} missing or unfinished: ${rangesOf(unfinished)}`
      : "no shard has run";
  throw new TfmError(
    "shards-missing",
    `The export cannot be finished: ${which}. Run each with --shard I/N, or all that is left by leaving --finish out.`,
    { file: out },
  );
}
