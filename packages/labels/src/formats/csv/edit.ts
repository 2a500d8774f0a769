import { isNumber } from "@tfm/core/text";
import {
  FREQUENCY_DECIMALS,
  keepsLength,
  movedEdges,
  rounded,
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
  hasProblem,
  insertRow,
  rowOf,
  type Sheet,
  valueColumn,
} from "../../tables/edit-table.js";
import {
  type Cells,
  type NumberStyle,
  numberStyle,
  setCells,
  type WrittenRow,
} from "../../tables/written-row.js";
import {
  type Columns,
  durationColumn,
  findColumns,
  frequencyPowerOf,
  timeUnitOf,
} from "./columns.js";
import { findBoxTable } from "./find-table.js";
import { guardFormula } from "./formulas.js";

type CsvSheet = Sheet<Columns>;

const OPEN_END = "inf";
/** In seconds: a duration may have only two decimals. */
const DURATION_ROUNDING = 0.01;

/** Seconds as minutes and seconds, after hours if `like` has them. */
function clockTime(seconds: number, like: string, style: NumberStyle): string {
  const total = rounded(seconds, TIME_DECIMALS);
  const minutes = Math.floor(total / 60);
  const [lead, ...rest] = like.split(":");
  const parts = rest.length > 1 ? [Math.floor(minutes / 60), minutes % 60] : [minutes];
  const padded = parts.map((part, i) => String(part).padStart(i === 0 ? lead!.length : 2, "0"));
  const last = style.write(total % 60, TIME_DECIMALS).replace(/^\d\b/, "0$&");
  return [...padded, last].join(":");
}

/** A duration beside an end, if in `row` it is the region's and not, say, the recording's. Else -1. */
function echoedDuration({ table, style, labels }: CsvSheet, row: WrittenRow | undefined): number {
  const column = durationColumn(table);
  const cell = row?.cells[column];
  const unit = timeUnitOf(table.names[column] ?? "");
  const time = labels.regions.find(({ line }) => line === row?.line)?.time;
  if (!time || !isNumber(cell) || unit === "samples") return -1;
  return Math.abs(style.read(cell) / unit - (time[1] - time[0])) <= DURATION_ROUNDING ? column : -1;
}

function timeCells(
  sheet: CsvSheet,
  before: Region | undefined,
  { time }: Region,
  like?: WrittenRow,
) {
  const { table, columns, style, sampleRate = 1 } = sheet;
  const cells: Cells = new Map();
  function set(column: number, seconds: number) {
    const unit = timeUnitOf(table.names[column]!);
    const old = like?.cells[column] ?? "";
    if (seconds === Infinity && column === columns.end) cells.set(column, OPEN_END);
    else if (old.includes(":") && seconds >= 0) cells.set(column, clockTime(seconds, old, style));
    else if (unit === "samples") cells.set(column, style.write(seconds * sampleRate, 0));
    else
      cells.set(column, style.write(seconds * unit, Math.ceil(TIME_DECIMALS - Math.log10(unit))));
  }
  const moved = movedEdges(before?.time, time);
  if (moved.includes(0)) set(columns.start, time[0]);
  if (columns.end >= 0 && moved.includes(1)) set(columns.end, time[1]);
  const duration = columns.end < 0 ? columns.duration : echoedDuration(sheet, like);
  const length = time[1] - time[0];
  const isAsLong = keepsLength(before?.time, time);
  if (duration >= 0 && !isAsLong && (isFinite(length) || columns.end < 0)) set(duration, length);
  return cells;
}

function bandCells(sheet: CsvSheet, before: Region | undefined, { frequency }: Region): Cells {
  const { table, columns, style, labels, frequencyUnit } = sheet;
  const cells: Cells = new Map();
  if (!frequency) return cells;
  const edges = bandColumns(columns, labels);
  const stated = (column: number) => frequencyPowerOf(table.names[column]!);
  const unstated = frequencyUnit === "kHz" || hasProblem(labels, "kilohertz") ? 3 : 0;
  for (const edge of movedEdges(before?.frequency, frequency)) {
    const power = stated(edges[edge]) ?? stated(edges[1 - edge]!) ?? unstated;
    const value = frequency[edge] / 10 ** power;
    const cell = value === Infinity ? OPEN_END : style.write(value, FREQUENCY_DECIMALS + power);
    cells.set(edges[edge], cell);
  }
  return cells;
}

function regionCells(
  sheet: CsvSheet,
  before: Region | undefined,
  after: Region,
  like?: WrittenRow,
) {
  const cells = new Map([
    ...timeCells(sheet, before, after, like),
    ...bandCells(sheet, before, after),
  ]);
  if (before?.value === after.value) return cells;
  const label = valueColumn(sheet.table, after, sheet.labels);
  return cells.set(label, guardFormula(String(after.value ?? "")));
}

/** The recording and channel of a new row. */
function placeCells({ table, columns, labels }: CsvSheet, region: Region): Cells {
  const { regions } = labels;
  const recording = recordingFor(region, regions);
  const cells: Cells = new Map([[columns.recording, guardFormula(recording ?? "")]]);
  const isEmpty = regions.length === 0;
  if (!isEmpty && regions.every(({ channel }) => channel === undefined)) return cells;
  const isFromOne = isEmpty
    ? table.keys[columns.channel] !== "channelfrom0"
    : hasProblem(labels, "channels-from-one");
  return cells.set(columns.channel, String((region.channel ?? 0) + Number(isFromOne)));
}

function addRow(sheet: CsvSheet, region: Region): TextEdit {
  // Not at the very end, where a row of sums may stand.
  const line = sheet.labels.regions.at(-1)?.line;
  const above = line === undefined ? undefined : rowOf(sheet, line);
  const cells = [...placeCells(sheet, region), ...regionCells(sheet, undefined, region, above)];
  return insertRow(sheet, new Map(cells), above);
}

function editsOf(sheet: CsvSheet, { before, after }: RegionChange): TextEdit[] {
  if (!before) return [addRow(sheet, after)];
  const row = rowOf(sheet, before.line!);
  if (!after) return removeLines(sheet.text, [row]);
  return setCells(row, regionCells(sheet, before, after, row));
}

export function editCsv(text: string, change: RegionChange, context: EditContext): EditPlan {
  const table = findBoxTable(text, context.columns) ?? refuse("This table's header was not found.");
  const columns = findColumns(table, context.columns);
  const { start, end, duration, low, high } = columns;
  const style = numberStyle(table.rows(), [start, end, duration, low, high]);
  const inSamples = [start, end, duration].some(
    (i) => timeUnitOf(table.names[i] ?? "") === "samples",
  );
  return {
    edits: editsOf({ ...context, text, table, columns, style }, change),
    timeStep: inSamples ? 1 / (context.sampleRate ?? 1) : undefined,
  };
}
