// COCO's `segmentation`: a list of polygons, or run lengths down the columns of a mask.
import { TfmError } from "@tfm/core";
import { isJsonObject } from "@tfm/core/text";
import type { PixelBox, Shape } from "@tfm/dsp";
import type { Point } from "@tfm/labels";
import { traceBoxes } from "@tfm/mask/internal";
import { pointsIn } from "./prediction.js";

const MOST_PIXELS = 2 ** 26;

const invalid = (fault: string) =>
  new TfmError("invalid-prediction", `"segmentation" ${fault}. Correct it, or drop --outlines.`);

/** Five bits a character from "0", with a bit that says more follow. From the fourth, each counts from the one two before. */
function decodeCounts(text: string): number[] {
  const counts: number[] = [];
  for (let at = 0; at < text.length;) {
    let [value, scale] = [0, 1];
    let code: number;
    do {
      code = text.charCodeAt(at++) - 48;
      value += (code & 0x1f) * scale;
      scale *= 32;
    } while (code & 0x20);
    if (code & 0x10) value -= scale;
    counts.push(value + (counts.length > 2 ? counts.at(-2)! : 0));
  }
  return counts;
}

const areCounts = (list: unknown): list is number[] =>
  Array.isArray(list) && list.every((each) => Number.isInteger(each) && Number(each) >= 0);

function ringsOfRuns(given: unknown, size: unknown): Point[][] {
  const counts = typeof given === "string" ? decodeCounts(given) : given;
  const [rows = 0, columns = 0] = areCounts(size) ? size : [];
  const pixels = rows * columns;
  if (!areCounts(counts) || pixels > MOST_PIXELS || counts.reduce((a, b) => a + b, 0) !== pixels)
    throw invalid(`has "counts" that do not add up to its "size"`);
  const boxes: PixelBox[] = [];
  let at = 0;
  counts.forEach((length, i) => {
    const end = at + length;
    for (let column = Math.floor(at / rows); i % 2 === 1 && at < end; at = ++column * rows) {
      const top = column * rows;
      boxes.push({ rows: [at - top, Math.min(end - top, rows)], columns: [column, column + 1] });
    }
    at = end;
  });
  return traceBoxes(boxes).map((ring) => ring.map(([x, y]): Point => [x / columns, y / rows]));
}

/** Rings of [x, y], in shares of an image of this shape. None if it marks nothing. */
export function ringsOfSegmentation(given: unknown, [rows, columns]: Shape): Point[][] {
  if (given === undefined || given === null) return [];
  if (isJsonObject(given)) return ringsOfRuns(given.counts, given.size);
  const isPolygon = (list: unknown): list is number[] =>
    Array.isArray(list) && list.length % 2 === 0 && list.every(Number.isFinite);
  if (!Array.isArray(given) || !given.every(isPolygon))
    throw invalid("is neither a list of polygons, each [x1, y1, x2, y2, …], nor run lengths");
  return given.map((list) => pointsIn(list).map(([x, y]): Point => [x / columns, y / rows]));
}
