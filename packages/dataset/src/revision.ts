import type { Tiling } from "@tfm/project";
import { bandOf, type Project, unpaddedPart } from "@tfm/project/internal";
import type { Run, Unit } from "./plan.js";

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

/**
 * The first release let masks mark padding. Only the units that this could touch get a revision, so
 * that an export of that release keeps all its other tiles when it is run again.
 */
export const revisionOf = (unit: Unit, project: Project, tiling: Tiling): number | undefined =>
  unit.runs.some((run) => reachesPadding(run, project, tiling)) ? 1 : undefined;
