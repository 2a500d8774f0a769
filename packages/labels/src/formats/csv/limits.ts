// From a row's cells to seconds, Hz and a channel.
import { quote, TfmError } from "@tfm/core";
import { isMissing, type NumberReader, numberReader, type Row } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import type { LabelContext } from "../../label-context.js";
import type { Table } from "../../tables/table.js";
import { type Columns, frequencyPowerOf, timeUnitOf } from "./columns.js";

/** No bat calls above this many kHz, and few but whales and elephants stay below as many Hz. */
const HIGHEST_KILOHERTZ = 250;
const CLOCK_TIME = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]?\d)(?:[.,](\d+))?$/;
const OPEN_END = /^inf(?:inity)?$/i;

/** `value` times ten to the `power`, without the noise of multiplying in binary. */
function shifted(value: number, power: number): number {
  if (power === 0) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits!}e${Number(exponent) + power}`);
}

function clockSeconds(cell: string): number | undefined {
  const [all, hours = 0, minutes, seconds, fraction = 0] =
    (cell.includes(":") && CLOCK_TIME.exec(cell)) || [];
  if (all === undefined) return undefined;
  return Number(`${Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds)}.${fraction}`);
}

function timeReader(
  table: Table,
  { start, end, duration }: Columns,
  number: NumberReader,
  { sampleRate }: LabelContext,
) {
  const names = [start, end < 0 ? duration : end].map((column) => table.names[column]!);
  const [inSamples, endInSamples] = names.map((name) => timeUnitOf(name) === "samples");
  if (inSamples !== endInSamples && sampleRate === undefined) {
    const message = `Only one of ${quote(names)} counts samples. Give --sample-rate (sampleRate in the library).`;
    throw new TfmError("missing-sample-rate", message, { line: table.headerLine });
  }
  const [first, second] = names.map((name) => {
    const unit = timeUnitOf(name);
    const what = quote(name);
    const perSecond = unit === "samples" ? (sampleRate ?? 1) : unit;
    return (cell = "") => clockSeconds(cell) ?? number(cell, what) / perSecond;
  });
  function timeOf({ cells }: Row): Interval {
    const from = first!(cells[start]);
    if (end < 0) return [from, from + second!(cells[duration])];
    return [from, OPEN_END.test(cells[end] ?? "") ? Infinity : second!(cells[end])];
  }
  return {
    timeOf,
    timeUnit: inSamples && sampleRate === undefined ? ("samples" as const) : ("s" as const),
  };
}

/** The power of ten of frequencies whose header states no unit. */
function guessPower(table: Table, { low, high }: Columns, context: LabelContext): number {
  let highest = 0;
  for (const { cells } of table.rows()) {
    for (const cell of [cells[low], cells[high]]) {
      const value = Math.abs(Number(cell?.replace(",", ".").replace(/\s/g, "")));
      if (Number.isFinite(value)) highest = Math.max(highest, value);
    }
    if (highest > HIGHEST_KILOHERTZ) return 0;
  }
  if (highest === 0) return 0;
  const message = `The frequencies have no unit and reach only ${highest}, so they were read as kHz. Settle it with --frequency-unit kHz or Hz (frequencyUnit in the library).`;
  const line = table.headerLine || undefined;
  context.report({ severity: "warning", code: "kilohertz", message, line });
  return 3;
}

function bandReader(table: Table, columns: Columns, number: NumberReader, context: LabelContext) {
  const { low, high } = columns;
  if (low < 0) return () => null;
  const names = [table.names[low]!, table.names[high]!];
  const stated = names.map(frequencyPowerOf);
  const given = context.frequencyUnit && { Hz: 0, kHz: 3 }[context.frequencyUnit];
  const shared = stated[0] ?? stated[1] ?? given ?? guessPower(table, columns, context);
  if (given !== undefined && given !== shared) {
    const message = `--frequency-unit was not used, since ${quote(names)} state another. If they are wrong, correct the header.`;
    const line = table.headerLine;
    context.report({ severity: "warning", code: "frequency-unit-unused", message, line });
  }
  const quoted = names.map((name) => quote(name));
  const hertz = (cell: string | undefined, edge: number) =>
    shifted(number(cell, quoted[edge]!), stated[edge] ?? shared);
  const isAbsent = (cell: string | undefined) => isMissing(cell) || /^nan$/i.test(cell);
  return ({ cells }: Row): Interval | null => {
    if (isAbsent(cells[low]) && isAbsent(cells[high])) return null;
    return [
      hertz(cells[low], 0),
      OPEN_END.test(cells[high] ?? "") ? Infinity : hertz(cells[high], 1),
    ];
  };
}

/** Channels count from 1, as in Raven and warbleR, unless the header or a 0 says otherwise. */
function firstChannel(table: Table, column: number, context: LabelContext): number {
  if (table.keys[column] === "channelfrom0") return 0;
  for (const { cells } of table.rows()) if (cells[column] && Number(cells[column]) === 0) return 0;
  const message = `${quote(table.names[column])} was taken to count from 1. If it counts from 0, call it "Channel (from 0)".`;
  context.report({ severity: "note", code: "channels-from-one", message, line: table.headerLine });
  return 1;
}

function channelReader(table: Table, column: number, number: NumberReader, context: LabelContext) {
  if (column < 0) return () => undefined;
  const first = firstChannel(table, column, context);
  const what = quote(table.names[column]);
  return ({ cells }: Row): number | undefined => {
    if (isMissing(cells[column])) return undefined;
    const written = number(cells[column], what);
    if (Number.isInteger(written) && written >= first) return written - first;
    const message = `${what} is ${written}, not a whole number from ${first}. Correct it.`;
    throw new TfmError("invalid-channel", message);
  };
}

export function limitReaders(table: Table, columns: Columns, context: LabelContext) {
  const { start, end, duration, low, high, channel } = columns;
  const number = numberReader(table.rows(), [start, end, duration, low, high], context);
  return {
    ...timeReader(table, columns, number, context),
    bandOf: bandReader(table, columns, number, context),
    channelOf: channelReader(table, channel, number, context),
  };
}
