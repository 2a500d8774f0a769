import { count, listOf, type Problem, TfmError } from "@tfm/core";
import { groupBy, jsonByKey } from "@tfm/core/internal";
import { tileGrid } from "@tfm/project/internal";
import { type Colormap, mapToPng } from "@tfm/render";
import { type LostRegion, settleAccounts } from "../../accounts.js";
import type { TileRecord } from "../../dataset-format.js";
import { DATASET_VERSION, type DatasetDescription } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import { chooseSamples, overviewPage } from "../../overview-page.js";
import { channelsOf, type Plan } from "../../plan.js";
import { thumbnailOf } from "../../thumbnail.js";
import { unknownBoxes } from "../../unknown-boxes.js";
import { Batch } from "./batch.js";
import { SET_FILES } from "./claim-folder.js";
import type { UnitResult } from "./jobs.js";
import { linearPowerProblems, powerRangeOf } from "./linear-power.js";
import type { ExportOptions } from "./options.js";
import type { RecordingSource } from "./recording-source.js";
import { tileReaders } from "./tile-reader.js";

const TILES_PER_PART = 10_000;

async function drawSamples(
  { settings, units }: Plan,
  tiles: readonly TileRecord[],
  sources: readonly RecordingSource[],
  { registry }: ExportOptions,
) {
  const { tiling, dbRange, classes } = settings;
  const open = tileReaders(settings, registry);
  const runs = units.flatMap((unit) => unit.runs);
  const samples = [];
  let spare;
  for (const tile of chooseSamples(tiles, classes)) {
    const run = runs.find(
      (each) =>
        sources[each.recording]!.name === tile.recording &&
        each.tiles.some(({ id }) => id === tile.id),
    )!;
    const map = await (
      await open(sources[run.recording]!, run)
    ).readMap(tileGrid(tiling, tile.time[0]), spare);
    spare = map.data;
    const png = mapToPng(thumbnailOf(map, tiling), {
      colormap: settings.colormap as Colormap,
      dbRange,
    });
    const unknown = unknownBoxes(tile, tiling, run.unknown);
    samples.push({ tile, unknown, pngBase64: Buffer.from(png).toString("base64") });
  }
  return samples;
}

/** One problem for each recording with tiles that could not be read. */
export function failureProblems(results: readonly UnitResult[]): Problem[] {
  const byFile = groupBy(
    results.flatMap(({ failures }) => failures),
    ({ file }) => file,
  );
  return Array.from(byFile.values(), ([first, ...others]) => ({
    ...first!,
    message: `Left out ${count(others.length + 1, "tile")}. ${first!.message}`,
  }));
}

function balanceProblems({ splits, classes }: DatasetDescription): Problem[] {
  const isUsed = (i: number) => Object.values(splits).some(({ regions }) => regions[i]! > 0);
  return Object.entries(splits).flatMap(([split, { tiles, regions }]): Problem[] => {
    const lacking = classes.filter((_, i) => regions[i] === 0 && isUsed(i));
    const message = `The ${split} split has no ${listOf(lacking)}. Too few groups have it for the shares asked: add recordings, or change --split or --seed.`;
    return tiles > 0 && lacking.length > 0
      ? [{ severity: "warning", code: "split-lacks-class", message }]
      : [];
  });
}

function lossProblems(lost: readonly LostRegion[]): Problem[] {
  return (["tooSmall", "hidden", "outside"] as const).flatMap((fate): Problem[] => {
    const [first, ...others] = lost.filter((region) => region.fate === fate);
    if (!first) return [];
    const more =
      others.length > 0
        ? ` The same goes for ${count(others.length, "more region")}: see ${SET_FILES.lost}.`
        : "";
    const message = `${listOf([first.value])} ${first.reason}.${more}`;
    return [
      {
        severity: "warning",
        code: `region-${fate === "tooSmall" ? "too-small" : fate}`,
        message,
        file: first.file,
        line: first.line ?? undefined,
      },
    ];
  });
}

function describeExport(
  plan: Plan,
  planHash: string,
  { regions, splits }: Pick<DatasetDescription, "regions" | "splits">,
): DatasetDescription {
  const { settings, regions: origins, units, ...choices } = plan;
  const { classes, ...rest } = settings;
  const channels = channelsOf(units);
  return {
    formatVersion: DATASET_VERSION,
    classes,
    regions,
    splits,
    ...rest,
    ...choices,
    ...(channels.some((channel) => channel > 0) && { channels }),
    planHash,
  };
}

const jsonLines = (items: readonly unknown[]) =>
  items.map((item) => `${JSON.stringify(item)}\n`).join("");

/** In parts, as a long manifest would not fit one string. */
function appendManifest(batch: Batch, tiles: readonly TileRecord[]): void {
  for (let from = 0; from === 0 || from < tiles.length; from += TILES_PER_PART) {
    const entries = tiles.slice(from, from + TILES_PER_PART).map(({ boxes, ...entry }) => entry);
    batch.append(SET_FILES.manifest, jsonLines(entries));
  }
}

/** Writes what spans the set, from the results of all its units. */
export async function finishExport(
  out: string,
  plan: Plan,
  planHash: string,
  results: readonly (UnitResult | undefined)[],
  sources: readonly RecordingSource[],
  options: ExportOptions,
) {
  if (!results.every((result) => result !== undefined)) {
    const message =
      "Part of the export went missing while it was being written. Run the same command again.";
    throw new TfmError("export-changed", message, { file: out });
  }
  const tiles = results.flatMap((result) => result.tiles).sort((a, b) => a.imageId - b.imageId);
  const { lost, ...counts } = settleAccounts(
    plan,
    results.map(({ fates }) => fates),
    tiles,
  );
  const format = findDatasetFormat(plan.settings.format, options.registry);
  const dataset = {
    ...describeExport(plan, planHash, counts),
    ...powerRangeOf(plan.settings, format),
  };

  const batch = new Batch(out, "set");
  for (const { path, content } of format.finish?.(tiles, plan.settings) ?? [])
    batch.append(path, content);
  batch.append(SET_FILES.lost, jsonLines(lost));
  const samples = await drawSamples(plan, tiles, sources, options);
  batch.append(SET_FILES.page, overviewPage(dataset, lost, samples));
  appendManifest(batch, tiles);
  batch.append(SET_FILES.description, jsonByKey(dataset));
  batch.commit(null);
  return {
    dataset,
    problems: [
      ...failureProblems(results),
      ...lossProblems(lost),
      ...balanceProblems(dataset),
      ...linearPowerProblems(dataset),
    ],
  };
}
