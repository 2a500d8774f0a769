import { listOf, type Problem, type TaskOptions, TfmError } from "@tfm/core";
import { checkIsOptions, groupBy } from "@tfm/core/internal";
import { writeFiles } from "@tfm/core/node";
import { type FormatLabelsOptions, writableFormat } from "@tfm/labels";
import { refuseReplacingInputs, refuseReplacingRecordings } from "@tfm/project/internal/node";
import type { DatasetDescription } from "../../description.js";
import {
  emptyTally,
  keptRegions,
  labelText,
  type PredictionOptions,
  predictionSettings,
} from "../../import/label-text.js";
import type { Joined, TileIndex } from "../../import/prediction.js";
import { findPredictions } from "./find-predictions.js";
import { checkExisting, labelPathsFor } from "./label-paths.js";
import { readText, readTileIndex } from "./read-index.js";
import { readPredictions } from "./read-predictions.js";

/** How predictions become label files. */
export interface ImportOptions
  extends PredictionOptions, TaskOptions, Pick<FormatLabelsOptions, "registry"> {
  /** The export whose tiles the predictions are about. */
  readonly dataset: string;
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

const DATASET = { dataset: { type: "string", description: "The export's folder" } } as const;

/** A model is often run on one split alone, and the others' empty files then mean nothing. */
function silentSplits({ recordings }: DatasetDescription, found: readonly Joined[]): Problem[] {
  const heard = new Set(found.map(({ tile }) => tile.split));
  const splits = recordings.flatMap((recording) =>
    (recording.blocks ?? [recording]).map(({ split }) => split),
  );
  const silent = [...new Set(splits)].filter((split) => !heard.has(split));
  const message = `Nothing was predicted in ${listOf(silent)}. Those recordings' label files are empty, whether or not the model saw them.`;
  return silent.length > 0
    ? [{ severity: "note", code: "split-without-predictions", message }]
    : [];
}

function scoreProblems(
  found: readonly Joined[],
  from: ImportResult["from"],
  minScore?: number,
): Problem[] {
  const scores = found.flatMap(({ score }) => score ?? []);
  const highest = scores.reduce((a, b) => Math.max(a, b), 0);
  if (highest > 1) {
    const message = `Scores reach ${highest}, and probabilities end at 1. They are kept as they are: give --min-score on their scale, or check that the last number of a line is a score.`;
    return [{ severity: "warning", code: "scores-above-one", message }];
  }
  if (minScore === undefined || found.length === 0 || scores.length > 0) return [];
  const remedy = { yolo: "Predict with save_conf=True.", coco: 'Give each result a "score".' }[
    from as string
  ];
  const message = `--min-score was not used, as the predictions have no scores. ${remedy ?? "Save probabilities as .npy files."}`;
  return [{ severity: "warning", code: "no-scores", message }];
}

/** Empty label files would pass for a model that found nothing. */
function checkAnyRead(problems: readonly Problem[], soundFiles: number): void {
  const [first, ...others] = problems.filter(({ severity }) => severity === "error");
  if (!first || soundFiles > 0) return;
  const more = others.length > 0 ? ` There are ${others.length} more faults.` : "";
  throw new TfmError(
    first.code,
    `${first.message}${more} Nothing could be read, so nothing was written.`,
    first,
  );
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
  const settings = predictionSettings<{ dataset: string }>("importPredictions", DATASET, plain);
  if (!settings.dataset || !out || typeof out !== "string")
    throw new TfmError(
      "invalid-option",
      "An import needs an output folder, and as dataset the folder of an export.",
    );
  const { name: to, writer } = writableFormat({ format: settings.to, registry });
  const index = await readTileIndex(settings.dataset);
  const { dataset } = index;
  const { recordings } = dataset;
  const paths = labelPathsFor(recordings, out, writer.extensions[0]);
  const existing = await checkExisting(paths, settings.overwrite);

  const problems: Problem[] = [];
  const inputs = await findPredictions(predictions, index, problems, { abortSignal });
  await refuseReplacingInputs(
    [...existing],
    inputs.files.map(({ path }) => path),
  );
  await refuseReplacingRecordings(existing, to, { registry });
  const { found, faulty, soundFiles } = await readPredictions(inputs, index, {
    ...settings,
    abortSignal,
    onProgress,
    problems,
  });
  checkAnyRead(problems, soundFiles);
  problems.push(
    ...scoreProblems(found, inputs.kind, settings.minScore),
    ...silentSplits(dataset, found),
  );

  const tally = { ...emptyTally(), faulty };
  const byRecording = groupBy(found, ({ tile }) => tile.recording);
  const centres = firstCentres(index);
  const texts = new Map<string, string>();
  const files: ImportResult["files"][number][] = [];
  for (const [i, recording] of recordings.entries()) {
    const { name } = recording;
    const path = paths[i]!;
    const regions = keptRegions(byRecording.get(name) ?? [], recording, dataset, settings, tally);
    const formatted = labelText(regions, recording, dataset, {
      ...{ format: to, name: path, registry, centerFrequency: centres.get(name) },
      // SigMF metadata also says how to read its recording, which must not be lost.
      base: to === "sigmf" && existing.has(path) ? await readText(path) : undefined,
    });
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
