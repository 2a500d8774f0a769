// The caller's choices about shapes, which apply to any format once it has read its regions.
import { type OptionSchema, quote, suggest, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { isNumber } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import { extraNames } from "../fields/extra-columns.js";
import type { LabelContext } from "../label-context.js";
import type { LabelContent } from "../label-file.js";
import type { Point, Region } from "../region.js";
import { Tally, warning } from "../remarks.js";
import { columnKey } from "../tables/table.js";
import { extentOfPoints, shaped } from "./geometry.js";

/** Which shapes regions get. */
export interface ShapeOptions {
  /** A column of frequencies along each region, such as Raven's `Peak Freq Contour (Hz)`. */
  readonly contour?: string;
  /** In Hz, for contours that have no width of their own. */
  readonly contourWidth?: number;
  /** False reads every region as its box. */
  readonly shapes?: boolean;
}

export const SHAPE_OPTIONS: OptionSchema<ShapeOptions> = {
  contour: { type: "string", description: "A column of frequencies along each region." },
  contourWidth: {
    type: "number",
    minimum: 0,
    unit: "Hz",
    description: "How wide contours are, in Hz.",
  },
  shapes: { type: "boolean", description: "False reads every region as its box." },
};

const NO_CONTOUR = warning("contour-missing", "This region has no contour, and stays a box.");
const OFF_BOX = warning(
  "contour-off-box",
  `This contour lies wholly outside its region's band. If it is in kHz, end the column's name with "(kHz)".`,
);

/** What trackers write where there is no sound, as is 0. */
const GAP = /^(?:na|nan|null|none|-)?$/i;

function cellsOf(cell: unknown): string[] {
  if (Array.isArray(cell)) return cell.map(String);
  const text = typeof cell === "string" || typeof cell === "number" ? String(cell) : "";
  const list = text.replace(/^\s*(?:c\(|[[(])|[\])]\s*$/g, "").trim();
  // Beside any other separator, a comma is a decimal one.
  return list.split(/[;|]/.test(list) ? /[;|]/ : /,\s|^[^\s]*$/.test(list) ? "," : /\s+/);
}

/** The values are spread evenly from the selection's start to its end. */
function contourIn(cell: unknown, [from, to]: Interval, name: string): Point[] {
  const scale = /khz/i.test(name) ? 1000 : 1;
  const listed = cellsOf(cell).map((each) => each.trim());
  if (listed.length > 1 && listed.at(-1) === "") listed.pop();
  const cells = listed.length === 1 ? [listed[0]!, listed[0]!] : listed;
  return cells.flatMap((text, i): Point[] => {
    if (GAP.test(text)) return [];
    const hertz = isNumber(text) ? scale * Number(text.replace(",", ".")) : NaN;
    if (!Number.isFinite(hertz)) {
      const message = `${quote(name)} holds ${quote(text)}, not a number. List the frequencies as in 6943.4;7119.1, or name another column with --contour.`;
      throw new TfmError("invalid-contour", message);
    }
    const share = i / (cells.length - 1);
    return hertz === 0 ? [] : [[from * (1 - share) + to * share, hertz]];
  });
}

/** The time of each region's whole selection, which differs for one that was cut at the end of a file. */
function selectionTimes(regions: readonly Region[]): Map<Region, Interval> {
  const times = new Map<Region, Interval>();
  const lengthOf = (parts: readonly Region[]) =>
    parts.reduce((sum, { time }) => sum + time[1] - time[0], 0);
  for (const parts of groupBy(regions, ({ line, value }) => `${line} ${value}`).values()) {
    if (
      parts.length < 2 ||
      parts[0]!.line === undefined ||
      parts[0]!.recording === parts[1]!.recording
    )
      continue;
    for (const [i, part] of parts.entries())
      times.set(part, [
        part.time[0] - lengthOf(parts.slice(0, i)),
        part.time[1] + lengthOf(parts.slice(i + 1)),
      ]);
  }
  return times;
}

/** The part of a line in a span, with a point at each edge that it crosses. */
function lineWithin(line: readonly Point[], span: Interval): Point[] {
  return line.flatMap(([time, hertz], i): Point[] => {
    const [before, was] = line[i - 1] ?? [time, hertz];
    const crossings = span
      .filter((edge) => before < edge && edge < time)
      .map((edge): Point => [edge, was + ((hertz - was) * (edge - before)) / (time - before)]);
    return time >= span[0] && time <= span[1] ? [...crossings, [time, hertz]] : crossings;
  });
}

/** Its unit may be left out. */
function findColumn(names: readonly string[], wanted: string): string | undefined {
  const bare = (name: string) => columnKey(name).replace(/k?hz$/, "");
  return names.find((name) => name === wanted) ?? names.find((name) => bare(name) === bare(wanted));
}

function withContours(regions: readonly Region[], column: string, context: LabelContext): Region[] {
  const names = extraNames(regions);
  const name = findColumn(names, column);
  if (name === undefined) {
    const message = `This file's regions stay boxes, since there is no column ${quote(column)}. ${suggest(column, names)}`;
    if (regions.length > 0) context.report(warning("contour-unused", message));
    return [...regions];
  }

  const tally = new Tally();
  const selections = selectionTimes(regions);
  const read: Region[] = [];
  for (const region of regions) {
    const { line = 1, time, frequency, recording, extra } = region;
    const readContour = () => {
      const isPlaced = time[0] <= time[1] && time[1] < Infinity;
      const whole = selections.get(region);
      const points = isPlaced ? contourIn(extra?.[name], whole ?? time, name) : [];
      const contour = whole ? lineWithin(points, time) : points;
      const [low, high] = extentOfPoints(contour, 1);
      if (contour.length === 0) tally.add(NO_CONTOUR, line);
      else if (frequency && (high < frequency[0] || low > frequency[1])) tally.add(OFF_BOX, line);
      read.push(contour.length > 0 ? { ...region, ...shaped({ contour }) } : region);
    };
    context.readRow(line, readContour, () => ({ time, recording: recording ?? undefined }));
  }
  tally.reportTo(context);
  return read;
}

function withWidth(region: Region, width: number): Region {
  const { shape } = region;
  const isBare = shape && "contour" in shape && shape.width === undefined;
  return isBare ? { ...region, ...shaped({ ...shape, width }) } : region;
}

export function applyShapeOptions(
  labels: LabelContent,
  { contour, contourWidth, shapes = true }: ShapeOptions,
  context: LabelContext,
): LabelContent {
  let { regions } = labels;
  if (!shapes) return { ...labels, regions: regions.map(({ shape, ...box }) => box) };
  if (contour !== undefined) regions = withContours(regions, contour, context);
  if (contourWidth) regions = regions.map((region) => withWidth(region, contourWidth));
  return { ...labels, regions };
}
