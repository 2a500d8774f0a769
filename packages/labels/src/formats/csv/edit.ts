import { isNumber } from "@tfm/core/text";
import {
  FREQUENCY_DECIMALS,
  movedEdges,
  rounded,
  TIME_DECIMALS,
} from "../../fields/edit-limits.js";
import { recordingFor } from "../../fields/recordings.js";
import { type EditContext, type EditPlan, refuse, type RegionChange } from "../../label-edit.js";
import { inserting, lineEndOf, removeLines } from "../../ranges/text-ranges.js";
import type { Region } from "../../region.js";
import { bandColumns, hasProblem, valueColumn } from "../../tables/edit-table.js";
import type { Table } from "../../tables/table.js";
import {
  type Cells,
  newRow,
  type NumberStyle,
  numberStyle,
  rowAt,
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

interface Sheet extends EditContext {
  readonly table: Table;
  readonly positions: Columns;
  readonly style: NumberStyle;
}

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
function echoedDuration({ table, style, labels }: Sheet, row: WrittenRow | undefined): number {
  const column = durationColumn(table);
  const [cell, unit] = [row?.cells[column], timeUnitOf(table.names[column] ?? "")];
  const time = labels.regions.find(({ line }) => line === row?.line)?.time;
  if (!time || !isNumber(cell) || unit === "samples") return -1;
  return Math.abs(style.read(cell) / unit - (time[1] - time[0])) <= DURATION_ROUNDING ? column : -1;
}

function timeCells(sheet: Sheet, before: Region | undefined, { time }: Region, like?: WrittenRow) {
  const { table, positions, style, sampleRate = 1 } = sheet;
  const cells: Cells = new Map();
  function set(column: number, seconds: number) {
    const [unit, old = ""] = [timeUnitOf(table.names[column]!), like?.cells[column]];
    if (seconds === Infinity && column === positions.end) cells.set(column, OPEN_END);
    else if (old.includes(":") && seconds >= 0) cells.set(column, clockTime(seconds, old, style));
    else if (unit === "samples") cells.set(column, style.write(seconds * sampleRate, 0));
    else
      cells.set(column, style.write(seconds * unit, Math.ceil(TIME_DECIMALS - Math.log10(unit))));
  }
  const moved = movedEdges(before?.time, time);
  if (moved.includes(0)) set(positions.start, time[0]);
  if (positions.end >= 0 && moved.includes(1)) set(positions.end, time[1]);
  const duration = positions.end < 0 ? positions.duration : echoedDuration(sheet, like);
  const length = time[1] - time[0];
  const isAsLong = before && Math.abs(before.time[1] - before.time[0] - length) < 1e-9;
  if (duration >= 0 && !isAsLong && (isFinite(length) || positions.end < 0)) set(duration, length);
  return cells;
}

function bandCells(sheet: Sheet, before: Region | undefined, { frequency }: Region): Cells {
  const { table, positions, style, labels, frequencyUnit } = sheet;
  const cells: Cells = new Map();
  if (!frequency) return cells;
  const columns = bandColumns(positions, labels);
  const stated = (column: number) => frequencyPowerOf(table.names[column]!);
  const unstated = frequencyUnit === "kHz" || hasProblem(labels, "kilohertz") ? 3 : 0;
  for (const edge of movedEdges(before?.frequency, frequency)) {
    const power = stated(columns[edge]) ?? stated(columns[1 - edge]!) ?? unstated;
    const value = frequency[edge] / 10 ** power;
    const cell = value === Infinity ? OPEN_END : style.write(value, FREQUENCY_DECIMALS + power);
    cells.set(columns[edge], cell);
  }
  return cells;
}

function regionCells(sheet: Sheet, before: Region | undefined, after: Region, like?: WrittenRow) {
  const cells = new Map([
    ...timeCells(sheet, before, after, like),
    ...bandCells(sheet, before, after),
  ]);
  if (before?.value === after.value) return cells;
  const label = valueColumn(sheet.table, after, sheet.labels);
  return cells.set(label, guardFormula(String(after.value ?? "")));
}

/** The recording and channel of a new row. */
function placeCells({ table, positions, labels }: Sheet, region: Region): Cells {
  const { regions } = labels;
  const recording = recordingFor(
    region,
    regions.map((other) => other.recording),
  );
  const cells: Cells = new Map([[positions.recording, guardFormula(recording ?? "")]]);
  const isEmpty = regions.length === 0;
  if (!isEmpty && regions.every(({ channel }) => channel === undefined)) return cells;
  const isFromOne = isEmpty
    ? table.keys[positions.channel] !== "channelfrom0"
    : hasProblem(labels, "channels-from-one");
  return cells.set(positions.channel, String((region.channel ?? 0) + Number(isFromOne)));
}

function planOf(text: string, { before, after }: RegionChange, sheet: Sheet) {
  const { table, labels } = sheet;
  const rowOf = (line: number) => rowAt(text, line, table.delimiter);
  if (before) {
    const row = rowOf(before.line!);
    return after ? setCells(row, regionCells(sheet, before, after, row)) : removeLines(text, [row]);
  }
  // Not at the very end, where a row of sums may stand.
  const line = labels.regions.at(-1)?.line;
  const like = line === undefined ? undefined : rowOf(line);
  const cells = new Map([
    ...placeCells(sheet, after),
    ...regionCells(sheet, undefined, after, like),
  ]);
  const row = newRow(cells, table.names.length, table.delimiter, like);
  return [inserting((like ?? rowOf(table.headerLine)).end, lineEndOf(text) + row)];
}

export function editCsv(text: string, change: RegionChange, context: EditContext): EditPlan {
  const table = findBoxTable(text, context.columns) ?? refuse("This table's header was not found.");
  const positions = findColumns(table, context.columns);
  const { start, end, duration, low, high } = positions;
  const style = numberStyle(table.rows(), [start, end, duration, low, high]);
  const inSamples = [start, end, duration].some(
    (i) => timeUnitOf(table.names[i] ?? "") === "samples",
  );
  return {
    edits: planOf(text, change, { ...context, table, positions, style }),
    timeStep: inSamples ? 1 / (context.sampleRate ?? 1) : undefined,
  };
}
