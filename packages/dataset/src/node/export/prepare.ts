// What every way of exporting starts with: the plan, its folder, and its jobs.
import { resolve } from "node:path";
import type { Problem } from "@tfm/core";
import { pathsAsGiven, withFileAsGiven } from "@tfm/project/internal/node";
import { revisionOf } from "../../revision.js";
import { claimFolder } from "./claim-folder.js";
import type { ExportJob } from "./jobs.js";
import { makePlan } from "./make-plan.js";
import { checkExportOptions, type ExportOptions } from "./options.js";

/** `isAlone`: no other process is writing the export, so what lies aside is left over. */
export async function prepareExport(
  paths: string | readonly string[],
  out: string,
  options: ExportOptions,
  isAlone: boolean,
) {
  checkExportOptions(options);
  const asGiven = pathsAsGiven(paths);
  const problems: Problem[] = [];
  function report(found: readonly Problem[]): void {
    for (const problem of found) {
      problems.push(withFileAsGiven(problem, asGiven));
      options.onProblem?.(problems.at(-1)!);
    }
  }

  const early: Problem[] = [];
  const { plan, project, sources, labelRoot } = await makePlan(paths, options, early).finally(() =>
    report(early),
  );
  const planHash = claimFolder(out, plan, { overwrite: options.overwrite ?? false, isAlone });
  const jobs = plan.units.map((unit): ExportJob => ({
    out: resolve(out),
    planHash,
    settings: plan.settings,
    name: `unit-${unit.split}-${unit.number}`,
    tiles: unit.runs.reduce((sum, run) => sum + run.tiles.length, 0),
    unit,
    revision: revisionOf(unit, project, plan.settings.tiling),
    sources: unit.runs.map(({ recording }) => sources[recording]!),
  }));
  return { plan, planHash, sources, labelRoot, jobs, problems, report };
}
