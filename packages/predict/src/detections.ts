// The output of an Ultralytics detector or segmenter.
import type { PixelBox } from "@tfm/dsp";
import type { Point } from "@tfm/labels";
import { traceBoxes } from "@tfm/mask/internal";
import { type Frame, sampleAt } from "./model-input.js";
import type { Tensor } from "./tensor.js";

/** These are the defaults of Ultralytics' own predict. */
export const USUAL_MIN_SCORE = 0.25;
const SUPPRESSING_IOU = 0.7;
const MOST_DETECTIONS = 300;

type Corners = readonly [left: number, top: number, right: number, bottom: number];

/** In the input's pixels. */
export interface Detection {
  readonly corners: Corners;
  readonly classIndex: number;
  readonly score: number;
  /** A segmenter's: the weight of each of its prototype masks. */
  readonly weightOf: (prototype: number) => number;
}

function iouOf(a: Corners, b: Corners): number {
  const areaOf = ([left, top, right, bottom]: Corners) =>
    Math.max(right - left, 0) * Math.max(bottom - top, 0);
  const shared = areaOf([
    Math.max(a[0], b[0]),
    Math.max(a[1], b[1]),
    Math.min(a[2], b[2]),
    Math.min(a[3], b[3]),
  ]);
  return shared / (areaOf(a) + areaOf(b) - shared);
}

function withoutRepeats(candidates: Detection[]): Detection[] {
  const kept: Detection[] = [];
  for (const each of candidates.sort((a, b) => b.score - a.score)) {
    const repeats = ({ classIndex, corners }: Detection) =>
      classIndex === each.classIndex && iouOf(corners, each.corners) > SUPPRESSING_IOU;
    if (!kept.some(repeats) && kept.push(each) === MOST_DETECTIONS) break;
  }
  return kept;
}

/** From [1, 4 + classes + weights, anchors]: a centre and a size, and a score for each class. */
export function fromAnchors(
  { dims, data }: Tensor,
  classes: number,
  minScore: number,
): Detection[] {
  const anchors = dims[2]!;
  const candidates: Detection[] = [];
  for (let anchor = 0; anchor < anchors; anchor++) {
    const at = (row: number) => data[row * anchors + anchor]!;
    let classIndex = 0;
    for (let other = 1; other < classes; other++)
      if (at(4 + other) > at(4 + classIndex)) classIndex = other;
    const score = at(4 + classIndex);
    if (!(score >= minScore)) continue;
    const corners = [
      at(0) - at(2) / 2,
      at(1) - at(3) / 2,
      at(0) + at(2) / 2,
      at(1) + at(3) / 2,
    ] as const;
    candidates.push({
      corners,
      classIndex,
      score,
      weightOf: (prototype) => at(4 + classes + prototype),
    });
  }
  return withoutRepeats(candidates);
}

/** From [1, detections, 6 + weights]: corners, a score and a class. Zeros fill the list. */
export function fromList({ dims, data }: Tensor, minScore: number): Detection[] {
  return Array.from({ length: dims[1]! }, (_, row): Detection => {
    const at = (column: number) => data[row * dims[2]! + column]!;
    return {
      corners: [at(0), at(1), at(2), at(3)],
      score: at(4),
      classIndex: at(5),
      weightOf: (prototype) => at(6 + prototype),
    };
  }).filter(({ score }) => score > 0 && score >= minScore);
}

/** A point of the input, in shares of the tile. */
export const inTile = ([x, y]: Point, { top, left, inner }: Frame): Point => [
  (x - left) / inner[1],
  (y - top) / inner[0],
];

/** Around the pixels in its box at which the weighted prototypes, [1, count, rows, columns], are above 0. */
export function outlineOf(
  { corners, weightOf }: Detection,
  prototypes: Tensor,
  frame: Frame,
): Point[][] {
  const [, count, rows, columns] = prototypes.dims as [number, number, number, number];
  const logits = new Float32Array(rows * columns);
  for (let prototype = 0, at = 0; prototype < count; prototype++) {
    const weight = weightOf(prototype);
    for (let i = 0; i < logits.length; i++) logits[i]! += weight * prototypes.data[at++]!;
  }
  const [height, width] = frame.shape;
  const [left, top, right, bottom] = corners.map((edge, i) =>
    Math.min(Math.max(Math.round(edge), 0), i % 2 ? height : width),
  ) as unknown as Corners;
  const runs: PixelBox[] = [];
  for (let row = top; row < bottom; row++) {
    const y = ((row + 0.5) * rows) / height - 0.5;
    const isOn = (column: number) =>
      sampleAt(logits, [rows, columns], y, ((column + 0.5) * columns) / width - 0.5) > 0;
    for (let column = left; column < right; column++) {
      const first = column;
      while (column < right && isOn(column)) column++;
      if (column > first) runs.push({ rows: [row, row + 1], columns: [first, column] });
    }
  }
  return traceBoxes(runs).map((ring) => ring.map((point) => inTile(point, frame)));
}
