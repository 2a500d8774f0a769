import { count, type Problem, quote, TfmError } from "@tfm/core";
import { isMissing, numberReader, type Row } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { Region } from "../../region.js";
import { NOT_AVAILABLE, Tally } from "../../remarks.js";
import { findLabelColumn } from "../../tables/label-column.js";
import { unswapBands } from "../../tables/swapped-band.js";
import { checkWidth, extraCells, findTable, requireTable, type Table } from "../../tables/table.js";
import { type Columns, columnsOf, isHeader, OFFSET_ROUNDING } from "./columns.js";

const REMARKS = {
  noOffset: {
    severity: "warning",
    code: "no-file-offset",
    message: `This table covers several recordings, but this row has no "File Offset (s)", so its times were taken to count from the start of its own. If they run across the files, add that measurement in Raven.`,
  },
  noFile: {
    severity: "warning",
    code: "no-begin-file",
    message: `"File Offset (s)" puts this row in a later file, but no "Begin File" names it, so its times still run across the files. Add that measurement in Raven.`,
  },
  twoFiles: {
    severity: "warning",
    code: "spans-recordings",
    message: "This selection ends in another file. It is counted to the one that it begins in.",
  },
} satisfies Record<string, Problem>;

function findColumns(table: Table, context: LabelContext): Columns {
  const columns = columnsOf(table);
  const line = table.headerLine;
  if (columns.low < 0 !== columns.high < 0) {
    const absent = columns.low < 0 ? "Low Freq (Hz)" : "High Freq (Hz)";
    const message = `The header has one frequency limit, but no "${absent}". Add it, or remove the other.`;
    throw new TfmError("missing-column", message, { line });
  }
  if (columns.low < 0) {
    const message = `There is no "Low Freq (Hz)" or "High Freq (Hz)", so each region spans the whole band.`;
    context.report({ severity: "note", code: "no-frequencies", message, line });
  }
  return columns;
}

/** Gives the function that turns a row into a region, and the name of the label column. */
function rowReader(table: Table, columns: Columns, tally: Tally, context: LabelContext) {
  const { begin, end, low, high, offset, channel, file, endFile } = columns;
  const label = findLabelColumn(table, new Set(Object.values(columns)), context);
  const used = new Set([begin, end, low, high, channel, label]);
  const readNumber = numberReader(table.rows(), [begin, end, low, high, offset], context);
  const quotedNames = table.names.map((name) => quote(name));
  const number = ({ cells }: Row, column: number) =>
    readNumber(cells[column], quotedNames[column]!);
  const hertz = (row: Row, column: number) =>
    number(row, column) * (table.keys[column]!.endsWith("khz") ? 1000 : 1);

  function timeOf(row: Row, hasRecording: boolean): Interval {
    const time = [number(row, begin), number(row, end)] as const;
    if (isMissing(row.cells[offset])) return time;
    const start = number(row, offset);
    // In the first file the two agree, and Begin Time has more decimals.
    if (Math.abs(start - time[0]) <= OFFSET_ROUNDING) return time;
    if (hasRecording) return [start, start + (time[1] - time[0])];
    tally.add(REMARKS.noFile, row.line);
    return time;
  }

  function channelOf(row: Row): number | undefined {
    if (isMissing(row.cells[channel])) return undefined;
    const written = number(row, channel);
    if (Number.isInteger(written) && written >= 1) return written - 1;
    const message = `${quotedNames[channel]!} is ${written}, but Raven counts channels 1, 2, 3. Correct it.`;
    throw new TfmError("invalid-channel", message);
  }

  function read(row: Row): Region {
    const { cells, line } = row;
    checkWidth(table, row);
    const recording = [cells[file], cells[columns.path]].find((cell) => !isMissing(cell));
    const hasBand = !isMissing(cells[low]) || !isMissing(cells[high]);
    const value = cells[label];
    if (value && isMissing(value)) tally.add(NOT_AVAILABLE, line);
    if (cells[endFile] && recording?.endsWith(cells[endFile]) === false) {
      tally.add(REMARKS.twoFiles, line);
    }
    return {
      time: timeOf(row, recording !== undefined),
      frequency: hasBand ? [hertz(row, low), hertz(row, high)] : null,
      value: isMissing(value) ? null : value,
      recording,
      channel: channelOf(row),
      line,
      extra: extraCells(table, row, used),
    };
  }
  return { read, labelColumn: table.names[label] };
}

/** Gives a region's cell in a column that was kept in `extra`. */
function cellReader(table: Table, column: number): (region: Region) => string | undefined {
  const name = table.names[column];
  return (region) =>
    name === undefined ? undefined : (region.extra?.[name] as string | undefined);
}

/** Whether two rows of one selection say the same, where both say something. */
function agree(a: Region, b: Region): boolean {
  const sameValue = a.value === null || b.value === null || a.value === b.value;
  return sameValue && (!a.frequency || !b.frequency || String(a.frequency) === String(b.frequency));
}

/** Makes one region of a selection's rows in several views. Each fills the other's empty cells. */
function mergeViews(rows: Region[], table: Table, columns: Columns, context: LabelContext) {
  const viewOf = cellReader(table, columns.view);
  const numberOf = cellReader(table, columns.selection);
  if (rows.every((row) => viewOf(row) === viewOf(rows[0]!))) return rows;

  const regions: Region[] = [];
  const positions = new Map<string, number>();
  const merged = new Set<number>();
  for (const row of rows) {
    // Numbers restart in merged tables, so they alone do not tell selections apart.
    const key = [numberOf(row), row.channel, ...row.time, row.recording].join("\t");
    const position = positions.get(key) ?? regions.length;
    const first = regions[position];
    // Repeats within one view alone are separate labels.
    if (!first || (viewOf(first) === viewOf(row) && !merged.has(position))) {
      positions.set(key, regions.push(row) - 1);
      continue;
    }
    merged.add(position);
    if (agree(first, row)) {
      regions[position] = {
        ...first,
        frequency: first.frequency ?? row.frequency,
        value: first.value ?? row.value,
        extra: { ...first.extra, ...row.extra, ...first.extra },
      };
    } else {
      const message = `This row (${quote(row.value)}) repeats the selection of line ${first.line!} (${quote(first.value)}) with another label or band, and was left out. If it is a selection of its own, give it a new number.`;
      context.report({ severity: "warning", code: "views-differ", message, line: row.line });
    }
  }
  return regions;
}

/** Where files in different folders share a name, only their paths tell them apart. */
function separateNamesakes(
  rows: Region[],
  pathOf: (row: Region) => string | undefined,
  context: LabelContext,
) {
  const paths = new Map<Region["recording"], string>();
  const shared = new Set<Region["recording"]>();
  for (const row of rows) {
    const path = pathOf(row);
    if (isMissing(path)) continue;
    if ((paths.get(row.recording) ?? path) !== path) shared.add(row.recording);
    paths.set(row.recording, path);
  }
  if (shared.size === 0) return rows;
  const message = `"Begin Path" gives several folders for ${count(shared.size, "file name")}, such as ${quote([...shared][0])}. Each path counts as its own recording.`;
  context.report({ severity: "note", code: "same-file-name", message });
  return rows.map((row) =>
    shared.has(row.recording) ? { ...row, recording: pathOf(row) ?? row.recording } : row,
  );
}

/** BirdNET classifies fixed windows, and gives them all the band that it listens to. */
function reportConstantBand(regions: readonly Region[], table: Table, context: LabelContext) {
  const band = regions[0]?.frequency;
  if (!band || !["commonname", "confidence"].every((key) => table.keys.includes(key))) return;
  if (regions.some(({ frequency }) => frequency?.[0] !== band[0] || frequency[1] !== band[1]))
    return;
  const message = `Every row spans ${band[0]} to ${band[1]} Hz, as in BirdNET's output. These are detection windows, not boxes around the sounds.`;
  context.report({ severity: "note", code: "constant-band", message });
}

export const sniffRaven = (head: string): boolean => findTable(head, isHeader) !== undefined;

export function readRaven(text: string, context: LabelContext): LabelContent {
  const absent = `There is no header with "Begin Time (s)" and "End Time (s)". Save the selection table from Raven again.`;
  const table = requireTable(findTable(text, isHeader), absent, context);
  const columns = findColumns(table, context);
  const tally = new Tally();
  const { read, labelColumn } = rowReader(table, columns, tally, context);
  const rows: Region[] = [];
  for (const row of table.rows()) context.readRow(row.line, () => rows.push(read(row)));

  const pathOf = cellReader(table, columns.path);
  const regions = mergeViews(separateNamesakes(rows, pathOf, context), table, columns, context);
  const named = regions.find((region) => region.recording);
  const coversSeveral = regions.some(
    ({ recording }) => recording && recording !== named?.recording,
  );
  if (coversSeveral) {
    const offsetOf = cellReader(table, columns.offset);
    for (const region of regions) {
      if (isMissing(offsetOf(region))) tally.add(REMARKS.noOffset, region.line!);
    }
  }
  tally.reportTo(context);
  reportConstantBand(regions, table, context);
  const names = named && !coversSeveral ? [pathOf(named), named.recording!] : [];
  return {
    regions: unswapBands(regions, table.headerLine, context),
    labelColumn,
    recording: names.find((name) => !isMissing(name)),
  };
}
