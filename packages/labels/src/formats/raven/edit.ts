import { quote } from "@tfm/core";
import { isMissing, isNumber, type Row } from "@tfm/core/text";
import {
  FREQUENCY_DECIMALS,
  keepsLength,
  movedEdges,
  TIME_DECIMALS,
} from "../../fields/edit-limits.js";
import { recordingFor } from "../../fields/recordings.js";
import {
  type EditContext,
  type EditPlan,
  refuse,
  type RegionChange,
  type TextEdit,
} from "../../label-edit.js";
import { removeLines } from "../../ranges/text-ranges.js";
import type { Region } from "../../region.js";
import {
  bandColumns,
  insertRow,
  oneLineValue,
  rowOf,
  type Sheet,
  valueColumn,
} from "../../tables/edit-table.js";
import { findColumn, findTable } from "../../tables/table.js";
import { type Cells, numberStyle, setCells } from "../../tables/written-row.js";
import { type Columns, columnsOf, isHeader, OFFSET_ROUNDING } from "./columns.js";

type RavenSheet = Sheet<Columns>;

const DELTA_TIME = ["deltatimes", "deltatime"];
const DELTA_FREQUENCY = ["deltafreqhz", "deltafrequencyhz", "deltafreq", "deltafreqkhz"];

/** A selection's row in each view. Those that follow the first start no region of their own. */
function viewRows(sheet: RavenSheet, region: Region) {
  const { table, columns, style, labels } = sheet;
  const first = rowOf(sheet, region.line!);
  if (columns.view < 0) return [first];
  const { selection, channel, file, begin, end } = columns;
  const bad = new Set(labels.problems.flatMap((p) => (p.severity === "error" ? p.line : [])));
  const isView = ({ cells, line }: Row) =>
    [selection, channel, file].every((i) => cells[i] === first.cells[i]) &&
    !bad.has(line) &&
    [begin, end].every((i) => style.read(cells[i]) === style.read(first.cells[i]));
  const rows = [first];
  for (const row of table.rows()) {
    if (row.line <= first.line || !isView(row)) continue;
    if (labels.regions.some(({ line }) => line === row.line)) break;
    rows.push(rowOf(sheet, row.line));
  }
  return rows;
}

/** In seconds, what is added to a time in `region`'s recording to get its Begin Time and File Offset. */
function shiftsOf({ columns, style }: RavenSheet, { cells }: Row, { time }: Region) {
  const begin = style.read(cells[columns.begin]) - time[0];
  if (isMissing(cells[columns.offset])) return { begin };
  const offset = style.read(cells[columns.offset]) - time[0];
  return { begin, offset: Math.abs(offset) <= OFFSET_ROUNDING ? 0 : offset };
}

function timeCells(
  { table, columns, style }: RavenSheet,
  before: Region | undefined,
  { time }: Region,
  shifts: { begin: number; offset?: number },
): Cells {
  const cells: Cells = new Map();
  const set = (column: number, value: number) =>
    cells.set(column, style.write(value, TIME_DECIMALS));
  for (const edge of movedEdges(before?.time, time)) {
    set(edge === 0 ? columns.begin : columns.end, time[edge] + shifts.begin);
    if (edge === 0 && shifts.offset !== undefined) set(columns.offset, time[0] + shifts.offset);
  }
  if (keepsLength(before?.time, time)) return cells;
  return set(findColumn(table, DELTA_TIME), time[1] - time[0]);
}

function bandCells(sheet: RavenSheet, before: Region | undefined, { frequency }: Region): Cells {
  const { table, columns, style, labels } = sheet;
  const cells: Cells = new Map();
  if (!frequency) return cells;
  const set = (column: number, hertz: number) => {
    const power = table.keys[column]?.endsWith("khz") ? 3 : 0;
    return cells.set(column, style.write(hertz / 10 ** power, FREQUENCY_DECIMALS + power));
  };
  for (const edge of movedEdges(before?.frequency, frequency)) {
    set(bandColumns(columns, labels)[edge], frequency[edge]);
  }
  if (keepsLength(before?.frequency, frequency, 1e-6)) return cells;
  return set(findColumn(table, DELTA_FREQUENCY), frequency[1] - frequency[0]);
}

function changeRows(sheet: RavenSheet, before: Region, after: Region): TextEdit[] {
  const { table, columns, labels } = sheet;
  const label = valueColumn(table, after, labels);
  return viewRows(sheet, before).flatMap((row) => {
    // A cell that one view leaves to another stays empty.
    const hasBand = !before.frequency || !isMissing(row.cells[columns.low]);
    const hasValue = before.value === null || row.cells[label] === before.value;
    const cells = new Map([
      ...timeCells(sheet, before, after, shiftsOf(sheet, row, before)),
      ...(hasBand ? bandCells(sheet, before, after) : []),
    ]);
    if (hasValue && after.value !== before.value) cells.set(label, oneLineValue(after));
    return setCells(row, cells);
  });
}

/** The file columns and times of a new row, by a row of the same recording. */
function placeCells(sheet: RavenSheet, region: Region): Cells {
  const { columns, labels } = sheet;
  const recording = columns.file < 0 ? undefined : recordingFor(region, labels.regions);
  const sibling = labels.regions.find((other) => other.recording === recording);
  if (sibling) {
    const row = rowOf(sheet, sibling.line!);
    const cells = timeCells(sheet, undefined, region, shiftsOf(sheet, row, sibling));
    for (const i of [columns.file, columns.path]) cells.set(i, row.cells[i] ?? "");
    return cells.set(columns.endFile, row.cells[columns.file]?.replace(/.*[\\/]/, "") ?? "");
  }
  if (columns.offset >= 0 && labels.regions.length > 0) {
    refuse(
      `No row tells where ${quote(recording)} starts in this table's sequence of files. Add its first selection in Raven.`,
    );
  }
  const cells = timeCells(sheet, undefined, region, { begin: 0, offset: 0 });
  return cells.set(columns.file, recording ?? "").set(columns.endFile, recording ?? "");
}

function addRow(sheet: RavenSheet, region: Region): TextEdit {
  const { table, columns, style, labels } = sheet;
  let lastLine: number | undefined;
  let highest = 0;
  const views = new Set<string>();
  for (const { cells, line } of table.rows()) {
    lastLine = line;
    const number = cells[columns.selection];
    const view = cells[columns.view];
    if (isNumber(number)) highest = Math.max(highest, Math.floor(Number(number)) || 0);
    if (view) views.add(view);
  }
  const view = [...views].find((name) => /^spectrogram/i.test(name)) ?? [...views][0];
  const cells = new Map([...placeCells(sheet, region), ...bandCells(sheet, undefined, region)])
    .set(columns.selection, String(highest + 1))
    .set(columns.view, view ?? "Spectrogram 1")
    .set(columns.channel, style.write((region.channel ?? 0) + 1, 0))
    .set(valueColumn(table, region, labels), oneLineValue(region));
  return insertRow(sheet, cells, lastLine === undefined ? undefined : rowOf(sheet, lastLine));
}

export function editRaven(text: string, change: RegionChange, context: EditContext): EditPlan {
  const table = findTable(text, isHeader)!;
  const columns = columnsOf(table);
  const { begin, end, low, high, offset } = columns;
  const style = numberStyle(table.rows(), [begin, end, low, high, offset]);
  const sheet = { ...context, text, table, columns, style };
  const { before, after } = change;
  if (!before) return { edits: [addRow(sheet, after)] };
  if (!after) return { edits: removeLines(text, viewRows(sheet, before)) };
  return { edits: changeRows(sheet, before, after) };
}
