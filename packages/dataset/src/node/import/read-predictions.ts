import { count, type Problem, type TaskOptions, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { collectErrors } from "@tfm/project/internal/node";
import { readCoco } from "../../import/coco.js";
import { decodeNpyMask, decodePngMask } from "../../import/decode-mask.js";
import { EXPORTED, joinBoxes, PREDICTED } from "../../import/join-boxes.js";
import { joinRuns } from "../../import/join-runs.js";
import { isTooWeak } from "../../import/label-text.js";
import { type Run, runsOf } from "../../import/mask-runs.js";
import type { Joined, Prediction, TileIndex } from "../../import/prediction.js";
import { polygonLead, readYolo, type YoloRun } from "../../import/yolo.js";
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
  /** The files that were read, unless all their lines are faulty. */
  readonly soundFiles: number;
}

/** In one recording's masks. They take about 1 GB. */
export const MOST_RUNS = 5_000_000;
const IMAGE = { freqLocation: "yaxis", firstRow: "highest" } as const;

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

async function yoloRunOf(
  { kind, files, classList }: PredictionFiles,
  { dataset }: TileIndex,
): Promise<YoloRun> {
  const names =
    classList === undefined ? undefined : (await readText(classList)).trim().split(/\s*[\r\n]\s*/);
  let lead = 0;
  for (const { path } of kind === "yolo" ? files : [])
    lead += polygonLead(await readText(path).catch(() => ""));
  return { dataset, names, hasPolygons: lead >= 0 };
}

const LINE_DOUBTS = {
  repeats: {
    code: "repeated-lines",
    text: (lines: string) =>
      `Took ${lines} once for repeating another. Ultralytics adds to the files of an earlier run: empty its folder first.`,
  },
  twoPoints: {
    code: "two-point-polygon",
    text: (lines: string) =>
      `Took ${lines} of four numbers among polygons as two points, the ends of a mask one pixel thick. If they are boxes, import them from a folder of their own.`,
  },
};

async function readBoxes(
  inputs: PredictionFiles,
  index: TileIndex,
  reading: Reading,
): Promise<Read> {
  const { files, areOwn } = inputs;
  const { dataset } = index;
  const run = await yoloRunOf(inputs, index);
  const doubts: { kind: keyof typeof LINE_DOUBTS; file: string; line: number }[] = [];
  let soundFiles = 0;
  const readFile = fileReader(files.length, reading);
  const kept: Prediction[] = [];
  const weak: Joined[] = [];
  let faulty = 0;
  for (const { path, tile } of files) {
    await readFile(path, async () => {
      const text = await readText(path);
      const read = tile
        ? readYolo(text, path, tile, run)
        : readCoco(text, path, index, reading.outlines);
      const { boxes, faults } = read;
      for (const problem of [...("notes" in read ? read.notes : []), ...faults])
        reading.problems.push(problem);
      for (const kind of ["repeats", "twoPoints"] as const)
        for (const line of "repeats" in read ? read[kind] : [])
          doubts.push({ kind, file: path, line });
      if (boxes.length > 0 || faults.length === 0) soundFiles++;
      faulty += faults.length;
      // A box that is to be dropped must not stretch another.
      for (const box of boxes) {
        const isEmpty = box.time[0] === box.time[1] || box.rows[0] === box.rows[1];
        if (isEmpty || isTooWeak(box, reading.minScore)) weak.push({ ...box, pieces: 1 });
        else kept.push(reading.outlines ? box : { ...box, outline: undefined });
      }
    });
  }
  for (const [kind, own] of groupBy(doubts, (doubt) => doubt.kind)) {
    const { code, text } = LINE_DOUBTS[kind];
    const { file, line } = own[0]!;
    reading.problems.push({
      severity: "warning",
      code,
      message: text(count(own.length, "line")),
      file,
      line,
    });
  }
  return {
    found: [...joinBoxes(kept, dataset, areOwn ? EXPORTED : PREDICTED), ...weak],
    faulty,
    soundFiles,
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
  let soundFiles = 0;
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
        soundFiles++;
      });
      if (runs.length > MOST_RUNS) {
        const message = `This recording's masks have more than ${count(MOST_RUNS, "run")} of pixels, which looks like noise. Raise --threshold, or smooth them.`;
        throw new TfmError("too-many-regions", message, { file: path });
      }
    }
    found.push(joinRuns(runs, dataset.tiling, reading).joined);
  }
  return { found: found.flat(), faulty: 0, soundFiles };
}

export const readPredictions = (
  files: PredictionFiles,
  index: TileIndex,
  reading: Reading,
): Promise<Read> =>
  (files.kind === "yolo" || files.kind === "coco" ? readBoxes : readMasks)(files, index, reading);
