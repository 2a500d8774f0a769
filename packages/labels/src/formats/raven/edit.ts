import { quote } from "@tfm/core";
import { isMissing, isNumber, type Row } from "@tfm/core/text";
import { FREQUENCY_DECIMALS, movedEdges, TIME_DECIMALS } from "../../fields/edit-limits.js";
import { recordingFor } from "../../fields/recordings.js";
import {
  type EditContext,
  type EditPlan,
  refuse,
  type RegionChange,
  type TextEdit,
} from "../../label-edit.js";
import type { LabelFile } from "../../label-file.js";
import { inserting, lineEndOf, removeLines } from "../../ranges/text-ranges.js";
import type { Region } from "../../region.js";
import { bandColumns, oneLineValue, valueColumn } from "../../tables/edit-table.js";
import { findColumn, findTable, type Table } from "../../tables/table.js";
import {
  type Cells,
  newRow,
  type NumberStyle,
  numberStyle,
  rowAt,
  setCells,
} from "../../tables/written-row.js";
import { type Columns, columnsOf, isHeader, OFFSET_ROUNDING } from "./columns.js";

interface Sheet {
  readonly text: string;
  readonly table: Table;
  readonly columns: Columns;
  readonly style: NumberStyle;
  readonly labels: LabelFile;
}

const DELTA_TIME = ["deltatimes", "deltatime"];
const DELTA_FREQUENCY = ["deltafreqhz", "deltafrequencyhz", "deltafreq", "deltafreqkhz"];

/** A selection's row in each view. Those that follow the first start no region of their own. */
function viewRows({ text, table, columns, style, labels }: Sheet, region: Region) {
  const first = rowAt(text, region.line!, table.delimiter);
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
    rows.push(rowAt(text, row.line, table.delimiter));
  }
  return rows;
}

/** In seconds, what is added to a time in `region`'s recording to get its Begin Time and File Offset. */
function shiftsOf({ columns, style }: Sheet, { cells }: Row, { time }: Region) {
  const begin = style.read(cells[columns.begin]) - time[0];
  if (isMissing(cells[columns.offset])) return { begin };
  const offset = style.read(cells[columns.offset]) - time[0];
  return { begin, offset: Math.abs(offset) <= OFFSET_ROUNDING ? 0 : offset };
}

function timeCells(
  { table, columns, style }: Sheet,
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
  const length = time[1] - time[0];
  const isAsLong = before && Math.abs(before.time[1] - before.time[0] - length) < 1e-9;
  return isAsLong ? cells : set(findColumn(table, DELTA_TIME), length);
}

function bandCells(sheet: Sheet, before: Region | undefined, { frequency }: Region): Cells {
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
  const width = frequency[1] - frequency[0];
  const old = before?.frequency;
  const isAsWide = old && Math.abs(old[1] - old[0] - width) < 1e-6;
  return isAsWide ? cells : set(findColumn(table, DELTA_FREQUENCY), width);
}

function changeRows(sheet: Sheet, before: Region, after: Region): TextEdit[] {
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
function placeCells(sheet: Sheet, region: Region): Cells {
  const { text, table, columns, labels } = sheet;
  const rowOf = ({ line }: Region) => rowAt(text, line!, table.delimiter);
  const names = labels.regions.map(({ recording }) => recording);
  const recording = columns.file < 0 ? undefined : recordingFor(region, names);
  const sibling = labels.regions.find((other) => other.recording === recording);
  if (sibling) {
    const row = rowOf(sibling);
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

function addRow(sheet: Sheet, region: Region): TextEdit {
  const { text, table, columns, style, labels } = sheet;
  let [lastLine, highest] = [table.headerLine, 0];
  const views = new Set<string>();
  for (const { cells, line } of table.rows()) {
    lastLine = line;
    const [number, view] = [cells[columns.selection], cells[columns.view]];
    if (isNumber(number)) highest = Math.max(highest, Math.floor(Number(number)) || 0);
    if (view) views.add(view);
  }
  const view = [...views].find((name) => /^spectrogram/i.test(name)) ?? [...views][0];
  const cells = new Map([...placeCells(sheet, region), ...bandCells(sheet, undefined, region)])
    .set(columns.selection, String(highest + 1))
    .set(columns.view, view ?? "Spectrogram 1")
    .set(columns.channel, style.write((region.channel ?? 0) + 1, 0))
    .set(valueColumn(table, region, labels), oneLineValue(region));
  const last = rowAt(text, lastLine, table.delimiter);
  const like = lastLine === table.headerLine ? undefined : last;
  const row = newRow(cells, table.names.length, table.delimiter, like);
  return inserting(last.end, lineEndOf(text) + row);
}

export function editRaven(text: string, change: RegionChange, { labels }: EditContext): EditPlan {
  const table = findTable(text, isHeader)!;
  const columns = columnsOf(table);
  const { begin, end, low, high, offset } = columns;
  const style = numberStyle(table.rows(), [begin, end, low, high, offset]);
  const sheet = { text, table, columns, style, labels };
  const { before, after } = change;
  if (!before) return { edits: [addRow(sheet, after)] };
  if (!after) return { edits: removeLines(text, viewRows(sheet, before)) };
  return { edits: changeRows(sheet, before, after) };
}
