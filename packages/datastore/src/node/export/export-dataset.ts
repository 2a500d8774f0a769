import { rmSync } from "node:fs";
import { resolve } from "node:path";
import type { Problem } from "@tfm/core";
import type { DatasetDescription } from "../../dataset/description.js";
import { spelledAs } from "../as-given.js";
import { claimFolder, removeBatch } from "./claim-folder.js";
import { finishExport } from "./finish.js";
import { asideFolder, isInPlace, readJournal } from "./journal.js";
import { makePlan } from "./make-plan.js";
import { checkExportOptions, type ExportOptions } from "./options.js";
import { runJobs } from "./threads.js";
import type { Job, UnitResult } from "./write-unit.js";

/** What an export holds, and what went wrong on the way. */
export interface ExportResult {
  /** The content of dataset.json. */
  readonly dataset: DatasetDescription;
  /** Tiles that an earlier run had already written. */
  readonly resumedTiles: number;
  /** An error among them means that a file, a row or a tile is missing from the set. */
  readonly problems: readonly Problem[];
}

/** A unit is done if its files are whole, none of its tiles failed, and its recordings are unchanged. */
function finishedTiles(out: string, { batch, sources }: Job): number | undefined {
  const journal = readJournal<UnitResult>(out, batch);
  if (!journal || journal.result.failures.length > 0 || !isInPlace(out, journal)) return undefined;
  return sources.every(({ stamp }, i) => stamp === journal.result.stamps[i])
    ? journal.result.tiles.length
    : undefined;
}

/**
 * Writes a training set of the labelled recordings at `paths` into the folder `out`. Called again
 * after any interruption, it goes on where it stopped and ends with the same bytes.
 */
export async function exportDataset(
  paths: string | readonly string[],
  out: string,
  options: ExportOptions = {},
): Promise<ExportResult> {
  checkExportOptions(options);
  const spell = spelledAs(paths);
  const problems: Problem[] = [];
  function report(found: readonly Problem[]): void {
    for (const problem of found) {
      problems.push(
        problem.file === undefined ? problem : { ...problem, file: spell(problem.file) },
      );
      options.onProblem?.(problems.at(-1)!);
    }
  }

  const early: Problem[] = [];
  const { plan, sources, labelRoot } = await makePlan(paths, options, early).finally(() =>
    report(early),
  );
  const planHash = claimFolder(out, plan, options.overwrite ?? false);
  const jobs = plan.units.map((unit): Job => ({
    batch: `unit-${unit.split}-${unit.number}`,
    unit,
    sources: unit.runs.map(({ recording }) => sources[recording]!),
  }));
  const finished = jobs.map((job) => finishedTiles(out, job));
  const open = jobs.filter((_, i) => finished[i] === undefined);
  try {
    if (open.length > 0) removeBatch(out, "set");
    await runJobs(open, { out, settings: plan.settings }, options);
    const results = jobs.map(({ batch }) => readJournal<UnitResult>(out, batch)?.result);
    const { dataset, problems: late } = await finishExport(
      out,
      plan,
      planHash,
      results,
      sources,
      options,
    );
    report(
      late.map((problem) => ({
        ...problem,
        file: problem.file && resolve(labelRoot, problem.file),
      })),
    );
    return {
      dataset,
      resumedTiles: finished.reduce<number>((sum, tiles) => sum + (tiles ?? 0), 0),
      problems,
    };
  } finally {
    rmSync(asideFolder(out), { recursive: true, force: true });
  }
}
