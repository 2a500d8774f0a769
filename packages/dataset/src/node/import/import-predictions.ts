import { lstat } from "node:fs/promises";
import { join } from "node:path";
import {
  count,
  listOf,
  type OptionSchema,
  type Problem,
  quote,
  resolveOptions,
  type TaskOptions,
  TfmError,
} from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { writeFiles } from "@tfm/core/node";
import { formatLabels, type FormatLabelsOptions, type Region, writableFormat } from "@tfm/labels";
import { baseNameOf, fold, partsOf, stemOf } from "@tfm/project/internal";
import type { DatasetRecording } from "../../description.js";
import type { Joined } from "../../import/prediction.js";
import { regionMaker } from "../../import/to-region.js";
import { findPredictions } from "./find-predictions.js";
import { readText, readTileIndex } from "./read-index.js";
import { isTooWeak, readPredictions } from "./read-predictions.js";

/** How predictions become label files. */
export interface ImportOptions extends TaskOptions, Pick<FormatLabelsOptions, "registry"> {
  /** The export whose tiles the predictions are about. */
  readonly dataset: string;
  /** The label format to write. Default `raven`. */
  readonly to?: string;
  /** Predictions that score less are dropped. One without a score counts as 1. */
  readonly minScore?: number;
  /** In a mask's own pixels. Connected regions with fewer are dropped. Default 1. */
  readonly minSize?: number;
  /** The least probability that puts a pixel in a class. Default 0.5. */
  readonly threshold?: number;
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
  overwrite: { type: "boolean", description: "Replace label files" },
};

/** Each recording's label file. Recordings that differ only in their extension keep it. */
function pathsFor(
  recordings: readonly DatasetRecording[],
  out: string,
  extension: string,
): string[] {
  const namesakes = groupBy(recordings, ({ name }) => fold(stemOf(name)));
  const paths = recordings.map(({ name }) => {
    const parts = partsOf(namesakes.get(fold(stemOf(name)))!.length > 1 ? name : stemOf(name));
    if (parts.some((part) => part === "" || part === ".." || part.includes("\0")))
      throw new TfmError(
        "invalid-dataset",
        `The recording ${quote(name)} would lead out of the output folder. Export the dataset again.`,
      );
    return join(out, ...parts) + extension;
  });
  const shared = [...groupBy(paths, (path) => path).values()].find(({ length }) => length > 1);
  if (!shared) return paths;
  throw new TfmError(
    "output-clash",
    "Two recordings would share this label file. Rename one, and export again.",
    { file: shared[0] },
  );
}

async function existingAmong(paths: readonly string[]): Promise<string[]> {
  const stats = await Promise.all(paths.map((path) => lstat(path).catch(() => undefined)));
  return paths.filter((_, i) => stats[i]);
}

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

/**
 * Turns YOLO text, COCO results or masks (a file or a folder) into a label file for each of the
 * dataset's recordings, in seconds and Hz. Faulty rows and files are among the result's problems.
 */
export async function importPredictions(
  predictions: string,
  out: string,
  options: ImportOptions,
): Promise<ImportResult> {
  const { abortSignal, onProgress, registry, ...plain } = { ...options };
  const settings = resolveOptions("importPredictions", SCHEMA, plain);
  if (!settings.dataset || !out || typeof out !== "string")
    throw new TfmError(
      "invalid-option",
      "An import needs an output folder, and as dataset the folder of an export.",
    );
  const { name: to, writer } = writableFormat({ format: settings.to, registry });
  const index = await readTileIndex(settings.dataset);
  const { recordings, tiling } = index.dataset;
  const paths = pathsFor(recordings, out, writer.extensions[0]);
  const existing = new Set(await existingAmong(paths));
  if (existing.size > 0 && !settings.overwrite) {
    const message = `${count(existing.size, "label file")} would be replaced, starting with this one. Name another --out, or add --overwrite.`;
    throw new TfmError("output-exists", message, { file: [...existing][0] });
  }

  const problems: Problem[] = [];
  const inputs = await findPredictions(predictions, index, problems, { abortSignal });
  const { found, faulty } = await readPredictions(inputs, index, {
    ...settings,
    abortSignal,
    onProgress,
    problems,
  });
  problems.push(...silentSplits(recordings, found));
  const dropped = { faulty, lowScore: 0, tooSmall: 0, outside: 0 };
  const byRecording = groupBy(found, ({ tile }) => tile.recording);
  const centres = new Map(
    Array.from(index.byId.values(), (tile) => [tile.recording, tile.centerFrequency]).reverse() as [
      string,
      number | undefined,
    ][],
  );
  const toRegion = regionMaker(tiling);
  const [texts, files] = [new Map<string, string>(), [] as ImportResult["files"][number][]];
  let joined = 0;

  for (const [i, recording] of recordings.entries()) {
    const regions: Region[] = [];
    for (const prediction of byRecording.get(recording.name) ?? []) {
      const region = toRegion(prediction, recording);
      if (isTooWeak(prediction, settings.minScore)) dropped.lowScore += prediction.pieces;
      else if ((prediction.size ?? Infinity) < settings.minSize)
        dropped.tooSmall += prediction.pieces;
      else if (!region) dropped.outside += prediction.pieces;
      else {
        regions.push(region);
        joined += prediction.pieces - 1;
      }
    }
    regions.sort((a, b) => a.time[0] - b.time[0] || a.frequency![0] - b.frequency![0]);
    const [path, { name, sampleRate, duration }] = [paths[i]!, recording];
    const formatted = formatLabels(
      { regions, recording: baseNameOf(name), name: path },
      {
        ...{ format: to, name: path, registry, sampleRate, duration },
        centerFrequency: centres.get(name) ?? (tiling.complex ? 0 : undefined),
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
  return { from: inputs.kind, to, read, dropped, joined, written, files, problems };
}
