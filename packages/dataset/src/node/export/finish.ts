import { count, listOf, type Problem, TfmError } from "@tfm/core";
import { groupBy, jsonByKey } from "@tfm/core/internal";
import { type LostRegion, settleAccounts } from "../../accounts.js";
import { sumOfPixels } from "../../class-pixels.js";
import { DATASET_VERSION, type DatasetDescription } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import { overviewPage } from "../../overview/page.js";
import { channelsOf, type Plan } from "../../plan.js";
import { Batch } from "./batch.js";
import { SET_FILES } from "./claim-folder.js";
import type { UnitResult } from "./jobs.js";
import { linearPowerProblems, powerRangeOf } from "./linear-power.js";
import type { ExportOptions } from "./options.js";
import type { SamplesAmong } from "./samples.js";
import { shapeProblems, untightenedOf } from "./sound-problems.js";

const LINES_PER_PART = 10_000;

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

/** Undefined if an earlier version wrote some of the tiles, and did not count. */
const pixelsOf = (results: readonly UnitResult[]) =>
  results.every(({ pixels }) => pixels)
    ? results.reduce<number[]>((sum, { pixels }) => sumOfPixels(sum, pixels!), [])
    : undefined;

/** In parts, as a long list would not fit one string. */
function appendLines<Item>(
  batch: Batch,
  path: string,
  items: readonly Item[],
  lineOf: (item: Item) => unknown,
): void {
  for (let from = 0; from === 0 || from < items.length; from += LINES_PER_PART) {
    const part = items.slice(from, from + LINES_PER_PART);
    batch.append(path, part.map((item) => `${JSON.stringify(lineOf(item))}\n`).join(""));
  }
}

/** Writes what spans the set, from the results of all its units. */
export function finishExport(
  out: string,
  plan: Plan,
  planHash: string,
  results: readonly (UnitResult | undefined)[],
  samplesAmong: SamplesAmong,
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
  const untightened = untightenedOf(plan, results);
  const dataset = {
    ...describeExport(plan, planHash, counts),
    ...(plan.settings.tighten !== undefined && { untightened: untightened.length }),
    ...powerRangeOf(plan.settings, format),
  };

  const batch = new Batch(out, "set");
  for (const { path, content } of format.finish?.(tiles, plan.settings) ?? [])
    batch.append(path, content);
  appendLines(batch, SET_FILES.lost, lost, (region) => region);
  const samples = samplesAmong(tiles);
  batch.append(
    SET_FILES.page,
    overviewPage(dataset, { lost, untightened, samples, pixels: pixelsOf(results) }),
  );
  appendLines(batch, SET_FILES.manifest, tiles, ({ boxes, ...entry }) => entry);
  batch.append(SET_FILES.description, jsonByKey(dataset));
  batch.commit(null);
  return {
    dataset,
    problems: [
      ...failureProblems(results),
      ...lossProblems(lost),
      ...shapeProblems(plan, untightened),
      ...balanceProblems(dataset),
      ...linearPowerProblems(dataset),
    ],
  };
}
