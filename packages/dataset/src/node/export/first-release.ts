// An export of the first release, run again: its journals vouch for a whole plan, and not for a unit.
import type { Tiling } from "@tfm/project";
import { bandOf, type Project, unpaddedPart } from "@tfm/project/internal";
import type { Run } from "../../plan.js";
import { type ExportJob, forJournal, type UnitResult } from "./jobs.js";
import { readJournal, writeJournal } from "./journal.js";

/** Its `fates` go by the regions' ids in the plan. */
interface FirstResult extends Omit<UnitResult, "key"> {
  readonly planHash?: string;
  readonly stamps: readonly string[];
}

/** That release let masks mark padding. */
function reachesPadding(
  { recording, samples, regions }: Run,
  { recordings }: Project,
  tiling: Tiling,
): boolean {
  const { sampleRate = tiling.sampleRate, complex } = recordings[recording]!;
  const signal = { length: samples[1] - samples[0], sampleRate, complex };
  const unpadded = unpaddedPart({ samples, signal }, tiling);
  const wholeBand = bandOf(tiling);
  return regions.some(({ time, frequency }) => {
    const [low, high] = frequency ?? wholeBand;
    return (
      time[1] > unpadded.time[1] || low < unpadded.frequency[0] || high > unpadded.frequency[1]
    );
  });
}

/** Gives a key to each journal of the plan `planHash` whose files this tfm would write alike. */
export function adoptJournals(
  jobs: readonly ExportJob[],
  planHash: string,
  project: Project,
): void {
  for (const { out, name, key, unit, sources, settings } of jobs) {
    const journal = readJournal<FirstResult>(out, name);
    if (journal?.result.planHash !== planHash) continue;
    const { stamps, tiles, fates, failures } = journal.result;
    // That release did not note how a recording was read.
    const isSame = sources.every(
      ({ stamp, options: { variable, dataType } }, i) =>
        stamp === stamps[i] && (variable ?? dataType) === undefined,
    );
    // That release also listed the classes of slivers.
    if (
      !isSame ||
      settings.minVisible > 0 ||
      unit.runs.some((run) => reachesPadding(run, project, settings.tiling))
    )
      continue;
    const result = forJournal(unit, { key, tiles, fates, failures });
    writeJournal(out, name, { files: journal.files, result });
  }
}
