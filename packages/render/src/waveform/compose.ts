import { count } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { amplitudeAxis, timeAxis } from "../figure/axis.js";
import { type ClassStyle, UNLABELLED } from "../figure/classes.js";
import { type Figure, figureOf } from "../figure/figure.js";
import { layOut } from "../figure/layout.js";
import type { PageSettings } from "../figure/options.js";
import { bandsOf, drawPatches, drawStrip, roomForStrip } from "./bands.js";
import { drawFlags, flagsOf, LANE_HEIGHT, lanesIn, type PointLabel } from "./points.js";
import { drawEnvelope, drawLine, envelopeOf, measure, type Trace } from "./trace.js";

/** A labelled waveform. */
export interface WaveformScene extends Trace {
  /** The title of the vertical axis. */
  readonly name: string;
  readonly sampleRate: number | undefined;
  /** The time of sample 0. */
  readonly start: number;
  /** By class index, in the legend's order. */
  readonly styles: ReadonlyMap<number, ClassStyle>;
  readonly points: readonly PointLabel[];
  readonly notes: readonly string[];
}

/** A mask's pale grey would not show as a line. */
const UNLABELLED_LINE: ClassStyle = { ...UNLABELLED, color: "#b0b0b0" };
const COLUMNS_PER_UNIT = 2;
/** Up to this many samples a column, each one is drawn. */
const MOST_DRAWN = 4;
const CLEARANCE = 8;
const MOST_LANES = 3;

/** A range that can be divided into ticks, even for a constant signal. */
function opened([low, high]: Interval): Interval {
  const reach = Math.max(-low, high);
  if (high - low > Math.max(1e-9 * reach, 1e-300)) return [low, high];
  return reach > 1e-300 ? [low - reach / 2, high + reach / 2] : [-1, 1];
}

/** The range of a panel `height` tall that keeps some units free below and above the samples. */
function padded([low, high]: Interval, height: number, below: number, above: number): Interval {
  const perUnit = (high - low) / Math.max(height - below - above, height / 4);
  return [low - below * perUnit, high + above * perUnit];
}

export function composeWaveform(
  scene: WaveformScene,
  settings: PageSettings & { readonly patches: boolean },
): Figure {
  const { samples, sampleRate, start, styles } = scene;
  const duration = samples.length / (sampleRate ?? 1);
  const timeEdges = Float64Array.of(start, start + duration);
  const across = timeAxis({ timeEdges, timeUnit: sampleRate ? "s" : "samples" }, settings.timeUnit);
  const measured = measure(samples);
  const legend = [UNLABELLED_LINE, ...styles.values()];
  const layOutFor = (range: Interval, notes: readonly string[]) => {
    const axes = { across, up: amplitudeAxis(scene.name, range), isFirstRowOnTop: false };
    return layOut({ axes, below: [], legend, notes, hasColorBar: false }, settings);
  };

  const notes = [...scene.notes];
  const points = scene.points
    .map((point) => ({ ...point, time: point.time - start }))
    .filter(({ time }) => time >= 0 && time <= duration);
  const outside = scene.points.length - points.length;
  if (outside > 0) notes.push(`Not drawn: ${count(outside, "point")} outside the signal.`);
  if (measured.gaps > 0) notes.push(`Not drawn: ${count(measured.gaps, "non-finite sample")}.`);

  // The room for text sets the range, whose labels set the panel's width: so a draft comes first.
  const draft = layOutFor(opened(measured.range), notes).map;
  const mostLanes = Math.min(MOST_LANES, Math.floor(draft.height / 3 / LANE_HEIGHT));
  const lanes = lanesIn(flagsOf(points, duration, draft, mostLanes));
  const headroom = lanes > 0 ? lanes * LANE_HEIGHT + 3 : 0;
  const [below, above] = [roomForStrip(legend) + CLEARANCE, headroom + CLEARANCE];
  const range = padded(opened(measured.range), draft.height, below, above);
  const flags = flagsOf(points, duration, layOutFor(range, notes).map, lanes);
  const mute = flags.filter(({ lane }) => lane === undefined).length;
  if (mute > 0) notes.push(`No room for the text of ${count(mute, "point")}.`);

  const { map: rect, height, surround } = layOutFor(range, notes);
  const canvas = { rect, range, styleOf: (index: number) => styles.get(index) ?? UNLABELLED_LINE };
  const columns = COLUMNS_PER_UNIT * rect.width;
  const isDense = samples.length > MOST_DRAWN * columns;
  const envelope = envelopeOf(scene, isDense ? columns : samples.length);
  const bands = bandsOf(envelope, canvas);
  const body = [
    settings.patches ? drawPatches(bands, canvas, headroom) : "",
    isDense ? drawEnvelope(envelope, canvas) : drawLine(scene, canvas),
    flags.length > 0 ? drawFlags(flags, rect) : "",
    drawStrip(bands, canvas),
    surround,
  ].join("\n");
  return figureOf(settings.width, height, () => body);
}
