import { quote, suggest, TfmError } from "@tfm/core";
import { isNumber } from "@tfm/core/text";
import type { DatasetDescription } from "../description.js";
import {
  classAt,
  placeBox,
  placeRings,
  pointsIn,
  type ReadBoxes,
  readRows,
  type SeenTile,
} from "./prediction.js";

/** A box may stick out of its image a little. Beyond this, the numbers are surely pixels. */
const LARGEST_SHARE = 2;

const invalid = (message: string) => new TfmError("invalid-prediction", message);

function numberOf(cell: string): number {
  const value = Number(cell.replace(",", "."));
  if (isNumber(cell) && Number.isFinite(value)) return value;
  throw invalid(`${quote(cell)} is not a number. Correct it, or delete the line.`);
}

function place(dataset: DatasetDescription, tile: SeenTile, shares: readonly number[]) {
  if (shares.some((share) => Math.abs(share) > LARGEST_SHARE))
    throw invalid(
      "YOLO's coordinates are shares of the image, from 0 to 1. Divide pixels by its size.",
    );
  if (shares.length > 4) return placeRings(dataset, tile, [pointsIn(shares)]);
  const [x, y, width, height] = shares as [number, number, number, number];
  return placeBox(dataset, tile, [x - width / 2, y - height / 2, x + width / 2, y + height / 2]);
}

/** Ultralytics saves a mask that is one pixel high or wide as its two ends. */
function placeLine(dataset: DatasetDescription, tile: SeenTile, shares: readonly number[]) {
  const [rows, columns] = dataset.tiling.shape;
  const [x0, y0, x1, y1] = shares as [number, number, number, number];
  const [right, bottom] = [Math.max(x0, x1) + 1 / columns, Math.max(y0, y1) + 1 / rows];
  return placeBox(dataset, tile, [Math.min(x0, x1), Math.min(y0, y1), right, bottom]);
}

/** What the files of one run have in common. */
export interface YoloRun {
  readonly dataset: DatasetDescription;
  /** Those of its classes.txt, which then count in place of the dataset's order. */
  readonly names?: readonly string[];
  /** Whether four numbers are two points, and not a box. */
  readonly hasPolygons: boolean;
}

/** How many more of a file's lines are polygons than not. */
export const polygonLead = (text: string): number =>
  (text.match(/^[ \t]*\d.*/gm) ?? []).reduce(
    (lead, line) => lead + (line.trim().split(/\s+/).length > 6 ? 1 : -1),
    0,
  );

function classOfLine(index: number, { dataset, names }: YoloRun): string {
  const name = classAt({ classes: names ?? dataset.classes }, index, 0);
  if (dataset.classes.includes(name)) return name;
  const message = `classes.txt calls class ${index} ${quote(name)}, which the dataset lacks. ${suggest(name, dataset.classes)}`;
  throw new TfmError("unknown-class", message);
}

/**
 * Lines of `class x y width height` or `class x1 y1 x2 y2 x3 y3 …`, each with a confidence or not.
 * Also gives the numbers of the lines that repeat another, and of those that are two points.
 */
export function readYolo(
  text: string,
  file: string,
  tile: SeenTile,
  run: YoloRun,
): ReadBoxes & { repeats: number[]; twoPoints: number[] } {
  const seen = new Set<string>();
  const repeats: number[] = [];
  const twoPoints: number[] = [];
  const lines = text
    .split(/\r\n?|\n/)
    .map((line, i) => [{ line: line.trim(), number: i + 1 }, i + 1] as const)
    .filter(([{ line }]) => line !== "" && !line.startsWith("#"));
  const read = readRows(file, lines, ({ line, number }) => {
    const [index, ...numbers] = line.split(/\s+/).map(numberOf);
    if (numbers.length < 4)
      throw invalid(
        "A YOLO line is: class x y width height, and perhaps a confidence. Complete it, or delete it.",
      );
    const score = numbers.length % 2 === 1 ? numbers.pop() : undefined;
    const value = classOfLine(index!, run);
    const box = place(run.dataset, tile, numbers);
    const isLine = run.hasPolygons && numbers.length === 4;
    if (isLine) twoPoints.push(number);
    const isRepeat = seen.has(line);
    if (isRepeat) repeats.push(number);
    seen.add(line);
    return {
      value,
      score,
      ...(isLine ? placeLine(run.dataset, tile, numbers) : box),
      ...(isRepeat && { isRepeat }),
    };
  });
  return { ...read, repeats, twoPoints };
}
