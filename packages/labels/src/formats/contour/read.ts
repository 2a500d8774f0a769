// Each row is read as any table's, as an instant at one frequency. Then the rows are strung together.
import { quote, TfmError } from "@tfm/core";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { Point, Region } from "../../region.js";
import { type Tally, warning } from "../../remarks.js";
import { shaped, shapeFault } from "../../shapes/geometry.js";
import type { Dialect } from "../../tables/dialect.js";
import { NO_COLUMN } from "../../tables/given-columns.js";
import { readTable } from "../../tables/read/read-table.js";
import { type Column, columnsOf } from "../../tables/roles/column.js";
import { findPointTable, isPointHeader, type PointColumns, pointColumns } from "./columns.js";
import { LONGEST_STEP } from "./sniff.js";

/** The names of the columns whose cells the points of one shape share, and of the one that says its kind. */
interface Naming {
  readonly ids: readonly string[];
  readonly kind: string | undefined;
}

/** What trackers write where there is no sound, beside 0 and nothing. */
const NO_SOUND = -1;
const MISSING_HEADER = `There is no header with a time and a frequency, such as "Time (s)" and "Frequency (Hz)". Add one.`;
const NO_POINTS = warning("no-points", "No row of this id has a frequency, so it gives no region.");

const cellsOf = ({ extra }: Region, names: readonly string[]) => names.map((name) => extra?.[name]);
const placeOf = (row: Region, { ids }: Naming) =>
  JSON.stringify([row.recording, row.channel, ...cellsOf(row, ids)]);

/** Whether the table says that a row is of a polygon, by a cell or by the name of its ids. */
function isOfPolygon({ extra }: Region, { ids, kind }: Naming): boolean {
  if (kind === undefined) return ids.some((name) => /polygon/i.test(name));
  return /^(?:polygon|rectangle)$/i.test((extra?.[kind] as string | undefined) ?? "");
}

/** The rows of each shape. */
function stringRows(rows: readonly Region[], naming: Naming, tally: Tally): Region[][] {
  const hasIds = naming.ids.length > 0;
  // In a radio's baseband, 0 Hz is a frequency like any other. So it is at a polygon's corner.
  const isBaseband = rows.some(({ frequency }) => frequency && frequency[0] < NO_SOUND);
  const isPoint = (row: Region) =>
    row.frequency && (row.frequency[0] > 0 || isBaseband || (hasIds && isOfPolygon(row, naming)));
  const runs: Region[][] = [];
  const open = new Map<string, Region[]>();
  const silent = new Map<string, Region>();
  for (const row of rows) {
    const key = JSON.stringify([placeOf(row, naming), row.value, row.ignore]);
    if (!isPoint(row)) {
      open.delete(key);
      if (hasIds && !silent.has(placeOf(row, naming))) silent.set(placeOf(row, naming), row);
      continue;
    }
    const run = open.get(key);
    const step = row.time[0] - (run?.at(-1)!.time[0] ?? NaN);
    if (run && (hasIds || (step >= 0 && step <= LONGEST_STEP))) run.push(row);
    else runs.push(open.set(key, [row]).get(key)!);
  }
  for (const [first] of runs) silent.delete(placeOf(first!, naming));
  for (const { line } of silent.values()) tally.add(NO_POINTS, line!);
  return runs;
}

/** It has its rows' best score, and the further cells in which they agree. */
function regionOf(rows: readonly Region[], naming: Naming): Region {
  const [first] = rows as [Region];
  const points = rows.map(({ time, frequency }): Point => [time[0], frequency![0]]);
  const isClosed = points.length > 3 && String(points[0]) === String(points.at(-1));
  const shape =
    isClosed || isOfPolygon(first, naming)
      ? { polygon: isClosed ? points.slice(0, -1) : points }
      : { contour: points };
  const fault = shapeFault(shape);
  if (fault) throw new TfmError("invalid-shape", `This region ${fault}`);
  const shared = Object.entries(first.extra ?? {}).filter(([name, cell]) =>
    rows.every(({ extra }) => extra?.[name] === cell),
  );
  const scores = rows.flatMap(({ score }) => score ?? []);
  return {
    ...first,
    ...shaped(shape),
    ...(scores.length > 0 && { score: scores.reduce((a, b) => Math.max(a, b)) }),
    extra: shared.length > 0 ? Object.fromEntries(shared) : undefined,
  };
}

/** Each class may count its own ids, but a class that is misspelt in one row looks the same. */
function reportMixedIds(
  runs: readonly (readonly Region[])[],
  naming: Naming,
  context: LabelContext,
): void {
  const earlier = new Map<string, Region>();
  for (const first of naming.ids.length > 0 ? runs.map((rows) => rows[0]!) : []) {
    const { value } = earlier.get(placeOf(first, naming)) ?? first;
    earlier.set(placeOf(first, naming), first);
    if (value === first.value) continue;
    const message = `The id ${quote(cellsOf(first, naming.ids).at(-1))} has the class ${quote(first.value)} here and ${quote(value)} above. Each class of an id is a shape of its own: if they are one, spell its class alike.`;
    context.report({ ...warning("id-of-two-classes", message), line: first.line });
    return;
  }
}

/** An id that no two rows share only numbers the rows. */
function namingOf(
  rows: readonly Region[],
  names: readonly string[],
  { ids, kind }: PointColumns,
): Naming {
  function isShared(name: string): boolean {
    const cells = rows.flatMap(({ extra }) => extra?.[name] ?? []);
    return new Set(cells).size < cells.length;
  }
  return { ids: ids.map((id) => names[id]!).filter(isShared), kind: names[kind] };
}

export function readPoints(text: string, given: LabelContext): LabelContent {
  const table = findPointTable(text);
  if (!table) throw new TfmError("missing-column", MISSING_HEADER);
  const columns = pointColumns(table.names)!;
  // A column such as "syllable" numbers the shapes, unless it names their classes.
  const isClass = ({ className, content }: Column) => className === "likely" && content === "text";
  const all = columnsOf(table);
  const dialect: Dialect = {
    isHeader: isPointHeader,
    missingHeader: MISSING_HEADER,
    ownKeys: [...columns.ids.filter((id) => !isClass(all[id]!)), columns.kind].flatMap(
      (column) => table.keys[column] ?? [],
    ),
  };
  const [start, frequency] = [columns.time + 1, columns.frequency + 1];
  const limits = { start, end: NO_COLUMN, duration: NO_COLUMN, low: frequency, high: frequency };
  // Further columns measure the points, and are no classes unless their names say so.
  const hasClasses =
    given.labelColumn !== undefined ||
    all.some(
      ({ key, className }) =>
        ["sure", "likely"].includes(className) && !dialect.ownKeys!.includes(key),
    );
  const context = {
    ...given,
    columns: { ...limits, ...(!hasClasses && { value: NO_COLUMN }), ...given.columns },
  };
  return readTable(table, dialect, context, (_, tally) => ({
    finish(rows) {
      const naming = namingOf(rows, table.names, columns);
      const runs = stringRows(rows, naming, tally);
      reportMixedIds(runs, naming, context);
      const regions: Region[] = [];
      for (const run of runs)
        context.readRow(run[0]!.line!, () => regions.push(regionOf(run, naming)));
      return regions;
    },
  }));
}
