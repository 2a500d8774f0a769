import { count, listOf, type Problem, quote, TfmError } from "@tfm/core";
import { planSpectrogram } from "@tfm/dsp";
import { timeFrequencyMask } from "@tfm/mask";
import { chooseTiling } from "@tfm/project/internal";
import type { DatasetDescription, TileSettings } from "../../description.js";
import { findDatasetFormat } from "../../formats/index.js";
import { groupNames } from "../../groups.js";
import { packUnits } from "../../pack-units.js";
import type { Plan } from "../../plan.js";
import { assignSplits } from "../../splits.js";
import { readDatasetDescription } from "../read-description.js";
import { measureDbRange } from "./db-range.js";
import { gatherInputs, type Input, type RecordingSource } from "./open-inputs.js";
import { type ExportOptions, splitShares } from "./options.js";
import { sortRegions } from "./sort-regions.js";
import { type Tiled, tileTracks } from "./tile-tracks.js";

/** Pixels in a unit: a tenth of a second's work, or for archives a file of some 50 MB. */
const [UNIT_PIXELS, ARCHIVE_PIXELS] = [2 ** 23, 2 ** 26];
const MOST_UNIT_TILES = 2000;

/** Each recording's group and split. */
function splitRecordings(
  inputs: readonly Input[],
  tiled: Tiled,
  { split, groupBy, seed }: Pick<Plan, "split" | "groupBy" | "seed">,
  problems: Problem[],
) {
  const names = groupNames(
    inputs.map(({ name, labels }) => ({ name, regions: labels.flatMap(({ regions }) => regions) })),
    groupBy,
    problems,
  );
  const groups = new Map(
    names.map((name) => [name, { name, tiles: 0, classes: new Map<string, number>() }]),
  );
  for (const { track, tiles } of tiled) {
    const group = groups.get(names[track.recording]!)!;
    group.tiles += tiles.length;
    for (const { value } of new Set(tiles.flatMap(({ regions }) => regions)))
      group.classes.set(value, (group.classes.get(value) ?? 0) + 1);
  }
  const chosen = assignSplits([...groups.values()], Object.values(split), seed);
  const splitOf = new Map(
    [...groups.keys()].map((name, i) => [name, Object.keys(split)[chosen[i]!]!]),
  );
  return inputs.map(({ name, signal: { sampleRate, length } }, i) => ({
    name,
    sampleRate,
    duration: length / sampleRate,
    split: splitOf.get(names[i]!)!,
    group: names[i]!,
  }));
}

function repeatTiling({ spectrogram, tiling }: DatasetDescription, { tileOverlap }: ExportOptions) {
  if (tileOverlap === undefined) return { spectrogram, tiling };
  const columns = Math.max(1, Math.round(tiling.shape[1] * (1 - tileOverlap / 100)));
  return {
    spectrogram,
    tiling: { ...tiling, stride: (columns * tiling.duration) / tiling.shape[1] },
  };
}

function noteMixedRates(inputs: readonly Input[], sampleRate: number, problems: Problem[]): void {
  const rates = [...new Set([sampleRate, ...inputs.map(({ signal }) => signal.sampleRate)])].sort(
    (a, b) => a - b,
  );
  if (rates.length === 1) return;
  const isWasteful = sampleRate > 3 * rates[0]!;
  const advice = isWasteful
    ? " Much of some tiles is then empty: narrow them with --band, or export such recordings apart."
    : "";
  const message = `The rates differ (${listOf(rates)} Hz), so maps are resampled onto the grid of ${sampleRate} Hz.${advice}`;
  problems.push({ severity: isWasteful ? "warning" : "note", code: "mixed-rates", message });
}

/** Settings that need no recording, checked before any is opened. */
function plainSettings(options: ExportOptions, like: DatasetDescription | undefined) {
  const choose = <Key extends keyof ExportOptions & keyof TileSettings>(key: Key) =>
    options[key] ?? like?.[key];
  const format = findDatasetFormat(choose("format") ?? "png", options.registry);
  const pixelType =
    options.pixelType ?? (format.takesBinary ? like?.pixelType : undefined) ?? "perpixel";
  if (pixelType === "binary" && !format.takesBinary) {
    throw new TfmError(
      "invalid-option",
      `The ${format.name} format holds no binary pages. Use --format npy.`,
    );
  }
  const settings = {
    format: format.name,
    orientation: {
      freqLocation: "yaxis",
      firstRow: format.maps === "image" ? "highest" : "lowest",
    },
    colormap: choose("colormap") ?? "viridis",
    maskFormat: choose("maskFormat") ?? "pixel",
    pixelType,
    priority: choose("priority") ?? "smallest",
    partialBins: choose("partialBins") ?? false,
    minVisible: choose("minVisible") ?? 0,
  } as const;
  return { format, settings };
}

/** Reads the labels and the recordings' headers, and decides everything. It writes nothing. */
export async function makePlan(
  paths: string | readonly string[],
  options: ExportOptions,
  problems: Problem[],
): Promise<{ plan: Plan; sources: RecordingSource[]; labelRoot: string }> {
  const like = options.like === undefined ? undefined : await readDatasetDescription(options.like);
  const { format, settings: plain } = plainSettings(options, like);
  const {
    keepEmpty = 1,
    seed = 0,
    groupBy = "recording",
    rename = like?.rename ?? {},
    classes: wanted = like?.classes,
    channel,
    registry,
  } = options;
  const { inputs, stranded, labelRoot } = await gatherInputs(paths, options, problems);
  if (inputs.length === 0) {
    throw new TfmError(
      "no-files",
      `There is no labelled recording that can be read in ${listOf([paths].flat())}. tfm check says what is there.`,
    );
  }

  const { classes, origins, tracks } = sortRegions(
    inputs,
    stranded,
    { rename, classes: wanted, channel, isRepeat: like !== undefined },
    labelRoot,
    problems,
  );
  // Refuses an unknown mask format, or a priority list that misses a class, now, rather than in every tile.
  timeFrequencyMask([], undefined, {
    values: classes,
    maskPriority: plain.priority,
    maskFormat: plain.maskFormat,
    registry,
  });
  const grid = like
    ? repeatTiling(like, options)
    : chooseTiling(
        inputs.map(({ signal }) => signal),
        tracks.flatMap(({ regions }) => regions),
        options,
      );
  const { sampleRate, complex, shape, duration } = grid.tiling;
  problems.push(
    ...planSpectrogram(
      grid.spectrogram,
      { length: Math.ceil(duration * sampleRate), sampleRate, complex },
      { registry },
    ).problems,
  );
  noteMixedRates(inputs, sampleRate, problems);

  const tiled = tileTracks(tracks, grid.tiling, keepEmpty, seed);
  const splitting = { split: splitShares(options), groupBy, seed };
  const recordings = splitRecordings(inputs, tiled, splitting, problems);
  const groups = new Set(recordings.map(({ group }) => group)).size;
  const unused = Object.keys(splitting.split).filter(
    (name) => !recordings.some(({ split }) => split === name),
  );
  if (unused.length > 0) {
    const message = `With ${count(groups, "group")} by ${quote(groupBy)}, there is none for ${unused.join(" or ")}: a group is never divided, as that would leak. Add recordings, or change --split.`;
    problems.push({ severity: "warning", code: "empty-split", message });
  }

  const sources = inputs.map(({ path, name, options: opening, stamp }) => ({
    path,
    name,
    options: opening,
    stamp,
  }));
  const dbRange =
    options.dbRange ?? like?.dbRange ?? (await measureDbRange(tiled, sources, grid, options));
  const unitSize = Math.min(
    Math.ceil((format.archive ? ARCHIVE_PIXELS : UNIT_PIXELS) / (shape[0] * shape[1])),
    MOST_UNIT_TILES,
  );
  const units = packUnits(
    tiled.map((each) => ({ ...each, split: recordings[each.track.recording]!.split })),
    unitSize,
  );
  return {
    plan: {
      settings: { ...plain, classes, ...grid, dbRange },
      ...splitting,
      keepEmpty,
      rename,
      recordings,
      regions: origins,
      units,
    },
    sources,
    labelRoot,
  };
}
