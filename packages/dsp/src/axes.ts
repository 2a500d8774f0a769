import { quote, TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import {
  cellsIn,
  extentOf,
  type Grid,
  type Orientation,
  orientGrid,
  type Shape,
  valueAt,
} from "./grid.js";
import type { Interval, SignalInfo } from "./signal.js";

/** Which part of a map to compute, at what size and in what layout. By default all, as it is. */
export interface MapView extends Partial<Orientation> {
  /** Columns [from, to) of the whole map. They have the values that they have there. */
  readonly columns?: Interval;
  /** The columns that share any of this span, in seconds (samples without a sample rate). */
  readonly time?: Interval;
  /** The rows that share any of this band, in Hz (rad/sample without a sample rate). */
  readonly band?: Interval;
  /** [rows, columns]. Divides the same extent anew, and resamples the map onto that. */
  readonly size?: Shape;
}

export const VIEW_KEYS = ["columns", "time", "band", "size", "freqLocation", "firstRow"] as const;

/** The axes of a whole map. Time is a formula, as a long recording has too many edges to list. */
export interface Axes {
  readonly signal: SignalInfo;
  readonly segmentLength: number;
  readonly hop: number;
  readonly columns: number;
  /** With the centre frequency added. */
  readonly frequencyEdges: Float64Array;
  readonly frequencyScale: Grid["frequencyScale"];
}

/** The most cells along one axis of a grid. */
const LONGEST_AXIS = 2 ** 26;

const timeAt = ({ signal, segmentLength, hop }: Axes, column: number) =>
  (signal.startTime ?? 0) + (column * hop + (segmentLength - hop) / 2) / (signal.sampleRate ?? 1);

/** The fractional column of the whole map at a time. */
export const columnAt = ({ signal, segmentLength, hop }: Axes, time: number): number =>
  ((time - (signal.startTime ?? 0)) * (signal.sampleRate ?? 1) - (segmentLength - hop) / 2) / hop;

function refuse(name: string, value: unknown, expected: string): never {
  throw new TfmError("invalid-option", `${name} is ${quote(value)}, but must be ${expected}.`);
}

const isPair = (value: unknown, test: (item: number) => boolean): value is Interval =>
  Array.isArray(value) &&
  value.length === 2 &&
  value.every((item) => typeof item === "number" && test(item));

/** Throws unless every part of a view has a valid form. */
export function checkView(view: MapView): void {
  // A config has a tile, and the options of a mel spectrogram have bands.
  refuseMisspelt("A view of a map", VIEW_KEYS, view, ["tile", "bands"]);
  for (const name of ["columns", "time", "band"] as const) {
    const range: unknown = view[name];
    if (range !== undefined && !(isPair(range, () => true) && range[0] < range[1])) {
      refuse(name, range, "[from, to] with from below to");
    }
  }
  if (
    view.size !== undefined &&
    !isPair(view.size, (cells) => Number.isInteger(cells) && cells > 0)
  ) {
    refuse("The size", view.size, "[rows, columns], both whole numbers above 0");
  }
  if (![undefined, "yaxis", "xaxis"].includes(view.freqLocation))
    refuse("freqLocation", view.freqLocation, '"yaxis" or "xaxis"');
  if (![undefined, "lowest", "highest"].includes(view.firstRow))
    refuse("firstRow", view.firstRow, '"lowest" or "highest"');
  if (view.columns && view.time)
    throw new TfmError("invalid-option", "Give columns or time, not both.");
}

function missesMap(name: string, range: Interval, extent: Interval): TfmError {
  const [from, to] = extent.map((edge) => Number(edge.toPrecision(10)));
  const message = `The ${name} ${range[0]} to ${range[1]} misses the map, which spans ${from!} to ${to!}. Choose a range inside it.`;
  return new TfmError("empty-range", message);
}

function columnsOf(axes: Axes, { columns, time }: MapView): Interval {
  if (columns) {
    const inside = isPair(
      columns,
      (column) => Number.isInteger(column) && column >= 0 && column <= axes.columns,
    );
    return inside ? columns : refuse("columns", columns, `whole numbers from 0 to ${axes.columns}`);
  }
  if (!time) return [0, axes.columns];
  const from = Math.max(0, Math.floor(columnAt(axes, time[0]) + 1e-6));
  const to = Math.min(axes.columns, Math.ceil(columnAt(axes, time[1]) - 1e-6));
  if (to <= from)
    throw missesMap("time range", time, [timeAt(axes, 0), timeAt(axes, axes.columns)]);
  return [from, to];
}

function bandEdges({ frequencyEdges }: Axes, { band }: MapView): Float64Array {
  if (!band) return frequencyEdges;
  const [from, to] = cellsIn(frequencyEdges, band, true);
  if (to <= from) throw missesMap("band", band, extentOf(frequencyEdges));
  return frequencyEdges.subarray(from, to + 1);
}

/** The shape of a view, without listing its edges. */
export function shapeOf(axes: Axes, view: MapView): Shape {
  checkView(view);
  const [from, to] = columnsOf(axes, view);
  const rows = bandEdges(axes, view).length - 1;
  return view.size ?? (view.freqLocation === "xaxis" ? [to - from, rows] : [rows, to - from]);
}

function spread(
  [from, to]: Interval,
  cells: number,
  toEdge: (value: number) => number,
): Float64Array {
  const edges = new Float64Array(cells + 1);
  const step = (to - from) / cells;
  for (let i = 0; i < cells; i++) edges[i] = toEdge(from + i * step);
  edges[cells] = toEdge(to);
  return edges;
}

/** A warped axis is divided evenly in rows, so that it keeps its scale. */
function divideBand(
  edges: Float64Array,
  cells: number,
  scale: Grid["frequencyScale"],
): Float64Array {
  return scale === "linear"
    ? spread(extentOf(edges), cells, (frequency) => frequency)
    : spread([0, edges.length - 1], cells, (row) => valueAt(edges, row));
}

export function gridOf(axes: Axes, view: MapView): Grid {
  const shape = shapeOf(axes, view);
  if (Math.max(...shape) > LONGEST_AXIS) throw tooLarge(shape);
  const [frequencies, times] = view.freqLocation === "xaxis" ? [shape[1], shape[0]] : shape;
  const { signal, frequencyScale } = axes;
  const band = bandEdges(axes, view);
  const hasRate = signal.sampleRate !== undefined;
  const grid = {
    orientation: { freqLocation: "yaxis", firstRow: "lowest" },
    timeEdges: spread(columnsOf(axes, view), times, (column) => timeAt(axes, column)),
    frequencyEdges: view.size ? divideBand(band, frequencies, frequencyScale) : band.slice(),
    timeUnit: hasRate ? "s" : "samples",
    frequencyUnit: hasRate ? "Hz" : "rad/sample",
    frequencyScale,
    duration: (signal.startTime ?? 0) + signal.length / (signal.sampleRate ?? 1),
  } as const;
  return orientGrid(grid, view);
}

export function tooLarge([rows, columns]: Shape): TfmError {
  const message = `A map of ${rows} × ${columns} pixels is too large for memory. Take a part with the time option, or shrink it with a size.`;
  return new TfmError("map-too-large", message);
}
