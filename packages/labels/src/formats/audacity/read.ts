import { TfmError } from "@tfm/core";
import {
  type Delimiter,
  DELIMITERS,
  firstRows,
  isNumber,
  type NumberReader,
  numberReader,
  type Row,
  rowsOf,
} from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { Region } from "../../region.js";
import { reportTitles } from "../../tables/table.js";

/** Starts the line that gives the frequencies of the label above. */
export const BAND_MARK = "\\";
export const UNDEFINED_FREQUENCY = -1;

const isTitle = ({ cells: [first = "", ...rest] }: Row) =>
  first.startsWith("#") ||
  (rest.length === 0 && !/^(?:[+-]?[\d.,]+(?:[\s;]+[\d.,]|$)|\\)/.test(first));

/** Whether the first rows are labels. A header, or more columns of numbers, means another format. */
function startsWithLabels(text: string, delimiter: Delimiter): boolean {
  for (const row of firstRows(text, delimiter)) {
    const [start, end, label, ...rest] = row.cells;
    if (isNumber(start) && isNumber(end)) {
      return rest.length === 0 || (delimiter === "\t" && !isNumber(label));
    }
    const isHeader = end !== undefined && !isTitle(row) && !row.cells.some(isNumber);
    if (isHeader) return false;
  }
  return false;
}

export const delimiterOf = (text: string): Delimiter =>
  DELIMITERS.find((candidate) => startsWithLabels(text, candidate)) ?? "\t";

/** Rows of nothing but numbers are a signal's samples, unless they are saved and ordered as labels. */
function isSignal(head: string, delimiter: Delimiter, name: string | undefined): boolean {
  const rows = firstRows(head, delimiter).filter((row) => !isTitle(row));
  const isSample = (cell: string) =>
    cell === "" || isNumber(cell) || /^[+-]?(?:nan|inf)$/i.test(cell);
  if (!rows.every(({ cells }) => cells.every(isSample))) return false;
  const isSavedAsLabels =
    delimiter === "\t" ? !/\.[ct]sv$/i.test(name ?? "") : /\.txt$/i.test(name ?? "");
  const spans = rows.map(({ cells }) => cells.map((cell) => Number(cell.replace(",", "."))));
  const reversed = spans.filter(([start, end]) => start! > end!).length;
  return (
    !isSavedAsLabels || spans.some(([, end]) => end! < 0) || reversed > Math.max(1, rows.length / 2)
  );
}

function readLabel({ cells, line }: Row, delimiter: Delimiter, number: NumberReader): Region {
  const [start, end, label, ...rest] = cells;
  const time = [number(start, "The start time"), number(end, "The end time")] as const;
  const region = { time, frequency: null, value: label || null, line };
  if (rest.length === 0) return region;
  if (delimiter !== "\t") {
    const message = `This row has ${cells.length} cells, not a start, an end and a text. Quote cells that hold "${delimiter}".`;
    throw new TfmError("too-many-cells", message);
  }
  // Detectors add a score after the text.
  return { ...region, extra: Object.fromEntries(rest.map((cell, i) => [`Column ${i + 4}`, cell])) };
}

function readBand({ cells }: Row, number: NumberReader): Interval | null {
  if (cells.length > 3) {
    const message = `This line has ${cells.length} cells, not a backslash and two frequencies. Remove the others.`;
    throw new TfmError("too-many-cells", message);
  }
  const low = number(cells[1], "The low frequency");
  const high = number(cells[2], "The high frequency");
  if (low === UNDEFINED_FREQUENCY && high === UNDEFINED_FREQUENCY) return null;
  return [low === UNDEFINED_FREQUENCY ? 0 : low, high === UNDEFINED_FREQUENCY ? Infinity : high];
}

/** The labels below the line `titleEnd`, each with the frequencies on the line under it. */
function readRows(text: string, delimiter: Delimiter, titleEnd: number, context: LabelContext) {
  const number = numberReader(rowsOf(text, delimiter), [0, 1], context);
  const regions: Region[] = [];
  let above: Row | undefined;
  for (const row of rowsOf(text, delimiter)) {
    if (row.line <= titleEnd) continue;
    context.readRow(row.line, () => {
      if (row.cells[0] !== BAND_MARK) {
        regions.push(readLabel(row, delimiter, number));
        return;
      }
      if (!above || above.cells[0] === BAND_MARK) {
        const message =
          "These frequencies follow no label. Put them under theirs, or delete the line.";
        throw new TfmError("stray-frequencies", message);
      }
      // Taken out first, so that a label whose band is unreadable does not span the whole band.
      const label = regions.at(-1)?.line === above.line ? regions.pop() : undefined;
      const frequency = readBand(row, number);
      if (label) regions.push({ ...label, frequency });
    });
    above = row;
  }
  return regions;
}

export function sniffAudacity(head: string, name: string | undefined): boolean {
  // A track without labels is exported as an empty file.
  if (head.trim() === "") return name === undefined || /\.txt$/i.test(name);
  const delimiter = DELIMITERS.find((candidate) => startsWithLabels(head, candidate));
  return delimiter !== undefined && !isSignal(head, delimiter, name);
}

export function readAudacity(text: string, context: LabelContext): LabelContent {
  const delimiter = delimiterOf(text);
  const top = firstRows(text, delimiter);
  const firstLabel = top.findIndex((row) => !isTitle(row));
  const titles = top.slice(0, Math.max(0, firstLabel));
  reportTitles(titles, context);
  if (text.trim() === "") {
    const message = "This file is empty, and was read as a track without labels.";
    context.report({ severity: "warning", code: "empty-label-file", message });
  }
  return { regions: readRows(text, delimiter, titles.at(-1)?.line ?? 0, context) };
}
