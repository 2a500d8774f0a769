import { quote, TfmError } from "@tfm/core";
import { frequencyToRow, type Grid, type Interval, type TFMap } from "@tfm/dsp";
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

/** A time axis that starts within this share of its length after 0 is framed from 0. */
const LONGEST_LEAD = 0.01;

/** What a figure's time axis can be labelled in. */
export type TimeUnit = keyof typeof UNITS.s | "samples";
/** What a figure's frequency axis can be labelled in. */
export type FrequencyUnit = keyof typeof UNITS.Hz | "rad/sample";

/** Units that the user has fixed. */
export interface FixedUnits {
  readonly timeUnit?: TimeUnit;
  readonly frequencyUnit?: FrequencyUnit;
}

export interface Tick {
  /** From 0 at the axis's low end to 1 at its high end. Below 0 in the axis's `lead`. */
  readonly share: number;
  readonly label: string;
}

/** One dimension of a grid as it is drawn, ascending. */
export interface Axis {
  readonly title: string;
  readonly cells: number;
  /** How far the frame reaches before the first cell, as a share of the cells' length. */
  readonly lead: number;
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

type Timeline = Pick<Grid, "timeEdges" | "timeUnit">;

function automaticTimeUnit(grid: Timeline): TimeUnit {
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
  const message = `${option} is ${quote(unit)}, but the signal is in ${own}. Leave ${option} out${remedy}.`;
  throw new TfmError("invalid-option", message);
}

interface AxisForm {
  /** Makes the axis warped: its cells are equally long. */
  readonly cellAt?: (value: number) => number;
  /** Where the frame and the ticks start, if that is before the first edge. */
  readonly origin?: number;
}

/** An axis over `edges`, shown in a unit of `size`. */
function axisOf(
  name: string,
  edges: Float64Array,
  [unit, size]: readonly [unit: string, size: number],
  { cellAt, origin }: AxisForm = {},
): Axis {
  const cells = edges.length - 1;
  const [low, high] = extentOf(edges);
  const shareOf = (value: number) =>
    cellAt ? cellAt(value) / cells : (value - low) / (high - low);
  const shareOfTick = (value: number) => shareOf(value * size);
  return {
    title: unit ? `${name} (${SYMBOLS.get(unit) ?? unit})` : name,
    cells,
    lead: origin === undefined ? 0 : -shareOf(origin),
    shareOfEdge: (edge) => (cellAt ? edge / cells : shareOf(edges[edge]!)),
    ticks(length, direction) {
      const extent: Interval = [(origin ?? low) / size, high / size];
      const room = { length, spacing: SPACING[direction], finestStep: unit === "samples" ? 1 : 0 };
      const values = cellAt ? warpedTicks(extent, room, shareOfTick) : linearTicks(extent, room);
      const labels = cellAt ? values.flatMap((value) => formatTicks([value])) : formatTicks(values);
      return labels.map((label, i) => ({ share: shareOfTick(values[i]!), label }));
    },
  };
}

export function timeAxis(timeline: Timeline, unit = automaticTimeUnit(timeline)): Axis {
  const [start, end] = extentOf(timeline.timeEdges);
  const origin = start > 0 && start <= LONGEST_LEAD * end ? 0 : undefined;
  const size = sizeOf(unit, timeline.timeUnit, "timeUnit");
  return axisOf("Time", timeline.timeEdges, [unit, size], { origin });
}

export function axesOf(grid: Grid, fixed: FixedUnits): Axes {
  const { frequencyUnit = automaticFrequencyUnit(grid) } = fixed;
  const time = timeAxis(grid, fixed.timeUnit);
  const frequency = axisOf(
    "Frequency",
    grid.frequencyEdges,
    [frequencyUnit, sizeOf(frequencyUnit, grid.frequencyUnit, "frequencyUnit")],
    grid.frequencyScale === "warped" ? { cellAt: (value) => frequencyToRow(grid, value) } : {},
  );
  const { freqLocation, firstRow } = grid.orientation;
  const [across, up] = freqLocation === "yaxis" ? [time, frequency] : [frequency, time];
  return { across, up, isFirstRowOnTop: firstRow === "highest" };
}

/** The axis of a waveform. Very large and very small values get a power of ten in the title. */
export function amplitudeAxis(name: string, range: Interval): Axis {
  const power = Math.floor(Math.log10(Math.max(-range[0], range[1])));
  const isPlain = power >= -3 && power <= 4;
  const raised = String(power).replace(/./g, (mark) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(mark)] ?? "⁻");
  return axisOf(name, Float64Array.from(range), isPlain ? ["", 1] : [`×10${raised}`, 10 ** power]);
}

/** The axis of a colour bar. */
export const levelAxis = (range: Interval, unit: TFMap["unit"]): Axis =>
  unit === "level"
    ? axisOf("Level", Float64Array.from(range), ["", 1])
    : axisOf("Power", Float64Array.from(range), ["dB", 1]);
