// Each recording's id stem, group and split, with regard to the export that was there before.
import { count, listOf, type Problem, quote } from "@tfm/core";
import type { DatasetRecording } from "../../description.js";
import type { KnownRecording } from "../../export-record.js";
import { type Identity, type Lineage, traceLineage } from "../../lineage.js";
import type { TiledTrack } from "../../planned-tiles.js";
import { checkMoves, splitRecordings, type Splitting } from "../../split-recordings.js";
import { idStems } from "../../tile-ids.js";
import type { Basis } from "./basis.js";
import { copiesAmong, copyProblems, findDigests } from "./fingerprints.js";
import { readGivenSplits } from "./given-splits.js";
import type { Inputs } from "./open-inputs.js";

const NO_LINEAGE: Lineage = { formers: [], gone: [] };

/** Each list has an item for each of the project's recordings. */
export interface Identities {
  readonly present: readonly Identity[];
  readonly lineage: Lineage;
  readonly stems: readonly string[];
}

export async function identifyRecordings(
  { project, sources, fingerprints }: Inputs,
  { options, earlier, isUpdate }: Basis,
): Promise<Identities> {
  const digests = await findDigests(sources, fingerprints, earlier?.recordings ?? [], options);
  const present = project.recordings.map(({ length, sampleRate }, i) => ({
    name: sources[i]!.name,
    duration: length / sampleRate!,
    fingerprint: fingerprints[i],
    digest: digests[i],
  }));
  const lineage = earlier ? traceLineage(earlier.recordings, present, isUpdate) : NO_LINEAGE;
  const kept = isUpdate ? lineage.formers.map((former) => former?.stem) : [];
  return {
    present,
    lineage,
    stems: idStems(
      present.map(({ name }) => name),
      kept,
    ),
  };
}

function changeNotes(
  recordings: readonly DatasetRecording[],
  { formers, gone }: Lineage,
  earlier: readonly KnownRecording[],
): Problem[] {
  const added = recordings.filter((_, i) => !formers[i] || formers[i].isGone);
  const removed =
    earlier.filter(({ isGone }) => !isGone).length - (recordings.length - added.length);
  const problems: Problem[] = [];
  if (added.length > 0) {
    const message = `Added ${count(added.length, "recording")}: ${listOf(added, ({ name, split }) => `${quote(name)} to ${split}`)}.`;
    problems.push({ severity: "note", code: "recordings-added", message });
  }
  if (removed > 0) {
    const isMost = removed > recordings.length - added.length;
    const names = listOf(gone.slice(0, removed).map(({ name }) => name));
    const advice = isMost
      ? " --update takes all the inputs, not just the new ones: name them, and these come back to their splits."
      : "";
    const message = `Removed the tiles of ${count(removed, "recording")} that the inputs no longer have: ${names}.${advice}`;
    problems.push({ severity: isMost ? "warning" : "note", code: "recordings-removed", message });
  }
  return problems;
}

/** The recordings for dataset.json and for the record, and the shares, with any split that --splits adds. */
export async function planRecordings(
  { project, sources }: Inputs,
  { present, lineage, stems }: Identities,
  tiled: readonly TiledTrack[],
  choices: Splitting,
  { options, earlier, isUpdate }: Basis,
  problems: Problem[],
) {
  const copies = copiesAmong(present);
  problems.push(...copyProblems(copies, sources));
  const given =
    options.splits === undefined ? undefined : await readGivenSplits(options.splits, present);
  const added = [...(given?.names ?? [])].filter((name) => !(name in choices.split));
  const split = { ...choices.split, ...Object.fromEntries(added.map((name) => [name, 0])) };
  const constraints = {
    copies,
    given: given?.splitOf ?? (() => undefined),
    lineage: isUpdate ? lineage : NO_LINEAGE,
  };
  const names = present.map(({ name }) => name);
  const recordings = splitRecordings(
    project,
    names,
    tiled,
    { ...choices, split, ...constraints },
    problems,
  );
  problems.push(...(given?.problems() ?? []));
  if (isUpdate) problems.push(...changeNotes(recordings, lineage, earlier!.recordings));
  const remedy = isUpdate
    ? "--splits says so, or their group has joined another."
    : "--update keeps every split.";
  if (isUpdate || options.overwrite) problems.push(...checkMoves(recordings, lineage, remedy));

  const known = recordings.map(({ group, split: own, blocks }, i): KnownRecording => ({
    ...present[i]!,
    group,
    split: own,
    ...(blocks && { blocks }),
    stem: stems[i],
  }));
  // A run that only resumes must not make the set forget what an update removed.
  const gone = isUpdate
    ? lineage.gone
    : options.overwrite
      ? []
      : (earlier?.recordings.filter(({ isGone }) => isGone) ?? []);
  return { recordings, split, known: [...known, ...gone] };
}
