import {
  listOf,
  type OptionSchema,
  type Problem,
  resolveOptions,
  type TaskOptions,
  TfmError,
} from "@tfm/core";
import { checkIsOptions, groupBy } from "@tfm/core/internal";
import { writeFiles } from "@tfm/core/node";
import { formatLabels, type FormatLabelsOptions, type Region, writableFormat } from "@tfm/labels";
import { baseNameOf } from "@tfm/project/internal";
import { refuseReplacingInputs, refuseReplacingRecordings } from "@tfm/project/internal/node";
import type { DatasetRecording } from "../../description.js";
import type { Joined, TileIndex } from "../../import/prediction.js";
import { regionMaker } from "../../import/to-region.js";
import { findPredictions } from "./find-predictions.js";
import { checkExisting, labelPathsFor } from "./label-paths.js";
import { readText, readTileIndex } from "./read-index.js";
import { isTooWeak, readPredictions } from "./read-predictions.js";

/** How predictions become label files. */
export interface ImportOptions extends TaskOptions, Pick<FormatLabelsOptions, "registry"> {
  /** The export whose tiles the predictions are about. */
  readonly dataset: string;
  /** The label format to write. Default `raven`, and `tfm` with `outlines`. */
  readonly to?: string;
  /** Predictions that score less are dropped. One without a score counts as 1. */
  readonly minScore?: number;
  /** In a mask's own pixels. Connected regions with fewer are dropped. Default 1. */
  readonly minSize?: number;
  /** The least probability that puts a pixel in a class. Default 0.5. */
  readonly threshold?: number;
  /** Keeps the outline of each polygon or mask as its region's `shape`. */
  readonly outlines?: boolean;
  /** Replace label files that exist. */
  readonly overwrite?: boolean;
}

/** What an import did. `read` is the sum of all that were `dropped`, `joined` and `written`. */
export interface ImportResult {
  readonly from: "yolo" | "coco" | "png" | "npy";
  readonly to: string;
  /** Boxes, or connected regions within a tile. */
  readonly read: number;
  /** `outside` is for those with no area inside their recording. */
  readonly dropped: Readonly<Record<"faulty" | "lowScore" | "tooSmall" | "outside", number>>;
  /** Pieces and duplicates that became part of another. */
  readonly joined: number;
  readonly written: number;
  readonly files: readonly {
    readonly path: string;
    readonly recording: string;
    readonly regions: number;
  }[];
  readonly problems: readonly Problem[];
}

type Settings = Omit<ImportOptions, keyof TaskOptions | "registry"> &
  Required<Pick<ImportOptions, "to" | "minSize" | "threshold">>;

const SCHEMA: OptionSchema<Settings> = {
  dataset: { type: "string", description: "The export's folder" },
  to: { type: "string", description: "The label format", default: "raven" },
  minScore: { type: "number", description: "The least score" },
  minSize: {
    type: "integer",
    description: "The least size",
    minimum: 0,
    default: 1,
    unit: "pixels",
  },
  threshold: {
    type: "number",
    description: "The least probability",
    exclusiveMinimum: 0,
    maximum: 1,
    default: 0.5,
  },
  outlines: { type: "boolean", description: "Keep outlines" },
  overwrite: { type: "boolean", description: "Replace label files" },
};

/** A model is often run on one split alone, and the others' empty files then mean nothing. */
function silentSplits(
  recordings: readonly DatasetRecording[],
  found: readonly Joined[],
): Problem[] {
  const heard = new Set(found.map(({ tile }) => tile.split));
  const silent = [...new Set(recordings.map(({ split }) => split))].filter(
    (split) => !heard.has(split),
  );
  const message = `Nothing was predicted in ${listOf(silent)}. Those recordings' label files are empty, whether or not the model saw them.`;
  return silent.length > 0
    ? [{ severity: "note", code: "split-without-predictions", message }]
    : [];
}

/** What became of the predictions so far, counted in the pieces that were read. */
type Tally = { -readonly [Key in keyof ImportResult["dropped"] | "joined"]: number };

/** One recording's predictions as regions, in order. Those that are dropped or joined are counted. */
function keptRegions(
  predictions: readonly Joined[],
  toRegion: (prediction: Joined) => Region | undefined,
  { minScore, minSize }: Settings,
  tally: Tally,
): Region[] {
  const regions: Region[] = [];
  for (const prediction of predictions) {
    const region = toRegion(prediction);
    if (isTooWeak(prediction, minScore)) tally.lowScore += prediction.pieces;
    else if ((prediction.size ?? Infinity) < minSize) tally.tooSmall += prediction.pieces;
    else if (!region) tally.outside += prediction.pieces;
    else {
      regions.push(region);
      tally.joined += prediction.pieces - 1;
    }
  }
  return regions.sort((a, b) => a.time[0] - b.time[0] || a.frequency![0] - b.frequency![0]);
}

/** For radio: the centre frequency of each recording's first tile. */
function firstCentres({ byId }: TileIndex): Map<string, number | undefined> {
  return new Map(
    [...byId.values()].reverse().map((tile) => [tile.recording, tile.centerFrequency]),
  );
}

/**
 * Turns YOLO text, COCO results or masks (a file or a folder) into a label file for each of the
 * dataset's recordings, in seconds and Hz. Faulty rows and files are among the result's problems.
 */
export async function importPredictions(
  predictions: string,
  out: string,
  options: ImportOptions,
): Promise<ImportResult> {
  checkIsOptions("importPredictions", options);
  const { abortSignal, onProgress, registry, ...plain } = { ...options };
  const settings = resolveOptions("importPredictions", SCHEMA, {
    ...plain,
    to: plain.to ?? (plain.outlines ? "tfm" : undefined),
  });
  if (!settings.dataset || !out || typeof out !== "string")
    throw new TfmError(
      "invalid-option",
      "An import needs an output folder, and as dataset the folder of an export.",
    );
  const { name: to, writer } = writableFormat({ format: settings.to, registry });
  const index = await readTileIndex(settings.dataset);
  const { recordings, tiling } = index.dataset;
  const paths = labelPathsFor(recordings, out, writer.extensions[0]);
  const existing = await checkExisting(paths, settings.overwrite);

  const problems: Problem[] = [];
  const inputs = await findPredictions(predictions, index, problems, { abortSignal });
  await refuseReplacingInputs(
    [...existing],
    inputs.files.map(({ path }) => path),
  );
  await refuseReplacingRecordings(existing, to, { registry });
  const { found, faulty } = await readPredictions(inputs, index, {
    ...settings,
    abortSignal,
    onProgress,
    problems,
  });
  problems.push(...silentSplits(recordings, found));

  const tally: Tally = { faulty, lowScore: 0, tooSmall: 0, outside: 0, joined: 0 };
  const byRecording = groupBy(found, ({ tile }) => tile.recording);
  const centres = firstCentres(index);
  const toRegion = regionMaker(tiling, index.dataset.mix);
  const texts = new Map<string, string>();
  const files: ImportResult["files"][number][] = [];
  for (const [i, recording] of recordings.entries()) {
    const { name, sampleRate, duration } = recording;
    const path = paths[i]!;
    const own = byRecording.get(name) ?? [];
    const regions = keptRegions(own, (each) => toRegion(each, recording), settings, tally);
    const formatted = formatLabels(
      { regions, recording: baseNameOf(name), name: path },
      {
        ...{ format: to, name: path, registry, sampleRate, duration },
        centerFrequency: centres.get(name) ?? (tiling.complex ? 0 : undefined),
        complex: tiling.complex,
        // SigMF metadata also says how to read its recording, which must not be lost.
        base: to === "sigmf" && existing.has(path) ? await readText(path) : undefined,
      },
    );
    problems.push(...formatted.problems);
    texts.set(path, formatted.text);
    files.push({ path, recording: name, regions: regions.length });
  }
  abortSignal?.throwIfAborted();
  await writeFiles(Object.fromEntries(texts));
  const read = found.reduce((sum, { pieces }) => sum + pieces, faulty);
  const written = files.reduce((sum, { regions }) => sum + regions, 0);
  const { joined, ...dropped } = tally;
  return { from: inputs.kind, to, read, dropped, joined, written, files, problems };
}
