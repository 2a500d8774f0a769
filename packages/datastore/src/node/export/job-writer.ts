import { TfmError } from "@tfm/core";
import { storedPlanHash } from "./claim-folder.js";
import { type ExportJob, isJobWritten } from "./jobs.js";
import type { ExportOptions } from "./options.js";
import { unitWriter } from "./write-unit.js";

/** A function that writes jobs of any export, one at a time. A job that is already written is passed over. */
export function jobWriter(
  options: Pick<ExportOptions, "registry"> = {},
): (job: ExportJob) => Promise<void> {
  let last: { planHash: string; write: (job: ExportJob) => Promise<void> } | undefined;
  return async (job) => {
    // A job may write only where its own export has been planned.
    if (storedPlanHash(job.out) !== job.planHash) {
      throw new TfmError(
        "export-changed",
        "This job's export is not here. Every machine must see the same storage under the same paths.",
        { file: job.out },
      );
    }
    if (isJobWritten(job)) return;
    if (last?.planHash !== job.planHash)
      last = {
        planHash: job.planHash,
        write: unitWriter(job.settings, () => undefined, options.registry),
      };
    await last.write(job);
  };
}
