// From a model's output for one tile to what it found there.
import { TfmError } from "@tfm/core";
import type { DatasetDescription } from "@tfm/dataset";
import {
  placeBox,
  placeRings,
  type Prediction,
  type PredictionSettings,
  type Run,
  runsOf,
  type SeenTile,
} from "@tfm/dataset/internal";
import { activate, BAD_OUTPUT } from "./activation.js";
import { fromAnchors, fromList, inTile, outlineOf, USUAL_MIN_SCORE } from "./detections.js";
import type { InputLayout } from "./fit-input.js";
import type { OutputLayout } from "./fit-output.js";
import type { Tensor } from "./tensor.js";

/** How one model meets one set. Plain data, for a thread. */
export interface Fit {
  readonly input: InputLayout;
  readonly output: OutputLayout;
}

export interface Found {
  readonly boxes: readonly Prediction[];
  readonly runs: readonly Run[];
}

const rounded = (score: number) => Number(score.toFixed(6));

export function readOutput(
  outputs: readonly Tensor[],
  tile: SeenTile,
  { input, output }: Fit,
  set: DatasetDescription,
  { threshold, minScore = USUAL_MIN_SCORE, outlines }: PredictionSettings,
): Found {
  const [first, prototypes] = outputs as [Tensor, Tensor];
  const { classes } = output;
  if ("isList" in output) {
    const { frame } = input.picture!;
    const detections = output.isList
      ? fromList(first, minScore)
      : fromAnchors(first, classes.length, minScore);
    const boxes = detections.map((detection): Prediction => {
      const [left, top, right, bottom] = detection.corners;
      const value = classes[detection.classIndex];
      if (value === undefined)
        throw new TfmError(
          BAD_OUTPUT,
          `The model gave class ${detection.classIndex}, and the set has ${classes.length}. Name the set that it was trained on.`,
        );
      const rings =
        outlines && output.kind === "segmenter" ? outlineOf(detection, prototypes, frame) : [];
      const corners = [
        ...inTile([left, top], frame),
        ...inTile([Math.max(left, right), Math.max(top, bottom)], frame),
      ] as const;
      const place = rings.length > 0 ? placeRings(set, tile, rings) : placeBox(set, tile, corners);
      return { ...place, value, score: rounded(detection.score) };
    });
    return { boxes, runs: [] };
  }

  const { probabilities: data = first.data, marks } =
    output.pages > 0 ? activate(first.data, output, threshold) : {};
  if (output.kind === "classifier") {
    const boxes = classes.flatMap((value, i): Prediction | [] => {
      const score = rounded(data[output.pages - classes.length + i]!);
      return score < threshold
        ? []
        : { ...placeBox(set, tile, [0, 0, 1, 1]), value, score, isWholeBand: true };
    });
    return { boxes, runs: [] };
  }
  const [rows, columns] = first.dims.slice(-2) as [number, number];
  const at = (page: number, row: number, column: number) =>
    data[(page * rows + row) * columns + column]!;
  const mask = { pages: output.pages || 1, isPaged: output.pages > 0, rows, columns, at, marks };
  return {
    boxes: [],
    runs: runsOf(mask, tile, { ...set, classes }, { orientation: set.orientation, threshold }),
  };
}
