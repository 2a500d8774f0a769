import type { Problem, TaskOptions } from "@tfm/core";
import type { Fate } from "@tfm/project/internal";
import type { TileRecord } from "../../dataset-format.js";
import type { TileSettings } from "../../description.js";
import type { Unit } from "../../plan.js";
import { isInPlace, readJournal } from "./journal.js";
import type { RecordingSource } from "./recording-source.js";
import { regionIdsOf } from "./unit-key.js";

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
   * Of all that shapes its files.
   * @internal
   */
  readonly key: string;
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
  /** That of the job which wrote it. */
  readonly key: string;
  readonly tiles: readonly TileRecord[];
  /** In a journal, by the regions' positions in the unit. From `resultOf`, by their ids. */
  readonly fates: readonly (readonly [number, Fate])[];
  /** One for each tile that could not be read. */
  readonly failures: readonly Problem[];
  /** The regions in which `tighten` found no sound, numbered as in `fates`. */
  readonly untightened?: readonly number[];
  /** Of each class in turn. Absent in the journals of earlier versions. */
  readonly pixels?: readonly number[];
}

function renumbered(result: UnitResult, numberOf: (region: number) => number): UnitResult {
  return {
    ...result,
    fates: result.fates.map(([region, fate]) => [numberOf(region), fate]),
    untightened: result.untightened?.map(numberOf),
  };
}

/** A result with the regions' positions in its unit, in place of their ids. */
export function forJournal(unit: Unit, result: UnitResult): UnitResult {
  const positions = new Map(regionIdsOf(unit).map((id, position) => [id, position]));
  return renumbered(result, (id) => positions.get(id)!);
}

/** A job's result, if its files are whole and were drawn from the same inputs. */
export function resultOf(job: ExportJob): UnitResult | undefined {
  // Not in the signature, as the published types leave the internal keys out.
  const { out, name, key, unit } = job;
  const journal = readJournal<UnitResult>(out, name);
  if (journal?.result.key !== key || !isInPlace(out, journal)) return undefined;
  const ids = regionIdsOf(unit);
  return renumbered(journal.result, (position) => ids[position]!);
}

/** Whether a job's files are in the export's folder. */
export const isJobWritten = (job: ExportJob): boolean => resultOf(job) !== undefined;
