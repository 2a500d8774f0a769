import { frequencyToRow, type Grid, type Interval, rowToFrequency } from "@tfm/dsp";
import type { Box, Picture } from "../messages.js";

export interface Rect {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Between Hz and rows of equal height. The end rows of a linear axis are half cells. */
export function rowScale({ frequencyEdges: edges, isWarped }: Picture) {
  if (isWarped || edges.length < 4) {
    const grid = { frequencyEdges: edges } as Grid;
    return {
      toRow: (hertz: number) => frequencyToRow(grid, hertz),
      toHertz: (row: number) => rowToFrequency(grid, row),
    };
  }
  const step = edges[2]! - edges[1]!;
  return {
    toRow: (hertz: number) => 1 + (hertz - edges[1]!) / step,
    toHertz: (row: number) => edges[1]! + (row - 1) * step,
  };
}

export const wholeOf = ({ duration, frequencyEdges: edges }: Picture): Box => ({
  time: [0, duration],
  band: [edges[0]!, edges.at(-1)!],
});

/** Where a view's seconds and Hz lie in a rectangle of the canvas. */
export function projection(picture: Picture, { time, band }: Box, rect: Rect) {
  const { toRow, toHertz } = rowScale(picture);
  const [bottom, top] = [toRow(band[0]), toRow(band[1])];
  const yOfRow = (row: number) => rect.top + ((top - row) / (top - bottom)) * rect.height;
  return {
    rect,
    time,
    band,
    yOfRow,
    x: (seconds: number) => rect.left + ((seconds - time[0]) / (time[1] - time[0])) * rect.width,
    y: (hertz: number) => yOfRow(toRow(hertz)),
    timeAt: (x: number) => time[0] + ((x - rect.left) / rect.width) * (time[1] - time[0]),
    hertzAt: (y: number) => toHertz(top - ((y - rect.top) / rect.height) * (top - bottom)),
  };
}

export type Projection = ReturnType<typeof projection>;

/** The interval, moved and if need be resized so that it lies within `bounds` and is at least `least` long. */
export function within([from, to]: Interval, [low, high]: Interval, least = 0): Interval {
  const length = Math.min(Math.max(to - from, least), high - low);
  const start = Math.min(Math.max((from + to - length) / 2, low), high - length);
  return [start, start + length];
}

/** Round values about `spacing` pixels apart on an axis of `length` pixels, and the decimals that they need. */
export function ticksIn(
  [from, to]: Interval,
  length: number,
  spacing: number,
  steps: readonly number[] = [],
) {
  const least = ((to - from) * spacing) / length;
  const decade = 10 ** Math.floor(Math.log10(least));
  const step =
    (least > 10 ? steps.find((each) => each >= least) : undefined) ??
    decade * [1, 2, 5, 10].find((factor) => factor * decade >= least)!;
  const first = Math.ceil(from / step - 1e-9);
  const values = Array.from(
    { length: Math.floor(to / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step,
  );
  return { values, decimals: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) };
}

/** Seconds, or from two minutes on h:mm:ss. */
export function timeText(
  seconds: number,
  decimals: number,
  { duration, sampleRate }: Picture,
): string {
  if (duration < 120 || sampleRate === undefined || seconds < 0)
    return seconds.toFixed(sampleRate === undefined ? 0 : decimals);
  const whole = Number(seconds.toFixed(decimals));
  const minutes = String(Math.floor(whole / 60) % 60);
  const rest = (whole % 60).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, "0");
  return duration < 3600
    ? `${minutes}:${rest}`
    : `${Math.floor(whole / 3600)}:${minutes.padStart(2, "0")}:${rest}`;
}

export const timeUnitOf = ({ duration, sampleRate }: Picture): string =>
  sampleRate === undefined
    ? "samples"
    : duration < 120
      ? "s"
      : duration < 3600
        ? "m:ss"
        : "h:mm:ss";

export function frequencyUnitOf(picture: Picture): readonly [name: string, hertz: number] {
  if (picture.sampleRate === undefined) return ["rad/sample", 1];
  const top = Math.max(...wholeOf(picture).band.map(Math.abs));
  return top >= 2e6 ? ["MHz", 1e6] : top >= 2e3 ? ["kHz", 1e3] : ["Hz", 1];
}

export function hertzText(hertz: number, picture: Picture): string {
  const [, size] = frequencyUnitOf(picture);
  const [low, high] = wholeOf(picture).band;
  return (hertz / size).toFixed(Math.max(0, 3 - Math.floor(Math.log10((high - low) / size))));
}

/** Enough to tell a span's two ends apart. */
export const decimalsFor = ([from, to]: Interval): number =>
  Math.min(Math.max(2 - Math.floor(Math.log10(to - from || 1)), 3), 9);

/** Such as "44 µs" or "1.25 kHz". */
export function sizeText(value: number, unit: "s" | "Hz"): string {
  const prefixes: Record<string, number> =
    unit === "s" ? { "": 1, m: 1e-3, µ: 1e-6, n: 1e-9 } : { G: 1e9, M: 1e6, k: 1e3, "": 1 };
  const [prefix, size] = Object.entries(prefixes).find(([, each]) => value >= each) ?? ["", 1];
  return `${Number((value / size).toPrecision(3))} ${prefix}${unit}`;
}

/** Seconds, m:ss or h:mm:ss. NaN for any other text. */
export const parseTime = (text: string): number =>
  text.trim() === ""
    ? NaN
    : text
        .replace(",", ".")
        .split(":")
        .reduce((seconds, part) => 60 * seconds + Number(part), 0);
