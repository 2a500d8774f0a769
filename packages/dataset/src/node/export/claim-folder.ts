import { existsSync, lstatSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { type Problem, TfmError } from "@tfm/core";
import type { Project } from "@tfm/project/internal";
import { EXPORT_STATE } from "@tfm/project/internal/node";
import { DATASET_VERSION } from "../../description.js";
import type { ExportRecord } from "../../export-record.js";
import type { Plan } from "../../plan.js";
import { withoutRowDetails } from "../../row-details.js";
import { adoptJournals } from "./first-release.js";
import { hashOf } from "./hash.js";
import type { ExportJob, UnitResult } from "./jobs.js";
import {
  asideFolder,
  journalFolder,
  listBatches,
  readJournal,
  removeBatch,
  withFileErrors,
  wouldOverwrite,
  writeState,
} from "./journal.js";
import { recordPath } from "./record.js";
import { removeTrainerCaches } from "./trainer-caches.js";

/** Written last, as they tell a reader that the export is whole. */
export const SET_FILES = {
  lost: "lost.jsonl",
  page: "index.html",
  manifest: "manifest.jsonl",
  description: "dataset.json",
} as const;

/** How recordings are decoded, where the plan would not show it. */
const READING = ["variable", "sampleRateVariable", "dataType", "signalFormat"];

/** A hash for each part of a plan, so that a change can be named. */
export function partHashes(
  { settings, recordings, regions, units, ...choices }: Plan,
  options: ExportRecord["options"],
): Record<string, string> {
  const reading = READING.map((name) => options[name]);
  return {
    ...Object.fromEntries(
      Object.entries({ formatVersion: DATASET_VERSION, ...settings, ...choices }).map(
        ([name, value]) => [name, hashOf([value])],
      ),
    ),
    recordings: hashOf(
      recordings.map(({ name, sampleRate, duration }) => [name, sampleRate, duration]),
    ),
    labels: hashOf(regions),
    tiles: hashOf(withoutRowDetails(units)),
    ...(reading.some((value) => value !== undefined) && { reading: hashOf([reading]) }),
  };
}

const planPath = (out: string) => join(out, EXPORT_STATE, "plan.json");

export const storedPlanHash = (out: string): string => hashOf([storedHashes(planPath(out)) ?? {}]);

function storedHashes(path: string): Record<string, unknown> | undefined {
  if (!lstatSync(path, { throwIfNoEntry: false })) return undefined;
  try {
    return { ...(JSON.parse(readFileSync(path, "utf8")) as object) };
  } catch {
    return {};
  }
}

/** The first release left these out of its hashes, so its exports cannot be said to differ in them. */
const UNHASHED_AT_FIRST = ["channel", "reading"];

function refuseChanges(changed: readonly string[], out: string): never {
  const named = changed.filter((name) => name !== "tiles");
  const causes = named.length > 0 ? named : ["labels or tiles"];
  const message = `This folder holds an export with other inputs or settings (${causes.join(", ")}). Add --update to bring it up to date and keep its splits, or --overwrite to replace it, or choose another folder.`;
  throw new TfmError("export-changed", message, { file: out });
}

function checkSetFiles(out: string): void {
  const own = readJournal(out, "set")?.files ?? {};
  const inTheWay = Object.values(SET_FILES).find(
    (name) => !(name in own) && lstatSync(join(out, name), { throwIfNoEntry: false }),
  );
  if (inTheWay) throw wouldOverwrite(join(out, inTheWay));
}

const tileIdsOf = ({ unit }: ExportJob) =>
  unit.runs.flatMap(({ tiles }) => tiles.map(({ id }) => id));

/** The batches that no job will replace: those of no unit, or with a tile that is now another's. */
function outdatedBatches(out: string, jobs: readonly ExportJob[]): string[] {
  const names = new Set(jobs.map(({ name }) => name));
  const homes = new Map(jobs.flatMap((job) => tileIdsOf(job).map((id) => [id, job.name] as const)));
  const hasLeft = (name: string) =>
    readJournal<UnitResult>(out, name)?.result.tiles.some(
      ({ id }) => (homes.get(id) ?? name) !== name,
    );
  return listBatches(out).filter((name) => !names.has(name) || hasLeft(name));
}

export interface Claim {
  readonly hashes: Readonly<Record<string, string>>;
  readonly record: ExportRecord;
  readonly jobs: readonly ExportJob[];
  readonly project: Project;
  /** What to do about another plan's export. */
  readonly onChange: "refuse" | "overwrite" | "update";
  /** No other process is writing the export, so what lies aside is left over. */
  readonly isAlone: boolean;
}

/** Makes `out` this plan's folder, unless it holds another's export or files in the way. */
export function claimFolder(out: string, claim: Claim): Problem[] {
  const { hashes, record, jobs, project, onChange, isAlone } = claim;
  const keepRecord = () => writeState(out, recordPath(out), `${JSON.stringify(record)}\n`);
  const keepHashes = () => writeState(out, planPath(out), `${JSON.stringify(hashes, null, 2)}\n`);
  return withFileErrors(out, () => {
    const stored = storedHashes(planPath(out));
    const isFirstRelease = stored !== undefined && !existsSync(recordPath(out));
    const changed = Object.keys({ ...hashes, ...stored }).filter(
      (name) =>
        stored &&
        stored[name] !== hashes[name] &&
        !(isFirstRelease && UNHASHED_AT_FIRST.includes(name)),
    );
    if (changed.length > 0 && onChange === "refuse") refuseChanges(changed, out);
    checkSetFiles(out);
    mkdirSync(journalFolder(out), { recursive: true });
    if (isAlone) rmSync(asideFolder(out), { recursive: true, force: true });
    if (changed.length === 0) {
      if (isFirstRelease && onChange !== "overwrite")
        adoptJournals(jobs, hashOf([stored]), project);
      keepHashes();
      keepRecord();
      return [];
    }
    // First, so that an update which is killed from here on plans the same again.
    keepRecord();
    const notes = removeTrainerCaches(out);
    for (const name of onChange === "update" ? outdatedBatches(out, jobs) : listBatches(out))
      removeBatch(out, name);
    keepHashes();
    return notes;
  });
}
