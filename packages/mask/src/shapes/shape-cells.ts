// The cells of a polygon or a contour, found a column at a time. Edges are straight in seconds and
// Hz, and a cell is a rectangle in those on any axis, so this is exact on mel rows too.
import { TfmError } from "@tfm/core";
import { frequencyToRow, type Grid, type Interval, type PixelBox, timeToColumn } from "@tfm/dsp";
import { cellsIn } from "@tfm/dsp/internal";
import type { Point, RegionShape } from "@tfm/labels";
import { widthOf } from "@tfm/labels/internal";

/** The share of a cell that rounding may add or take, as for boxes. */
const SLACK = 1e-6;
/** Of one shape: the columns that its edges cross, added up. */
const MOST_CROSSINGS = 2 ** 25;

/** From the earlier end to the later. */
type Edge = readonly [from: Point, to: Point];

interface Rectangle {
  readonly time: Interval;
  readonly frequency: Interval;
}

const edgeOf = (a: Point, b: Point): Edge => ((a[0] - b[0] || a[1] - b[1]) <= 0 ? [a, b] : [b, a]);

/** An edge that is walked twice, as a bridge to a hole is, borders nothing. */
function edgesOfRing(ring: readonly Point[]): Edge[] {
  const odd = new Map<string, Edge>();
  ring.forEach((point, i) => {
    const edge = edgeOf(point, ring[(i + 1) % ring.length]!);
    const key = String(edge);
    if (String(edge[0]) !== String(edge[1]) && !odd.delete(key)) odd.set(key, edge);
  });
  return [...odd.values()];
}

const edgesOfLine = (line: readonly Point[]): Edge[] =>
  (line.length > 1 ? line.slice(1) : line).map((point, i) => edgeOf(line[i]!, point));

const frequencyAt = ([[t0, f0], [t1, f1]]: Edge, time: number) =>
  time >= t1 ? f1 : time <= t0 ? f0 : f0 + ((f1 - f0) * (time - t0)) / (t1 - t0);

/** The cells that a span enters. One of no length that lies between two cells enters none. */
const entered = (from: number, to: number): Interval => [
  Math.floor(from + SLACK),
  Math.ceil(to - SLACK),
];

/** The same, but that a span of no length is in the cell that starts there. */
function met(from: number, to: number): Interval {
  const [first, end] = entered(from, to);
  return [first, Math.max(end, first + 1)];
}

/** For each of `columns`, the edges that pass through it. */
function edgesByColumn(grid: Grid, edges: readonly Edge[], columns: Interval, cellsOf: typeof met) {
  const lists = Array.from({ length: columns[1] - columns[0] }, (): Edge[] => []);
  let crossings = 0;
  for (const edge of edges) {
    const [first, end] = cellsOf(timeToColumn(grid, edge[0][0]), timeToColumn(grid, edge[1][0]));
    const [from, to] = [Math.max(first, columns[0]), Math.min(end, columns[1])];
    crossings += Math.max(to - from, 0);
    if (crossings > MOST_CROSSINGS) {
      const message =
        "A shape goes back and forth in time too often to be drawn. Simplify it, or use --no-shapes.";
      throw new TfmError("shape-too-large", message);
    }
    for (let column = from; column < to; column++) lists[column - columns[0]]!.push(edge);
  }
  return lists;
}

/** The fractional rows that an edge spans within a column, and `reach` Hz to each side. */
function rowsOfEdge(grid: Grid, edge: Edge, [start, end]: Interval, reach = 0): Interval {
  const isUpright = edge[0][0] === edge[1][0];
  const a = isUpright ? edge[0][1] : frequencyAt(edge, start);
  const b = isUpright ? edge[1][1] : frequencyAt(edge, end);
  return [
    frequencyToRow(grid, Math.min(a, b) - reach),
    frequencyToRow(grid, Math.max(a, b) + reach),
  ];
}

/** Sets some rows of the present column to 0 or 1. */
type Mark = (rows: Interval, value: number) => void;
type ColumnRule = (edges: readonly Edge[], span: Interval, mark: Mark) => void;

/** A cell that no edge enters is wholly in or out, as its middle is. The others are shared. */
function polygonRule(grid: Grid, takesShared: boolean): ColumnRule {
  return (edges, span, mark) => {
    const middle = (span[0] + span[1]) / 2;
    const crossings = edges
      .filter(([from, to]) => from[0] <= middle && middle < to[0])
      .map((edge) => Math.round(frequencyToRow(grid, frequencyAt(edge, middle))))
      .sort((a, b) => a - b);
    for (let i = 1; i < crossings.length; i += 2) mark([crossings[i - 1]!, crossings[i]!], 1);
    const slack = SLACK * (span[1] - span[0]);
    const inner: Interval = [span[0] + slack, span[1] - slack];
    for (const edge of edges) mark(entered(...rowsOfEdge(grid, edge, inner)), Number(takesShared));
  };
}

function contourRule(grid: Grid, reach: number): ColumnRule {
  return (edges, span, mark) => {
    for (const edge of edges) mark(met(...rowsOfEdge(grid, edge, span, reach)), 1);
  };
}

/** Applies a rule to each column of `window`. Equal runs in neighbouring columns become one box. */
function boxesBy(rule: ColumnRule, grid: Grid, edges: Edge[][], window: PixelBox): PixelBox[] {
  const [low, high] = window.rows;
  const line = new Uint8Array(high - low + 1);
  const within = (row: number) => Math.min(Math.max(row, low), high) - low;
  const mark: Mark = ([from, to], value) => void line.fill(value, within(from), within(to));
  const boxes: { rows: Interval; columns: [number, number] }[] = [];
  const lastFromRow = new Map<number, (typeof boxes)[number]>();
  edges.forEach((own, i) => {
    const column = window.columns[0] + i;
    line.fill(0);
    rule(own, [grid.timeEdges[column]!, grid.timeEdges[column + 1]!], mark);
    for (let from = line.indexOf(1); from >= 0;) {
      const to = line.indexOf(0, from);
      const last = lastFromRow.get(from);
      if (last?.rows[1] === low + to && last.columns[1] === column) last.columns[1]++;
      else {
        boxes.push({ rows: [low + from, low + to], columns: [column, column + 1] });
        lastFromRow.set(from, boxes.at(-1)!);
      }
      from = line.indexOf(1, to);
    }
  });
  return boxes;
}

/** The cells that hold any point of `limits`. */
function cellsAround(grid: Grid, { time, frequency }: Rectangle): PixelBox {
  const around = (from: number, to: number, edges: Float64Array): Interval => [
    Math.max(Math.floor(from + SLACK), 0),
    Math.min(Math.floor(to + SLACK) + 1, edges.length - 1),
  ];
  const [low, high] = frequency.map((limit) => frequencyToRow(grid, limit));
  return {
    columns: around(timeToColumn(grid, time[0]), timeToColumn(grid, time[1]), grid.timeEdges),
    rows: around(low!, high!, grid.frequencyEdges),
  };
}

/** The cells of a rectangle, by the rule of boxes. A row is a frequency, from the lowest. */
export const rectangleCells = (grid: Grid, limits: Rectangle, partial: boolean): PixelBox => ({
  columns: cellsIn(grid.timeEdges, limits.time, partial),
  rows: cellsIn(grid.frequencyEdges, limits.frequency, partial),
});

export const isEmpty = ({ rows, columns }: PixelBox): boolean =>
  rows[1] <= rows[0] || columns[1] <= columns[0];

/** A shape's cells within `limits`, as boxes that do not overlap. A row is a frequency, from the lowest. */
export function shapeCells(
  grid: Grid,
  shape: RegionShape,
  limits: Rectangle,
  includePartialBins = false,
): PixelBox[] {
  const isPolygon = "polygon" in shape;
  const window = isPolygon
    ? rectangleCells(grid, limits, includePartialBins)
    : cellsAround(grid, limits);
  if (isEmpty(window)) return [];
  if (!isPolygon) {
    const edges = edgesByColumn(grid, edgesOfLine(shape.contour), window.columns, met);
    return boxesBy(contourRule(grid, widthOf(shape) / 2), grid, edges, window);
  }
  const isFlat = [limits.time, limits.frequency].some(([from, to]) => from === to);
  if (isFlat) return [window];
  const edges = edgesByColumn(grid, edgesOfRing(shape.polygon), window.columns, entered);
  return boxesBy(polygonRule(grid, includePartialBins), grid, edges, window);
}
