import { rmSync } from "node:fs";
import { type Problem, quote, TfmError } from "@tfm/core";
import { checkIsOptions } from "@tfm/core/internal";
import type { DatasetDescription } from "../../description.js";
import { failureProblems, finishExport } from "./finish.js";
import { withFolderLock } from "./folder-lock.js";
import { type ExportJob, type JobDispatcher, resultOf, type UnitResult } from "./jobs.js";
import { asideFolder, removeBatch } from "./journal.js";
import type { ExportOptions } from "./options.js";
import { prepareExport } from "./prepare.js";
import { type RunJobs, withThreads } from "./run-jobs.js";
import { drawSamples } from "./samples.js";
import { checkSameBuild, checkShardsDone, forgetShards, recordShard } from "./shard-state.js";
import { pathBelow } from "./stored-names.js";

/** What an export holds, and what went wrong on the way. */
export interface ExportResult {
  /** The content of dataset.json. */
  readonly dataset: DatasetDescription;
  /** Tiles that an earlier run had already written. */
  readonly resumedTiles: number;
  /** An error among them means that a file, a row or a tile is missing from the set. */
  readonly problems: readonly Problem[];
}

/** Where an export's tiles are written, if not by this process's threads. */
export interface DelegateOptions {
  /** They have been written by `exportShard`, and only what spans the set is left to write. */
  readonly finish?: boolean;
  /** Has them written elsewhere, as `queueDispatcher` of @tfm/cluster does. */
  readonly dispatcher?: JobDispatcher;
}

/** The results that are there already. A job with a tile that could not be read is tried again. */
function resultsSoFar(jobs: readonly ExportJob[]): (UnitResult | undefined)[] {
  return jobs.map((job) => {
    const result = resultOf(job);
    if (!result?.failures.length) return result;
    removeBatch(job.out, job.name);
    return undefined;
  });
}

const tilesOf = (jobs: readonly ExportJob[]) => jobs.reduce((sum, job) => sum + job.tiles, 0);

/**
 * Writes a training set of the labelled recordings at `paths` into the folder `out`. Called again
 * after any interruption, it goes on where it stopped and ends with the same bytes.
 */
export async function exportDataset(
  paths: string | readonly string[],
  out: string,
  options: ExportOptions & DelegateOptions = {},
): Promise<ExportResult> {
  checkIsOptions("exportDataset", options);
  const role = options.finish && !options.overwrite && !options.update ? "finish" : "whole";
  const threads = options.finish === true || options.dispatcher ? { ...options, jobs: 1 } : options;
  return withThreads(paths, threads, (runJobs) =>
    withFolderLock(out, role, options, () => writeDataset(paths, out, options, runJobs)),
  );
}

async function writeDataset(
  paths: string | readonly string[],
  out: string,
  { finish, dispatcher, ...options }: ExportOptions & DelegateOptions,
  runJobs: RunJobs,
): Promise<ExportResult> {
  if (finish) checkSameBuild(out);
  const isAlone = !finish && !dispatcher;
  const { plan, planHash, sources, labelRoot, jobs, problems, report } = await prepareExport(
    paths,
    out,
    options,
    isAlone,
  );
  if (finish) checkShardsDone(out, jobs);
  const results = finish ? jobs.map(resultOf) : resultsSoFar(jobs);
  const open = jobs.filter((_, i) => !finish && !results[i]);
  const clearAside = () =>
    rmSync(asideFolder(out), { recursive: true, force: true, maxRetries: 3 });
  try {
    if (open.length > 0) removeBatch(out, "set");
    const { abortSignal, onProgress } = options;
    const sampling = drawSamples(plan, sources, options);
    // If the jobs fail first, its own failure must not go unhandled.
    sampling.catch(() => undefined);
    await (dispatcher
      ? dispatcher(open, { abortSignal, onProgress, onProblem: (problem) => report([problem]) })
      : runJobs(open));
    const { dataset, problems: late } = finishExport(
      out,
      plan,
      planHash,
      jobs.map((job, i) => results[i] ?? resultOf(job)),
      await sampling,
      options,
    );
    report(
      late.map((problem) => ({
        ...problem,
        file: problem.file && pathBelow(labelRoot, problem.file),
      })),
    );
    forgetShards(out);
    clearAside();
    return { dataset, resumedTiles: tilesOf(jobs) - tilesOf(open), problems };
  } catch (error) {
    if (isAlone) clearAside();
    throw error;
  }
}

/**
 * Writes one of `count` parts of an export, `index` counted from 0. Parts need only the same
 * inputs, options and folder. `exportDataset` with `finish` then completes the set.
 */
export async function exportShard(
  paths: string | readonly string[],
  out: string,
  {
    shard,
    ...options
  }: ExportOptions & { readonly shard: readonly [index: number, count: number] },
): Promise<{ readonly tiles: number; readonly problems: readonly Problem[] }> {
  const [index, shards] = shard;
  if (!shard.every(Number.isInteger) || index < 0 || index >= shards) {
    throw new TfmError(
      "invalid-option",
      `The shard is ${quote(index)} of ${quote(shards)}, but shards count from 0 to one less than their number.`,
    );
  }
  if (options.overwrite)
    throw new TfmError(
      "invalid-option",
      "A shard cannot overwrite, as others may be writing. Remove the old export first.",
    );
  return withThreads(paths, options, (runJobs) =>
    withFolderLock(out, "shard", options, () => writeShard(paths, out, shard, options, runJobs)),
  );
}

async function writeShard(
  paths: string | readonly string[],
  out: string,
  [index, shards]: readonly [number, number],
  options: ExportOptions,
  runJobs: RunJobs,
) {
  checkSameBuild(out);
  const { jobs, problems, report } = await prepareExport(paths, out, options, false);
  const own = jobs.filter((_, i) => i % shards === index);
  const results = resultsSoFar(own);
  const open = own.filter((_, i) => !results[i]);
  if (open.length > 0) {
    removeBatch(out, "set");
    recordShard(out, shards);
  }
  await runJobs(open);
  report(failureProblems(own.flatMap((job) => resultOf(job) ?? [])));
  return { tiles: tilesOf(own), problems };
}
