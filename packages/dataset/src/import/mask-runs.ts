import { count } from "@tfm/core";
import type { Orientation } from "@tfm/dsp";
import type { DatasetDescription } from "../description.js";
import { invalidMask, type StoredMask } from "./decode-mask.js";
import { classAt, type SeenTile } from "./prediction.js";

/** Pixels of one class that follow each other in time, at one frequency. */
export interface Run {
  readonly tile: SeenTile;
  readonly value: string;
  /** From the lowest frequency, among the `height` rows of its mask. */
  readonly row: number;
  readonly height: number;
  /** In seconds, as is `pixelWidth`. */
  readonly from: number;
  readonly to: number;
  readonly pixelWidth: number;
  /** The mean probability, if the mask has probabilities. */
  readonly score?: number;
}

/** Whether pages hold more than 0 and 1. Throws if they hold something other than probabilities. */
function hasProbabilities(mask: StoredMask): boolean {
  let isSoft = false;
  for (let page = 0; page < mask.pages; page++)
    for (let row = 0; row < mask.rows; row++)
      for (let column = 0; column < mask.columns; column++) {
        const value = mask.at(page, row, column);
        if (!(value >= 0 && value <= 1))
          throw invalidMask(
            `A page holds ${value}, which is no probability. Apply a sigmoid or softmax first.`,
          );
        isSoft ||= value > 0 && value < 1;
      }
  return isSoft;
}

function hasFractions({ rows, columns, at }: StoredMask): boolean {
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) if (at(0, row, column) % 1 !== 0) return true;
  return false;
}

/** The export's own masks, and predictions that copy from them, have pixels that are no class. */
function withoutIgnored(mask: StoredMask, { ignoreValue }: DatasetDescription): StoredMask {
  if (ignoreValue === undefined) return mask;
  const at: StoredMask["at"] = (page, row, column) => {
    const value = mask.at(page, row, column);
    return value === ignoreValue ? 0 : value;
  };
  return { ...mask, at };
}

/** The runs of a mask that covers `tile`, whatever its size. */
export function runsOf(
  stored: StoredMask,
  tile: SeenTile,
  dataset: DatasetDescription,
  { orientation, threshold }: { orientation: Orientation; threshold: number },
): Run[] {
  const classes = dataset.classes.length;
  // A single page for several classes is indices with a batch axis.
  const isPaged = stored.isPaged
    ? stored.pages > 1 || classes === 1
    : classes === 1 && hasFractions(stored);
  const isClassId = !isPaged && (dataset.ignoreValue ?? 0) <= classes;
  const { marks } = stored;
  const mask = isClassId || marks ? stored : withoutIgnored(stored, dataset);
  // One page more than classes is a softmax, with the background first.
  const firstPage = isPaged ? mask.pages - classes : 0;
  if (firstPage !== 0 && firstPage !== 1)
    throw invalidMask(
      `The array has ${count(mask.pages, "page")}, and the dataset ${count(classes, "class", "classes")}. Save [classes, rows, columns].`,
    );
  const isSoft = isPaged && (marks !== undefined || hasProbabilities(mask));
  const isUpright = orientation.freqLocation === "yaxis";
  const [height, width] = isUpright ? [mask.rows, mask.columns] : [mask.columns, mask.rows];
  const pixelWidth = dataset.tiling.duration / width;
  const storedRow = (row: number) =>
    orientation.firstRow === "lowest" ? row : mask.rows - 1 - row;

  function valueOf(index: number): string {
    if (Number.isInteger(index)) return classAt(dataset, index, 1);
    throw invalidMask(
      `The mask holds ${index}, which is no class index. Save probabilities as [classes, rows, columns].`,
    );
  }

  const runs: Run[] = [];
  for (let page = firstPage; page < mask.pages; page++) {
    for (let row = 0; row < height; row++) {
      let [current, start, sum] = [0, 0, 0];
      const line = isUpright
        ? marks?.subarray(storedRow(row) * width, (storedRow(row) + 1) * width)
        : undefined;
      const [first, end] = line ? [line.indexOf(1), line.lastIndexOf(1) + 1] : [0, width];
      for (let column = Math.max(first, 0); column <= end; column++) {
        const pixel =
          column === end
            ? 0
            : isUpright
              ? mask.at(page, storedRow(row), column)
              : mask.at(page, storedRow(column), row);
        const index = !isPaged ? pixel : pixel >= threshold ? page - firstPage + 1 : 0;
        if (index !== current) {
          if (current !== 0) {
            const [from, to] = [
              tile.time[0] + start * pixelWidth,
              tile.time[0] + column * pixelWidth,
            ];
            const score = isSoft ? sum / (column - start) : undefined;
            runs.push({ tile, value: valueOf(current), row, height, from, to, pixelWidth, score });
          }
          [current, start, sum] = [index, column, 0];
        }
        sum += pixel;
      }
    }
  }
  return runs;
}
