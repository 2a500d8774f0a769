// A table with a point a row: a time, and the frequency of a whistle or a pitch at that time.
import { quote, TfmError } from "@tfm/core";
import { numberReader } from "@tfm/core/text";
import type { LabelFormat } from "../label-format.js";
import type { Region } from "../region.js";
import { isBlank, timesTenTo } from "../tables/cells.js";
import { findTable } from "../tables/find-table.js";
import { columnsOf, medianOf } from "../tables/roles/column.js";
import { limitNameOf } from "../tables/roles/limit-names.js";
import { checkWidth, reportTitles, type Table } from "../tables/table.js";

type Point = readonly [seconds: number, hertz: number];

/** In seconds. Points further apart than this are not of one sound. */
const LONGEST_STEP = 0.1;

const timeName = (name: string) => (/^\d/.test(name) ? undefined : limitNameOf(name));
const frequencyName = (name: string) => timeName(name.replace(/peak|dominant|fundamental/i, ""));

function contourColumns(names: readonly string[]) {
  const time = names.findIndex(
    (name) => timeName(name)?.role === "time" && timeName(name)!.qualifier === "",
  );
  const frequency = names.findIndex(
    (name) => frequencyName(name)?.role === "frequency" && name.length > 1,
  );
  if (time < 0 || frequency < 0) return undefined;
  const perSecond = timeName(names[time]!)!.timeUnit ?? 1;
  if (perSecond === "samples") return undefined;
  return { time, frequency, perSecond, power: frequencyName(names[frequency]!)!.power ?? 0 };
}

const findContourTable = (text: string): Table | undefined =>
  findTable(text, (cells) => contourColumns(cells) !== undefined);

function regionOf(contour: readonly Point[], line: number): Region {
  const extent = (axis: 0 | 1) =>
    contour.reduce<[number, number]>(
      ([least, most], point) => [Math.min(least, point[axis]), Math.max(most, point[axis])],
      [Infinity, -Infinity],
    );
  return { time: extent(0), frequency: extent(1), value: null, shape: { contour }, line };
}

export const contour: LabelFormat = {
  name: "contour",
  givesWay: true,
  description: "A table of times and frequencies along a whistle or a pitch",

  sniff(head) {
    const table = findContourTable(head);
    if (!table) return false;
    const { time, perSecond } = contourColumns(table.names)!;
    const { numbers } = columnsOf(table)[time]!;
    const step =
      medianOf(numbers.slice(1).map((number, row) => number - numbers[row]!)) / perSecond;
    return step >= 0 && step < LONGEST_STEP / 2;
  },

  read(text, context) {
    const table = findContourTable(text);
    if (!table)
      throw new TfmError(
        "missing-column",
        `There is no header with a time and a frequency, such as "Time (s)" and "Frequency (Hz)". Add one.`,
      );
    reportTitles(table.titles, context);
    const { time, frequency, perSecond, power } = contourColumns(table.names)!;
    const number = numberReader(table.rows(), [time, frequency], context);
    const runs: { points: Point[]; line: number }[] = [];
    let last: number | undefined;
    for (const row of table.rows()) {
      context.readRow(row.line, () => {
        checkWidth(table, row);
        const cell = (column: number) => number(row.cells[column], quote(table.names[column]));
        const seconds = cell(time) / perSecond;
        // Trackers write 0, or nothing, where there is no sound.
        const hertz = isBlank(row.cells[frequency]) ? 0 : timesTenTo(power, cell(frequency));
        const continues = last !== undefined && seconds >= last && seconds - last <= LONGEST_STEP;
        last = hertz > 0 ? seconds : undefined;
        if (hertz > 0 && !continues) runs.push({ points: [], line: row.line });
        if (hertz > 0) runs.at(-1)!.points.push([seconds, hertz]);
      });
    }
    return { regions: runs.map(({ points, line }) => regionOf(points, line)) };
  },
};
