// The one reader of tables, under Raven, CSV and their kin.
import { count, TfmError } from "@tfm/core";
import { isMissing, numberReader, type Row } from "@tfm/core/text";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { RowPlace } from "../../label-gap.js";
import { MOST_ROWS } from "../../limits.js";
import type { Region } from "../../region.js";
import { note, Tally } from "../../remarks.js";
import { isBlank } from "../cells.js";
import { withoutTotal } from "../total-row.js";
import type { Dialect } from "../dialect.js";
import { habitOf } from "../roles/habits.js";
import { type Layout, layoutOf } from "../roles/layout.js";
import { unswapBands } from "../swapped-band.js";
import { checkWidth, extraReader, reportTitles, type Table } from "../table.js";
import { bandReader, numericColumns, timeReader } from "./limits.js";
import { channelReader, recordingReader, separateFolders, separateNamesakes } from "./place.js";
import { placeReader, placeTrimmer, unlistedWindows } from "./row-places.js";
import { type Draft, valueReader } from "./values.js";
import { reportVerdicts } from "./verdicts.js";

/** Where a format steps in. */
export interface TableSteps {
  /** Before a row is read. */
  readonly prepare?: (row: Row) => Row;
  /** With all the regions, in the order of their rows. */
  readonly finish?: (regions: Region[]) => Region[];
}

const LISTS_CLIP = note(
  "empty-clip",
  "This row has no times, so it lists a recording without events.",
);

const LISTS_CLASS = note(
  "empty-class",
  "This row has no times, so it lists a class without events.",
);

/** The columns that a region holds in full. The rest, such as a score's as written, stay in `extra`. */
function usedColumns(layout: Layout, dialect: Dialect | undefined): Set<number> {
  const { start, end, duration, band, channel, value, classes, ignore, recording } = layout;
  const used = [
    ...[start, end, duration].filter((column) => column?.content !== "date"),
    ...[...(band?.columns ?? []), ...(classes?.columns ?? []), value, ignore],
    channel?.column.content === "text" ? undefined : channel?.column,
    dialect?.keepsRecordingCell ? undefined : recording,
  ];
  return new Set(used.flatMap((column) => column?.index ?? []));
}

/** Gives the function that adds a row's regions. A recording whose row has none goes in `listed`. */
function rowReader(layout: Layout, used: Set<number>, tally: Tally, context: LabelContext) {
  const { table, start, end, duration, value } = layout;
  const number = numberReader(table.rows(), numericColumns(layout), context);
  const timeOf = timeReader(layout, number, tally, context.sampleRate);
  const bandOf = bandReader(layout, number);
  const recordingOf = recordingReader(layout);
  const channelOf = channelReader(layout, number);
  const extraOf = extraReader(table, used);
  const addValues = valueReader(layout, tally);
  // Where a clip has no events, its times are empty, or both -1.
  const isUnset = (cell = "") => cell.startsWith("-1") && Number(cell.replace(",", ".")) === -1;
  const listsClip = ({ cells }: Row) =>
    isBlank(cells[start.index])
      ? [end, duration, value].every((column) => !column || isBlank(cells[column.index]))
      : isUnset(cells[start.index]) && isUnset(cells[(end ?? duration ?? start).index]);
  const listsClasses = habitOf(table)?.listsClasses;
  const listsClass = ({ cells }: Row) =>
    listsClasses && isBlank(cells[start.index]) && isBlank(cells[(end ?? start).index]);

  const read = (row: Row, regions: Region[], listed: Set<string>): void => {
    checkWidth(table, row);
    const recording = recordingOf(row);
    const { length } = regions;
    if (recording !== undefined && listsClip(row)) tally.add(LISTS_CLIP, row.line);
    else if (listsClass(row)) tally.add(LISTS_CLASS, row.line);
    else {
      const span: Draft = {
        time: timeOf(row, recording),
        frequency: bandOf(row),
        value: null,
        recording,
        channel: channelOf(row),
        line: row.line,
        extra: extraOf(row),
      };
      addValues(row, span, regions);
    }
    if (regions.length === length && recording !== undefined) listed.add(recording);
  };
  return { read, placeOf: placeReader(layout, timeOf) };
}

function forEachRow(
  table: Table,
  context: LabelContext,
  regions: readonly Region[],
  read: (row: Row) => void,
  locate: (row: Row) => RowPlace,
): void {
  for (const row of withoutTotal(table, context, () => regions.length > 0)) {
    context.readRow(
      row.line,
      () => read(row),
      () => locate(row),
    );
    if (regions.length <= MOST_ROWS) continue;
    const message = `A label file may give ${count(MOST_ROWS, "region")}. Split this one by recording.`;
    throw new TfmError("label-file-too-large", message, { line: row.line });
  }
}

function recordingsIn(
  regions: readonly Region[],
  listed: ReadonlySet<string>,
  pathOf?: (region: Region) => string | undefined,
) {
  const names = new Set<string>();
  for (const { recording } of regions) if (recording) names.add(recording);
  const quiet = [...listed].filter((name) => !names.has(name));
  const all = [...names, ...quiet];
  const named = all.length === 1 ? regions.find(({ recording }) => recording) : undefined;
  const path = named && pathOf?.(named);
  return {
    recording: all.length > 1 ? undefined : isMissing(path) ? all[0] : path,
    ...(quiet.length > 0 && { recordings: new Map(all.map((name) => [name, {}])) }),
  };
}

export function readTable(
  table: Table,
  dialect: Dialect | undefined,
  context: LabelContext,
  stepsFor: (layout: Layout, tally: Tally) => TableSteps = () => ({}),
): LabelContent {
  reportTitles(table.titles, context);
  const layout = layoutOf(table, dialect, context);
  const tally = new Tally();
  const { prepare = (row: Row) => row, finish = (regions: Region[]) => regions } = stepsFor(
    layout,
    tally,
  );
  const { read, placeOf } = rowReader(layout, usedColumns(layout, dialect), tally, context);
  const rows: Region[] = [];
  const listed = new Set<string>();
  let trim: ReturnType<typeof placeTrimmer> | undefined;
  const locate = (row: Row) => (trim ??= placeTrimmer(rows, regions))(placeOf(row));
  forEachRow(table, context, rows, (row) => read(prepare(row), rows, listed), locate);

  const { path, columns, roles, timeUnits } = layout;
  const pathOf = path && (({ extra }: Region) => extra?.[path.name] as string | undefined);
  const placed = separateFolders(rows, layout, context);
  const regions = finish(pathOf ? separateNamesakes(placed, path.name, pathOf, context) : placed);
  tally.reportTo(context);
  reportVerdicts(layout, regions, context);
  const gaps = unlistedWindows(layout, rows, locate);
  return {
    ...(gaps.length > 0 && { gaps }),
    regions:
      layout.band?.form === "edges" ? unswapBands(regions, table.headerLine, context) : regions,
    timeUnit: timeUnits[0] === "samples" && context.sampleRate === undefined ? "samples" : "s",
    labelColumn: layout.value?.name,
    columns: new Map(columns.map((column) => [column.name, roles.get(column) ?? null])),
    ...recordingsIn(regions, listed, pathOf),
  };
}
