import { quote, TfmError } from "@tfm/core";
import { isNumber } from "@tfm/core/text";
import type { DatasetDescription, ManifestEntry } from "../description.js";
import { classAt, placeBox, placeRings, pointsIn, type ReadBoxes, readRows } from "./prediction.js";

/** A box may stick out of its image a little. Beyond this, the numbers are surely pixels. */
const LARGEST_SHARE = 2;

const invalid = (message: string) => new TfmError("invalid-prediction", message);

function numberOf(cell: string): number {
  const value = Number(cell.replace(",", "."));
  if (isNumber(cell) && Number.isFinite(value)) return value;
  throw invalid(`${quote(cell)} is not a number. Correct it, or delete the line.`);
}

function place(dataset: DatasetDescription, tile: ManifestEntry, shares: readonly number[]) {
  if (shares.some((share) => Math.abs(share) > LARGEST_SHARE))
    throw invalid(
      "YOLO's coordinates are shares of the image, from 0 to 1. Divide pixels by its size.",
    );
  if (shares.length > 4) return placeRings(dataset, tile, [pointsIn(shares)]);
  const [x, y, width, height] = shares as [number, number, number, number];
  return placeBox(dataset, tile, [x - width / 2, y - height / 2, x + width / 2, y + height / 2]);
}

/** Lines of `class x y width height` or `class x1 y1 x2 y2 x3 y3 …`, each with a confidence or not. */
export function readYolo(
  text: string,
  file: string,
  tile: ManifestEntry,
  dataset: DatasetDescription,
): ReadBoxes {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, i) => [line.trim(), i + 1] as const)
    .filter(([line]) => line !== "" && !line.startsWith("#"));
  return readRows(file, lines, (line) => {
    const [index, ...numbers] = line.split(/\s+/).map(numberOf);
    if (numbers.length < 4)
      throw invalid(
        "A YOLO line is: class x y width height, and perhaps a confidence. Complete it, or delete it.",
      );
    const score = numbers.length % 2 === 1 ? numbers.pop() : undefined;
    return {
      value: classAt(dataset, index!, 0),
      score,
      ...place(dataset, tile, numbers),
    };
  });
}
