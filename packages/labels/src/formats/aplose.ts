import { type Problem, quote, TfmError } from "@tfm/core";
import { isMissing, numberReader, type Row } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import type { LabelContext } from "../label-context.js";
import type { LabelFormat } from "../label-format.js";
import type { Region } from "../region.js";
import { Tally } from "../remarks.js";
import { chosenColumn } from "../tables/label-column.js";
import {
  checkWidth,
  extraCells,
  findColumn,
  findTable,
  requireTable,
  type Table,
} from "../tables/table.js";

const REMARKS = {
  wholeClip: {
    severity: "note",
    code: "whole-clip",
    message:
      "This row labels a whole clip (WEAK), not a place in it. It is kept, but masks leave it out.",
  },
  unmarked: {
    severity: "warning",
    code: "maybe-whole-clip",
    message: `This row starts at 0 s and 0 Hz, and was read as a box. If it labels the whole clip, give it an "is_box" of 0.`,
  },
  onlyDates: {
    severity: "warning",
    code: "times-from-dates",
    message:
      "This row has only dates, so its times count from the date in its file's name. Check that both are in one time zone.",
  },
  update: {
    severity: "note",
    code: "corrected-box",
    message: `This row corrects another ("is_update_of_id"). Both are kept.`,
  },
} satisfies Record<string, Problem>;

/** Year to second with any one separator or none, and perhaps a fraction of a second. */
const DATE_TIME =
  /(?<!\d)(\d{4})\D?(\d\d)\D?(\d\d)\D?(\d\d)\D?(\d\d)\D?(\d\d)(?:\.(\d+)|_(\d{6}|\d{3}))?(?!\d)/;

/** Whole seconds apart from their fraction, which would lose digits beside them. */
function clockOf(text: string): readonly [seconds: number, fraction: number] | undefined {
  const match = DATE_TIME.exec(text);
  if (!match) return undefined;
  const whole = Date.parse(`${match.slice(1, 4).join("-")}T${match.slice(4, 7).join(":")}Z`);
  return Number.isNaN(whole) ? undefined : [whole / 1000, Number(`0.${match[7] ?? match[8] ?? 0}`)];
}

/** The seconds from the time in a recording's name to `dateTime`, both on one clock. */
function secondsInto(recording: string, dateTime: string): number {
  const name = recording.split(/[\\/]/).at(-1)!;
  const start = clockOf(name);
  const moment = clockOf(dateTime);
  if (!start) {
    const message = `This row has only dates, and its "filename" (${quote(name)}) does not say when the recording starts. Add "start_time" and "end_time", in seconds into it.`;
    throw new TfmError("no-recording-start", message);
  }
  if (!moment) {
    const message = `${quote(dateTime)} is not a date and time such as 2022-09-25T22:35:15.000. Correct it.`;
    throw new TfmError("not-a-date", message);
  }
  return moment[0] - start[0] + (moment[1] - start[1]);
}

function isHeader(keys: readonly string[]): boolean {
  const has = (...names: string[]) => names.every((name) => keys.includes(name));
  const hasDates = has("startdatetime", "enddatetime");
  if (!has("annotation") || !(hasDates || has("starttime", "endtime"))) return false;
  const hasBand = has("startfrequency") || has("minfrequency");
  return has("isbox") || (hasBand && (hasDates || has("annotator", "filename")));
}

/** Gives the function that turns a row into a region. */
function rowReader(table: Table, label: number, tally: Tally, context: LabelContext) {
  const at = (key: string) => findColumn(table, [key]);
  const pairOf = (first: string, second: string) => [at(first), at(second)] as const;
  const times = pairOf("starttime", "endtime");
  const dates = pairOf("startdatetime", "enddatetime");
  // Newer exports have both pairs, and fill them alike.
  const bands = [pairOf("minfrequency", "maxfrequency"), pairOf("startfrequency", "endfrequency")];
  const file = at("filename");
  const type = at("type");
  const isBox = at("isbox");
  const update = at("isupdateofid");
  const numeric = [...times, ...bands.flat()];
  const used = new Set([...numeric, file, label]);
  const readNumber = numberReader(table.rows(), numeric, context);

  const isFilled = ({ cells }: Row, pair: Interval) => pair.some((i) => !isMissing(cells[i]));
  function interval({ cells }: Row, pair: Interval): Interval {
    const number = (i: number) =>
      readNumber(cells[i], i < 0 ? "One limit of a pair" : quote(table.names[i]));
    return [number(pair[0]), number(pair[1])];
  }

  /** Undefined if the row does not say. */
  function isWholeClip({ cells }: Row): boolean | undefined {
    const kind = cells[type] ?? "";
    const flag = cells[isBox];
    if (/^(?:weak|box|point)$/i.test(kind)) return /weak/i.test(kind);
    if (isMissing(flag)) return undefined;
    if (/^(?:[01](?:[.,]0+)?|true|false)$/i.test(flag)) return /^[0f]/i.test(flag);
    const message = `"is_box" is ${quote(flag)}. Write 1 for a box, or 0 for a whole clip.`;
    throw new TfmError("invalid-aplose", message);
  }

  function timeOf(row: Row, wholeClip: boolean | undefined): Interval {
    if (isFilled(row, times)) return interval(row, times);
    if (!isFilled(row, dates)) return wholeClip ? [0, Infinity] : interval(row, times);
    const seconds = (i: number) => secondsInto(row.cells[file] ?? "", row.cells[i] ?? "");
    const time = [seconds(dates[0]), seconds(dates[1])] as const;
    tally.add(REMARKS.onlyDates, row.line);
    return time;
  }

  return (row: Row): Region => {
    const { cells, line } = row;
    checkWidth(table, row);
    const wholeClip = isWholeClip(row);
    const time = timeOf(row, wholeClip);
    const band = bands.find((pair) => isFilled(row, pair));
    const frequency = band ? interval(row, band) : null;
    if (wholeClip) tally.add(REMARKS.wholeClip, line);
    if (wholeClip === undefined && time[0] === 0 && frequency?.[0] === 0) {
      tally.add(REMARKS.unmarked, line);
    }
    if (!isMissing(cells[update])) tally.add(REMARKS.update, line);
    return {
      time,
      frequency,
      value: cells[label] === "" ? null : (cells[label] ?? null),
      recording: isMissing(cells[file]) ? undefined : cells[file],
      line,
      extra: extraCells(table, row, used),
      ...(wholeClip && { wholeClip }),
    };
  };
}

export const aplose: LabelFormat = {
  name: "aplose",
  description: "APLOSE annotation results (CSV)",

  sniff: (head) => findTable(head, isHeader) !== undefined,

  read(text, context) {
    const absent = `There is no header with "annotation", "start_time", "end_time" and "is_box". Download the results from APLOSE again.`;
    const table = requireTable(findTable(text, isHeader), absent, context);
    const label = chosenColumn(table.names, context.labelColumn ?? "annotation", table.headerLine);
    const tally = new Tally();
    const read = rowReader(table, label, tally, context);
    const regions: Region[] = [];
    for (const row of table.rows()) context.readRow(row.line, () => regions.push(read(row)));
    tally.reportTo(context);
    return { regions, labelColumn: table.names[label] };
  },
};
