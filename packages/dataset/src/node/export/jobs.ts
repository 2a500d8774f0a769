import type { Problem, TaskOptions } from "@tfm/core";
import type { Fate } from "@tfm/project/internal";
import type { TileRecord } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";
import type { Unit } from "../../plan.js";
import { isInPlace, readJournal } from "./journal.js";
import type { RecordingSource } from "./recording-source.js";

/** A unit of an export's work: JSON, for a thread or another machine. Treat its other keys as opaque. */
export interface ExportJob {
  /** The export's folder. Absolute. */
  readonly out: string;
  /** That of dataset.json. */
  readonly planHash: string;
  /** Unique within the export. */
  readonly name: string;
  /** How many it writes. */
  readonly tiles: number;
  /** @internal */
  readonly settings: TileSettings;
  /** @internal */
  readonly unit: Unit;
  /**
   * Set if an earlier tfm drew this unit wrongly, whose files then do not count as written.
   * @internal
   */
  readonly revision: number | undefined;
  /**
   * One for each of the unit's runs.
   * @internal
   */
  readonly sources: readonly RecordingSource[];
}

/** Has jobs written somewhere else, and ends when `isJobWritten` holds for all. */
export type JobDispatcher = (
  jobs: readonly ExportJob[],
  options: TaskOptions & { readonly onProblem: (problem: Problem) => void },
) => Promise<void>;

export interface UnitResult {
  readonly planHash: string;
  readonly revision: number | undefined;
  /** Those of the recordings as they were read. */
  readonly stamps: readonly string[];
  readonly tiles: readonly TileRecord[];
  readonly fates: readonly (readonly [number, Fate])[];
  /** One for each tile that could not be read. */
  readonly failures: readonly Problem[];
}

/** A job's result, if its files are whole and of this plan and these very recordings. */
export function resultOf(job: ExportJob): UnitResult | undefined {
  const { out, name, planHash, sources } = job;
  const journal = readJournal<UnitResult>(out, name);
  if (journal?.result.planHash !== planHash || !isInPlace(out, journal)) return undefined;
  if (journal.result.revision !== job.revision) return undefined;
  return sources.every(({ stamp }, i) => stamp === journal.result.stamps[i])
    ? journal.result
    : undefined;
}

/** Whether a job's files are in the export's folder. */
export const isJobWritten = (job: ExportJob): boolean => resultOf(job) !== undefined;
