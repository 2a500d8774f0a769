import { quote, TfmError } from "@tfm/core";
import { frequencyToRow, type Grid, type Interval } from "@tfm/dsp";
import { FONT_SIZE, widthOf } from "./text.js";
import { formatTicks, linearTicks, type TickRoom, warpedTicks } from "./ticks.js";

/** The size of each unit that an axis can show, by the grid's own unit. */
const UNITS = {
  s: { us: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600 },
  samples: { samples: 1 },
  Hz: { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 },
  "rad/sample": { "rad/sample": Math.PI },
};
const SYMBOLS = new Map([
  ["us", "µs"],
  ["rad/sample", "×π rad/sample"],
]);

export type TimeUnit = keyof typeof UNITS.s | "samples";
export type FrequencyUnit = keyof typeof UNITS.Hz | "rad/sample";

/** Units that the user has fixed. */
export interface FixedUnits {
  readonly timeUnit?: TimeUnit;
  readonly frequencyUnit?: FrequencyUnit;
}

export interface Tick {
  /** From 0 at the axis's low end to 1 at its high end. */
  readonly share: number;
  readonly label: string;
}

/** One dimension of a grid as it is drawn, ascending. */
export interface Axis {
  readonly title: string;
  readonly cells: number;
  /** Where a cell begins, from 0 to 1. */
  shareOfEdge(edge: number): number;
  ticks(length: number, direction: "across" | "up"): Tick[];
}

/** A grid's columns run across a panel, and its rows up or down. */
export interface Axes {
  readonly across: Axis;
  readonly up: Axis;
  readonly isFirstRowOnTop: boolean;
}

export const widestOf = (labels: readonly string[]): number =>
  labels.reduce((widest, label) => Math.max(widest, widthOf(label, FONT_SIZE.small)), 0);

const SPACING: Record<"across" | "up", TickRoom["spacing"]> = {
  across: (labels) => Math.max(56, widestOf(labels) + 22),
  up: () => 32,
};

const extentOf = (edges: Float64Array): Interval => [edges[0]!, edges.at(-1)!];

function automaticTimeUnit(grid: Grid): TimeUnit {
  if (grid.timeUnit === "samples") return "samples";
  const [start, end] = extentOf(grid.timeEdges);
  // By the span, so that two seconds from late in a recording are not shown in minutes.
  if (end - start >= 5 * 3600) return "h";
  if (end - start >= 5 * 60) return "min";
  const reach = Math.max(-start, end);
  return reach < 1e-3 ? "us" : reach < 1 ? "ms" : "s";
}

function automaticFrequencyUnit(grid: Grid): FrequencyUnit {
  if (grid.frequencyUnit === "rad/sample") return "rad/sample";
  const [low, high] = extentOf(grid.frequencyEdges);
  const reach = Math.max(-low, high);
  // 2412.5 MHz reads better than 2.4125 GHz.
  if (reach >= 1e9 && high - low >= 2e8) return "GHz";
  return reach >= 1e6 ? "MHz" : reach >= 2e3 ? "kHz" : "Hz";
}

function sizeOf(unit: string, own: keyof typeof UNITS, option: string): number {
  const size = new Map<string, number>(Object.entries(UNITS[own])).get(unit);
  if (size !== undefined) return size;
  const remedy = own === "s" || own === "Hz" ? "" : ", or give the signal a sample rate";
  const message = `${option} is ${quote(unit)}, but the map is in ${own}. Leave ${option} out${remedy}.`;
  throw new TfmError("invalid-option", message);
}

/** An axis over `edges`, shown in a unit of `size`. `cellAt` makes it warped: cells equally long. */
function axisOf(
  name: string,
  edges: Float64Array,
  [unit, size]: readonly [unit: string, size: number],
  cellAt?: (value: number) => number,
): Axis {
  const cells = edges.length - 1;
  const [low, high] = extentOf(edges);
  const shareOf = (value: number) =>
    cellAt ? cellAt(value) / cells : (value - low) / (high - low);
  const shareOfTick = (value: number) => shareOf(value * size);
  return {
    title: `${name} (${SYMBOLS.get(unit) ?? unit})`,
    cells,
    shareOfEdge: (edge) => (cellAt ? edge / cells : shareOf(edges[edge]!)),
    ticks(length, direction) {
      const extent: Interval = [low / size, high / size];
      const room = { length, spacing: SPACING[direction], finestStep: unit === "samples" ? 1 : 0 };
      const values = cellAt ? warpedTicks(extent, room, shareOfTick) : linearTicks(extent, room);
      const labels = cellAt ? values.flatMap((value) => formatTicks([value])) : formatTicks(values);
      return labels.map((label, i) => ({ share: shareOfTick(values[i]!), label }));
    },
  };
}

export function axesOf(grid: Grid, fixed: FixedUnits): Axes {
  const { timeUnit = automaticTimeUnit(grid), frequencyUnit = automaticFrequencyUnit(grid) } =
    fixed;
  const time = axisOf("Time", grid.timeEdges, [
    timeUnit,
    sizeOf(timeUnit, grid.timeUnit, "timeUnit"),
  ]);
  const frequency = axisOf(
    "Frequency",
    grid.frequencyEdges,
    [frequencyUnit, sizeOf(frequencyUnit, grid.frequencyUnit, "frequencyUnit")],
    grid.frequencyScale === "warped" ? (value) => frequencyToRow(grid, value) : undefined,
  );
  const { freqLocation, firstRow } = grid.orientation;
  const [across, up] = freqLocation === "yaxis" ? [time, frequency] : [frequency, time];
  return { across, up, isFirstRowOnTop: firstRow === "highest" };
}

/** The axis of a colour bar. */
export const levelAxis = (dbRange: Interval): Axis =>
  axisOf("Power", Float64Array.from(dbRange), ["dB", 1]);
