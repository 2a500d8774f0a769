import { listOf, type Problem, quote, TfmError } from "@tfm/core";
import { listMaskFormats, timeFrequencyMask } from "@tfm/mask";
import {
  checkIgnoreValue,
  classOf,
  type LabelRow,
  layTracks,
  type Project,
} from "@tfm/project/internal";
import type { TileSettings } from "../../description.js";
import type { ExportRecord } from "../../export-record.js";
import { findDatasetFormat } from "../../formats/index.js";
import { type Packing, packUnits } from "../../pack-units.js";
import type { Plan } from "../../plan.js";
import type { TiledTrack } from "../../planned-tiles.js";
import { withRowDetails } from "../../row-details.js";
import { tracksBySplit } from "../../split-blocks.js";
import { type Basis, basisOf } from "./basis.js";
import { chooseDbRange } from "./db-range.js";
import { checkDroppedClasses } from "./dropped-classes.js";
import { makeRecord } from "./make-record.js";
import { type Inputs, openInputs, withLabelFiles } from "./open-inputs.js";
import type { ExportOptions } from "./options.js";
import { plainSettings } from "./plain-settings.js";
import { planGrid } from "./plan-grid.js";
import { identifyRecordings, planRecordings } from "./plan-recordings.js";
import { originsOf } from "./region-origins.js";
import { checkCentring } from "../../region-tiles.js";
import { tileTracks } from "./tile-tracks.js";

/** Pixels in a unit: a tenth of a second's work. */
const UNIT_PIXELS = 2 ** 23;
/** The same where a unit is an archive, which makes a file of some 50 MB. */
const ARCHIVE_PIXELS = 2 ** 26;
const MOST_UNIT_TILES = 2000;

/**
 * An export is of all that its settings are for, so a name in them that no region has is a slip.
 * Names that come from another export are not.
 */
function checkClasses({ classProblems }: Project, isRepeat: boolean): Problem[] {
  return classProblems.flatMap((problem): Problem[] => {
    if (problem.severity !== "note" || problem.code === "uncertain-class") return [problem];
    if (isRepeat) return [];
    if (problem.code === "unknown-value") throw new TfmError(problem.code, problem.message);
    return [{ ...problem, severity: "warning" }];
  });
}

function checkRows(rows: readonly LabelRow[]): Problem[] {
  return rows.flatMap(({ file, region, loss }): Problem[] => {
    if (loss?.code === undefined) return [];
    const message = `${quote(classOf(region))} ${loss.reason}, and was left out. Correct it.`;
    return [{ severity: "error", code: loss.code, message, file, line: region.line }];
  });
}

/** Refuses a priority list that misses a class, now and not in every tile. */
function checkPriority({ classes }: Project, { priority }: Pick<TileSettings, "priority">): void {
  timeFrequencyMask([], undefined, { values: classes, maskPriority: priority });
}

const hasBuiltInMask = ({ maskFormat }: TileSettings) =>
  listMaskFormats().some(({ name }) => name === maskFormat);

/** The count is absent if there is none, so that other exports keep their hash. */
function countUnknownTiles(tiled: readonly TiledTrack[]): Pick<Plan, "unknownTiles"> {
  const unknownTiles = tiled.reduce((sum, { unknown }) => sum + unknown.length, 0);
  if (unknownTiles === 0) return {};
  if (tiled.some(({ tiles }) => tiles.length > 0)) return { unknownTiles };
  const message =
    "No tile is left, as those with an unknown span would teach it as background. Use a shorter --tile, mark the spans in pixel masks with --ignore-value 255, or settle what those spans are.";
  throw new TfmError("no-known-tiles", message);
}

function packingOf(
  { format, tiling }: TileSettings,
  { options, earlier, isUpdate }: Basis,
): Packing {
  const areArchives = findDatasetFormat(format, options.registry).archive !== undefined;
  const pixels = areArchives ? ARCHIVE_PIXELS : UNIT_PIXELS;
  const size = Math.min(Math.ceil(pixels / (tiling.shape[0] * tiling.shape[1])), MOST_UNIT_TILES);
  return { size, areArchives, earlier: isUpdate ? earlier : undefined };
}

/** In an update, classes keep their ids even if no region has them, and new ones follow. */
function withKeptClasses(
  project: Project,
  { earlier, isUpdate }: Basis,
  problems: Problem[],
): Project {
  if (!isUpdate) return project;
  const kept = earlier!.settings.classes;
  const added = project.classes.filter((name) => !kept.includes(name));
  const message = `Gave the next ids to ${listOf(added)}, which a model that was trained before does not know.`;
  if (added.length > 0) problems.push({ severity: "note", code: "classes-added", message });
  return { ...project, classes: [...kept, ...added] };
}

/** Reads the labels and the recordings' headers, and decides everything. It writes nothing. */
export async function makePlan(
  paths: string | readonly string[],
  out: string,
  given: ExportOptions,
  problems: Problem[],
): Promise<Inputs & { plan: Plan; record: ExportRecord }> {
  const basis = await basisOf(given, out, problems);
  const { options, model } = basis;
  const plain = plainSettings(options, model);
  const { groupBy = "recording", seed = 0, keepEmpty = 1, rename = {}, channel } = options;
  const choices = {
    split: basis.split,
    groupBy,
    seed,
    keepEmpty,
    rename,
    ...(typeof channel === "number" && { channel }),
  };

  const inputs = await openInputs(paths, { ...options, usualChannels: basis.channels }, problems);
  const project = withKeptClasses(inputs.project, basis, problems);
  const { rows, tracks, problems: ofChannels } = layTracks(project);
  for (const problem of [
    ...checkClasses(project, model !== undefined),
    ...(given.like === undefined ? [] : checkDroppedClasses(rows)),
    ...checkIgnoreValue({ ...plain, ignoreValue: options.ignoreValue }, project.classes),
    ...checkRows(rows),
    ...ofChannels,
  ])
    problems.push(problem);
  checkPriority(project, plain);

  const identities = await identifyRecordings(inputs, basis);
  const { isAutomatic, ...grid } = planGrid(project, tracks, basis, out, problems);
  const tiled = tileTracks(tracks, grid, identities.stems, choices, {
    ...plain,
    groupBy,
    registry: options.registry,
  });
  problems.push(...checkCentring(tracks, { ...plain, ...grid }));
  const leftOut = countUnknownTiles(tiled);
  const { recordings, split, known } = await planRecordings(
    inputs,
    identities,
    tiled,
    { ...choices, tiling: grid.tiling, trainsOnAll: isAutomatic || groupBy.startsWith("time:") },
    basis,
    problems,
  );
  const dbRange = await chooseDbRange(
    tiled,
    inputs.sources,
    { ...plain, ...grid },
    basis,
    problems,
  );
  const settings = { ...plain, classes: project.classes, ...grid, dbRange };
  const bySplit = tracksBySplit(tiled, recordings, grid.tiling);
  const units = packUnits(bySplit.tracks, packingOf(settings, basis));
  const regions = originsOf(rows, tiled, bySplit.spanning, inputs.labelRoot);
  const plan = {
    settings,
    ...choices,
    split,
    ...leftOut,
    recordings: withLabelFiles(recordings, inputs),
    regions,
    units: hasBuiltInMask(settings) ? units : withRowDetails(units, rows),
  };
  return { ...inputs, project, plan, record: makeRecord(plan, known, basis, out) };
}
