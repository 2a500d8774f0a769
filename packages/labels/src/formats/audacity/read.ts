import { TfmError } from "@tfm/core";
import { withFields } from "@tfm/core/internal";
import {
  type Delimiter,
  firstRows,
  type NumberReader,
  numberReader,
  type Row,
  rowsOf,
} from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import { FOURTH_COLUMN, scoreFrom } from "../../fields/scores.js";
import { readMarked } from "../../fields/unknown-text.js";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { Region } from "../../region.js";
import { note, Tally } from "../../remarks.js";
import { reportTitles } from "../../tables/table.js";
import { BAND_MARK, hasScoresInText, isPoint, splitScore, UNDEFINED_FREQUENCY } from "./cells.js";
import { quotingOf } from "./quotes.js";
import { delimiterOf, isTitle } from "./sniff.js";

const REMARKS = {
  inText: note(
    "score-in-text",
    "This label ends in a score, as in early BirdNET output. It was read as one, and is no part of the value.",
  ),
  unusual: note(
    "score-column",
    "The number after this label was read as its score, though it is not from 0 to 1.",
  ),
};

const NO_CELLS: readonly string[] = [];

/** How one file spells its labels. */
interface Spelling {
  readonly delimiter: Delimiter;
  readonly number: NumberReader;
  readonly scoresInText: boolean;
  /** A cell with its quotes put back. */
  readonly show: (cell: string) => string;
}

function readLabel(row: Row, spelling: Spelling, tally: Tally): Region {
  const { delimiter, number, scoresInText, show } = spelling;
  const { cells, line } = row;
  const [start, end, label = ""] = isPoint(row, delimiter) ? [cells[0]!, ...cells] : cells;
  const rest = cells.length > 3 ? cells.slice(3) : NO_CELLS;
  const time = [number(start, "The start time"), number(end, "The end time")] as const;
  const split = scoresInText && rest.length === 0 ? splitScore(label) : undefined;
  const inText = split?.[1];
  const { value, ignore } = readMarked(show(split?.[0] ?? label));
  // Without a spread for the usual row, which would slow a long file.
  const plain = { time, frequency: null, value, line };
  const region = ignore ? { ...plain, ignore } : plain;
  if (inText !== undefined) tally.add(REMARKS.inText, line);
  if (rest.length === 0)
    return inText === undefined ? region : withFields(region, scoreFrom(inText));
  if (delimiter !== "\t") {
    const message = `This row has ${cells.length} cells, not a start, an end and a text. Quote cells that hold "${delimiter}".`;
    throw new TfmError("too-many-cells", message);
  }
  const extra = Object.fromEntries(rest.map((cell, i) => [`Column ${i + 4}`, show(cell)]));
  // Detectors add a score after the text. Of several further cells, any might be it.
  const { score } = scoreFrom(rest.length === 1 && extra[FOURTH_COLUMN]);
  if (score === undefined) return withFields(region, { extra });
  if (score < 0 || score > 1) tally.add(REMARKS.unusual, line);
  return withFields(region, { score, extra });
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
function readRows(text: string, spelling: Spelling, titleEnd: number, context: LabelContext) {
  const { delimiter, number } = spelling;
  const tally = new Tally();
  const regions: Region[] = [];
  let above: Row | undefined;
  for (const row of rowsOf(text, delimiter)) {
    if (row.line <= titleEnd) continue;
    let label: Region | undefined;
    context.readRow(
      row.line,
      () => {
        if (row.cells[0] !== BAND_MARK) {
          regions.push(readLabel(row, spelling, tally));
          return;
        }
        if (!above || above.cells[0] === BAND_MARK) {
          const message =
            "These frequencies follow no label. Put them under theirs, or delete the line.";
          throw new TfmError("stray-frequencies", message);
        }
        // Taken out first, so that a label whose band is unreadable does not span the whole band.
        label = regions.at(-1)?.line === above.line ? regions.pop() : undefined;
        const frequency = readBand(row, number);
        if (label) regions.push({ ...label, frequency });
      },
      () => ({ time: label?.time }),
    );
    above = row;
  }
  tally.reportTo(context);
  return regions;
}

export function readAudacity(given: string, context: LabelContext): LabelContent {
  const delimiter = delimiterOf(given);
  const { hide, show } = quotingOf(given, delimiter);
  const text = hide(given);
  const top = firstRows(text, delimiter);
  const firstLabel = top.findIndex((row) => !isTitle(row));
  const titles = top.slice(0, Math.max(0, firstLabel));
  reportTitles(
    titles.map(({ cells, line }) => ({ cells: cells.map(show), line })),
    context,
  );
  if (text.trim() === "") {
    const message = "This file is empty, and was read as a track without labels.";
    context.report({ severity: "warning", code: "empty-label-file", message });
  }
  const number = numberReader(rowsOf(text, delimiter), [0, 1], context);
  const spelling = { delimiter, number, scoresInText: hasScoresInText(top), show };
  return { regions: readRows(text, spelling, titles.at(-1)?.line ?? 0, context) };
}
