import { quote, TfmError } from "@tfm/core";
import { numberReader, type Row } from "@tfm/core/text";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { Point, Region } from "../../region.js";
import { shaped, shapeFault } from "../../shapes/geometry.js";
import { isBlank, timesTenTo } from "../../tables/cells.js";
import { positionOf } from "../../tables/label-column.js";
import { checkWidth, reportTitles, type Table } from "../../tables/table.js";
import { withoutTotal } from "../../tables/total-row.js";
import { findPointTable, type PointColumns, pointColumns } from "./columns.js";
import { LONGEST_STEP } from "./sniff.js";

/** The rows of one shape. */
interface Run {
  readonly first: Row;
  readonly points: Point[];
}

const textIn = ({ cells }: Row, column: number) => (isBlank(cells[column]) ? null : cells[column]!);

/** An id that no two rows share only numbers the rows. */
function hasSharedIds(table: Table, id: number): boolean {
  const seen = new Set<string | null>();
  for (const row of id < 0 ? [] : table.rows())
    if (seen.size === seen.add(textIn(row, id)).size) return true;
  return false;
}

function columnsFor(table: Table, { labelColumn }: LabelContext): PointColumns {
  const columns = pointColumns(table.names)!;
  const value = labelColumn === undefined ? columns.value : positionOf(table.names, labelColumn);
  return { ...columns, value, id: hasSharedIds(table, columns.id) ? columns.id : -1 };
}

function readRuns(table: Table, columns: PointColumns, context: LabelContext): Run[] {
  const { time, frequency, perSecond, power, id, value, recording } = columns;
  const number = numberReader(table.rows(), [time, frequency], context);
  const runs: Run[] = [];
  const open = new Map<string, Run>();
  for (const row of withoutTotal(table, context, () => runs.length > 0)) {
    context.readRow(row.line, () => {
      checkWidth(table, row);
      const cell = (column: number) => number(row.cells[column], quote(table.names[column]));
      const seconds = cell(time) / perSecond;
      const hertz = isBlank(row.cells[frequency]) ? NaN : timesTenTo(power, cell(frequency));
      const key = JSON.stringify([recording, id, value].map((column) => textIn(row, column)));
      let run = open.get(key);
      // Trackers write 0, or nothing, where there is no sound. A polygon may have a corner at 0.
      if (!(hertz > 0 || (hertz <= 0 && id >= 0 && !isLine(row, columns)))) {
        open.delete(key);
        return;
      }
      const step = seconds - (run?.points.at(-1)![0] ?? NaN);
      if (!run || (id < 0 && !(step >= 0 && step <= LONGEST_STEP))) {
        run = { first: row, points: [] };
        runs.push(run);
        open.set(key, run);
      }
      run.points.push([seconds, hertz]);
    });
  }
  return runs;
}

/** Whether the table says that a row is of a polygon, by a cell or by the name of its ids. */
const isLine = (row: Row, { kind, arePolygons }: PointColumns) =>
  !(kind < 0 ? arePolygons : /^(?:polygon|rectangle)$/i.test(row.cells[kind] ?? ""));

function regionOf({ first, points }: Run, columns: PointColumns, table: Table): Region {
  const isClosed = points.length > 3 && String(points[0]) === String(points.at(-1));
  const shape =
    isClosed || !isLine(first, columns)
      ? { polygon: isClosed ? points.slice(0, -1) : points }
      : { contour: points };
  const fault = shapeFault(shape);
  if (fault) throw new TfmError("invalid-shape", `This region ${fault}`);
  const { id, value, recording } = columns;
  return {
    ...shaped(shape),
    value: textIn(first, value),
    ...(recording >= 0 && { recording: textIn(first, recording) }),
    line: first.line,
    ...(id >= 0 && { extra: { [table.names[id]!]: first.cells[id] } }),
  };
}

/** Each class may count its own ids, but a class that is misspelt in one row looks the same. */
function reportMixedIds(
  runs: readonly Run[],
  { recording, id, value }: PointColumns,
  context: LabelContext,
): void {
  const firsts = new Map<string, Row>();
  for (const { first } of id < 0 ? [] : runs) {
    const key = JSON.stringify([textIn(first, recording), textIn(first, id)]);
    const [was, is] = [firsts.get(key) ?? first, first].map((row) => textIn(row, value));
    firsts.set(key, first);
    if (was === is) continue;
    const message = `The id ${quote(first.cells[id])} has the class ${quote(is)} here and ${quote(was)} above. Each class of an id is a shape of its own: if they are one, spell its class alike.`;
    context.report({ severity: "warning", code: "id-of-two-classes", message, line: first.line });
    return;
  }
}

export function readPoints(text: string, context: LabelContext): LabelContent {
  const table = findPointTable(text);
  if (!table)
    throw new TfmError(
      "missing-column",
      `There is no header with a time and a frequency, such as "Time (s)" and "Frequency (Hz)". Add one.`,
    );
  reportTitles(table.titles, context);
  const columns = columnsFor(table, context);
  const regions: Region[] = [];
  const runs = readRuns(table, columns, context);
  reportMixedIds(runs, columns, context);
  for (const run of runs)
    context.readRow(run.first.line, () => regions.push(regionOf(run, columns, table)));
  return { regions, labelColumn: table.names[columns.value] };
}
