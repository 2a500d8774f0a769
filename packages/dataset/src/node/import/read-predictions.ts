import { count, type Problem, type TaskOptions, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { collectErrors } from "@tfm/project/internal/node";
import { readCoco } from "../../import/coco.js";
import { decodeNpyMask, decodePngMask } from "../../import/decode-mask.js";
import { EXPORTED, joinBoxes, PREDICTED } from "../../import/join-boxes.js";
import { joinRuns } from "../../import/join-runs.js";
import { type Run, runsOf } from "../../import/mask-runs.js";
import type { Joined, Prediction, TileIndex } from "../../import/prediction.js";
import { readYolo } from "../../import/yolo.js";
import type { PredictionFiles } from "./find-predictions.js";
import { readBytes, readText } from "./read-index.js";

export interface Reading extends TaskOptions {
  readonly minScore?: number;
  readonly threshold: number;
  readonly outlines?: boolean;
  readonly problems: Problem[];
}

/** All sound predictions, joined, and the number of the others. */
interface Read {
  readonly found: Joined[];
  readonly faulty: number;
}

/** In one recording's masks. They take about 1 GB. */
const MOST_RUNS = 5_000_000;
const IMAGE = { freqLocation: "yaxis", firstRow: "highest" } as const;

export const isTooWeak = ({ score = 1 }: Prediction, minScore = -Infinity): boolean =>
  score < minScore;

/** Work on one file of `total`, whose failure is a problem at that file. */
function fileReader(total: number, { abortSignal, onProgress, problems }: Reading) {
  let done = 0;
  return async <Result>(file: string, work: () => Promise<Result>) => {
    abortSignal?.throwIfAborted();
    const own: Problem[] = [];
    const result = await collectErrors(file, own, work);
    for (const problem of own) problems.push({ ...problem, file });
    onProgress?.(++done / total);
    return result;
  };
}

async function readBoxes(
  { files, areOwn }: PredictionFiles,
  index: TileIndex,
  reading: Reading,
): Promise<Read> {
  const { dataset } = index;
  const readFile = fileReader(files.length, reading);
  const kept: Prediction[] = [];
  const weak: Joined[] = [];
  let faulty = 0;
  for (const { path, tile } of files) {
    await readFile(path, async () => {
      const text = await readText(path);
      const { boxes, faults, notes } = tile
        ? { ...readYolo(text, path, tile, dataset), notes: [] }
        : readCoco(text, path, index, reading.outlines);
      for (const problem of [...notes, ...faults]) reading.problems.push(problem);
      faulty += faults.length;
      // A box that is to be dropped must not stretch another.
      for (const box of boxes) {
        const isEmpty = box.time[0] === box.time[1] || box.rows[0] === box.rows[1];
        if (isEmpty || isTooWeak(box, reading.minScore)) weak.push({ ...box, pieces: 1 });
        else kept.push(reading.outlines ? box : { ...box, outline: undefined });
      }
    });
  }
  return {
    found: [...joinBoxes(kept, dataset.tiling, areOwn ? EXPORTED : PREDICTED), ...weak],
    faulty,
  };
}

async function readMasks(
  { kind, files }: PredictionFiles,
  { dataset }: TileIndex,
  reading: Reading,
): Promise<Read> {
  const readFile = fileReader(files.length, reading);
  const [decode, orientation] =
    kind === "png" ? [decodePngMask, IMAGE] : [decodeNpyMask, dataset.orientation];
  const found: Joined[][] = [];
  for (const own of groupBy(files, ({ tile }) => tile!.recording).values()) {
    const runs: Run[] = [];
    for (const { path, tile } of own) {
      await readFile(path, async () => {
        const mask = await decode(await readBytes(path));
        for (const run of runsOf(mask, tile!, dataset, {
          orientation,
          threshold: reading.threshold,
        }))
          runs.push(run);
      });
      if (runs.length > MOST_RUNS) {
        const message = `This recording's masks have more than ${count(MOST_RUNS, "run")} of pixels, which looks like noise. Raise --threshold, or smooth them.`;
        throw new TfmError("too-many-regions", message, { file: path });
      }
    }
    found.push(joinRuns(runs, dataset.tiling, reading.outlines));
  }
  return { found: found.flat(), faulty: 0 };
}

export const readPredictions = (
  files: PredictionFiles,
  index: TileIndex,
  reading: Reading,
): Promise<Read> =>
  (files.kind === "yolo" || files.kind === "coco" ? readBoxes : readMasks)(files, index, reading);
