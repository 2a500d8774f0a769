// A waveform in its classes' colours. The line from sample n to n + 1 has the class of sample n.
import type { Interval } from "@tfm/dsp";
import { type ClassStyle, colorOf } from "../figure/classes.js";
import { element, type Rect } from "../figure/svg.js";

/** Samples with a class index each. */
export interface Trace {
  readonly samples: ArrayLike<number>;
  readonly classes: ArrayLike<number>;
}

/** What one class covers in one column. `low` is above `high` if no sample there is finite. */
export interface Extent {
  readonly classIndex: number;
  count: number;
  low: number;
  high: number;
}

/** Where a trace is drawn. */
export interface Canvas {
  readonly rect: Rect;
  /** The values at the panel's bottom and top. */
  readonly range: Interval;
  readonly styleOf: (classIndex: number) => ClassStyle;
}

const round = (coordinate: number) => Math.round(coordinate * 100) / 100;

const heightAt = ({ rect, range: [low, high] }: Canvas, value: number) =>
  round(rect.y + (rect.height * (high - value)) / (high - low));

/** The least and the greatest finite sample, and how many are not finite. */
export function measure(samples: ArrayLike<number>): { range: Interval; gaps: number } {
  let [low, high, gaps] = [Infinity, -Infinity, 0];
  for (let n = 0; n < samples.length; n++) {
    const sample = samples[n]!;
    if (!Number.isFinite(sample)) gaps++;
    else {
      if (sample < low) low = sample;
      if (sample > high) high = sample;
    }
  }
  return { range: low <= high ? [low, high] : [0, 0], gaps };
}

function widen(extent: Extent, samples: ArrayLike<number>, from: number, to: number): void {
  let { low, high } = extent;
  for (let n = from; n < to; n++) {
    const sample = samples[n]!;
    if (sample < low && sample > -Infinity) low = sample;
    if (sample > high && sample < Infinity) high = sample;
  }
  extent.low = low;
  extent.high = high;
}

/** For each of `columns` equal parts, the extent of each class in it, the commonest class first. */
export function envelopeOf({ samples, classes }: Trace, columns: number): Extent[][] {
  const edge = (column: number) => Math.round((column * samples.length) / columns);
  return Array.from({ length: columns }, (_, column) => {
    const extents = new Map<number, Extent>();
    for (let from = edge(column), to = from, end = edge(column + 1); from < end; from = to) {
      const classIndex = classes[from]!;
      while (to < end && classes[to] === classIndex) to++;
      const extent = extents.get(classIndex) ?? {
        classIndex,
        count: 0,
        low: Infinity,
        high: -Infinity,
      };
      extent.count += to - from;
      widen(extent, samples, from, Math.min(to + 1, samples.length));
      extents.set(classIndex, extent);
    }
    return [...extents.values()].sort((a, b) => b.count - a.count);
  });
}

/** A path a colour. Unlabelled lies at the bottom, then come the colours with the most strokes. */
function strokes(moves: readonly (readonly [number, string])[], canvas: Canvas, width: number) {
  const byColor = new Map([[colorOf(canvas.styleOf(0)), [] as string[]]]);
  for (const [classIndex, move] of moves) {
    const color = colorOf(canvas.styleOf(classIndex));
    if (byColor.has(color)) byColor.get(color)!.push(move);
    else byColor.set(color, [move]);
  }
  const [unlabelled, ...others] = byColor;
  const paths = [unlabelled!, ...others.sort((a, b) => b[1].length - a[1].length)]
    .filter(([, own]) => own.length > 0)
    .map(([stroke, own]) => element("path", { d: own.join(""), stroke }));
  const pen = { "stroke-width": width, "stroke-linecap": "round", "stroke-linejoin": "round" };
  return element("g", { class: "waveform", fill: "none", ...pen }, paths.join(""));
}

/** A bar from the least to the greatest sample of each class in each column. */
export function drawEnvelope(envelope: readonly Extent[][], canvas: Canvas): string {
  const { x, width } = canvas.rect;
  const moves = envelope.flatMap((extents, column) => {
    const middle = round(x + ((column + 0.5) * width) / envelope.length);
    return extents
      .filter(({ low, high }) => low <= high)
      .map(({ classIndex, low, high }) => {
        const bar = `M${middle} ${heightAt(canvas, low)}V${heightAt(canvas, high)}h.01`;
        return [classIndex, bar] as const;
      });
  });
  return strokes(moves, canvas, 1);
}

/** A line through every sample. */
export function drawLine({ samples, classes }: Trace, canvas: Canvas): string {
  const { x, width } = canvas.rect;
  const pointAt = (n: number) =>
    `${round(x + (n * width) / samples.length)} ${heightAt(canvas, samples[n]!)}`;
  const moves: [number, string][] = [];
  for (let n = 0; n < samples.length; n++) {
    if (!Number.isFinite(samples[n])) continue;
    const continues = classes[n - 1] === classes[n] && Number.isFinite(samples[n - 1]);
    // A sample without a successor is a dot.
    const onward = Number.isFinite(samples[n + 1]) ? `L${pointAt(n + 1)}` : "h.01";
    moves.push([classes[n]!, (continues ? "" : `M${pointAt(n)}`) + onward]);
  }
  return strokes(moves, canvas, 1.1);
}
