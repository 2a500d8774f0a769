// From a row's cells to what it says of its span: classes, scores, or that it is unknown.
import { quote, TfmError } from "@tfm/core";
import { withFields } from "@tfm/core/internal";
import { isMissing, isNumber, type Row } from "@tfm/core/text";
import type { Region } from "../../region.js";
import { NOT_AVAILABLE, note, type Tally, warning } from "../../remarks.js";
import { answerOf, isBlank } from "../cells.js";
import type { ClassColumns } from "../roles/class-columns.js";
import type { Column } from "../roles/column.js";
import type { Layout } from "../roles/layout.js";

/** A region while its row is being read. */
export type Draft = { -readonly [Key in keyof Region]: Region[Key] };

/** Gives `span` its value and adds it to `regions`, or adds a copy for each of several, or none. */
export type ValueReader = (row: Row, span: Draft, regions: Region[]) => void;

const NO_CALL = note("no-call", `"nocall" stands for a span without detections, and is no region.`);
const BAD_SCORE = warning(
  "invalid-score",
  "This row's score is not a number, so its region has none. Correct it.",
);

/** NaN if the cell holds no number. */
function scoreIn(cell: string): number {
  if (cell.endsWith("%")) return scoreIn(cell.slice(0, -1).trim()) / 100;
  return isNumber(cell) ? Number(cell.replace(",", ".")) : NaN;
}

function answerIn({ cells }: Row, { index, name }: Column) {
  const answer = isBlank(cells[index]) ? "no" : answerOf(cells[index]!);
  if (answer) return answer;
  const message = `${quote(name)} is ${quote(cells[index])}, where the other rows say yes or no. Correct it.`;
  throw new TfmError("invalid-mark", message);
}

const READERS: Record<ClassColumns["form"], (columns: readonly Column[]) => ValueReader> = {
  marks: (columns) => (row, span, regions) => {
    const answers = columns.map((column) => answerIn(row, column));
    for (const [i, { name }] of columns.entries())
      if (answers[i] === "yes") regions.push({ ...span, value: name });
    if (answers.includes("unknown")) regions.push({ ...span, ignore: true });
  },
  scores:
    (columns) =>
    ({ cells }, span, regions) => {
      const filled = columns.filter(({ index }) => !isBlank(cells[index]));
      const bad = filled.find(({ index }) => Number.isNaN(scoreIn(cells[index]!)));
      if (bad)
        throw new TfmError(
          "not-a-number",
          `${quote(bad.name)} is ${quote(cells[bad.index])}, not a score. Correct it.`,
        );
      for (const { index, name } of filled)
        regions.push(withFields(span, { value: name, score: scoreIn(cells[index]!) }));
    },
  tiers:
    (columns) =>
    ({ cells }, span, regions) => {
      const filled = columns.filter(({ index }) => !isMissing(cells[index]));
      for (const { index, name } of filled)
        regions.push({ ...span, value: cells[index]!, extra: { ...span.extra, tier: name } });
      // With one tier chosen, the other rows are those of other tiers.
      if (filled.length === 0 && columns.length > 1) regions.push(span);
    },
};

function oneValueReader({ value, fallback, score }: Layout, tally: Tally): ValueReader {
  const [own, other] = [value?.index ?? -1, fallback?.index ?? -1];
  return ({ cells, line }, span, regions) => {
    const cell = fallback && isMissing(cells[own]) ? cells[other] : value && cells[own];
    if (!isMissing(cell)) span.value = cell;
    else if (cell) tally.add(NOT_AVAILABLE, line);
    // BirdNET writes this for a file in which it found nothing.
    if (score && cell === "nocall") tally.add(NO_CALL, line);
    else regions.push(span);
  };
}

export function valueReader(layout: Layout, tally: Tally): ValueReader {
  const { classes, score, ignore } = layout;
  const addValues = classes
    ? READERS[classes.form](classes.columns)
    : oneValueReader(layout, tally);
  if (!score && !ignore) return addValues;
  return (row, span, regions) => {
    const cell = score && row.cells[score.index];
    const number = isBlank(cell) ? undefined : scoreIn(cell!);
    if (Number.isNaN(number)) tally.add(BAD_SCORE, row.line);
    else if (number !== undefined) span.score = number;
    if (ignore && answerIn(row, ignore) !== "no") span.ignore = true;
    addValues(row, span, regions);
  };
}
