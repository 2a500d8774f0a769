// Point labels: a line at a moment, with its text in a lane above the waveform.
import { quote, TfmError } from "@tfm/core";
import type { Value } from "@tfm/labels";
import { nameOf } from "../figure/classes.js";
import { element, INK, type Rect, short, textAt } from "../figure/svg.js";
import { fitText, FONT_SIZE, widthOf } from "../figure/text.js";

/** A label at one moment. */
export interface PointLabel {
  /** In seconds, or in samples if there is no sample rate. */
  readonly time: number;
  readonly value: Value;
}

/** A point across a panel. Its text has no `lane` if there is no room for it. */
export interface Flag {
  readonly x: number;
  readonly text: string;
  readonly left: number;
  readonly width: number;
  readonly lane: number | undefined;
}

export const LANE_HEIGHT = 15;
const LONGEST = 170;
const PADDING = 3;

export function checkPoints(points: unknown): void {
  const isPoint = (point: unknown) => {
    const { time, value } = Object(point) as Partial<PointLabel>;
    return Number.isFinite(time) && ["string", "number", "boolean"].includes(typeof value);
  };
  const odd = Array.isArray(points) ? points.findIndex((point) => !isPoint(point)) : undefined;
  if (odd === -1) return;
  const fault = odd === undefined ? `points is ${quote(points)}` : `Point ${odd} is not valid`;
  const message = `${fault}. Pass a list of { time, value }, where each time is one number.`;
  throw new TfmError("invalid-option", message);
}

/** Each text takes the first lane that is free, to the right of its line or else to the left. */
export function flagsOf(
  points: readonly PointLabel[],
  duration: number,
  panel: Rect,
  lanes: number,
): Flag[] {
  const freeFrom = new Array<number>(lanes).fill(-Infinity);
  return points
    .toSorted((a, b) => a.time - b.time)
    .map(({ time, value }) => {
      const x = panel.x + (time / duration) * panel.width;
      const room = Math.min(LONGEST, panel.width / 2 - 2 * PADDING);
      const text = fitText(nameOf(value), FONT_SIZE.small, room);
      const width = widthOf(text, FONT_SIZE.small) + 2 * PADDING;
      const left = x + width < panel.x + panel.width ? x + 0.5 : x - width - 0.5;
      const lane = freeFrom.findIndex((free) => free <= left);
      if (lane >= 0) freeFrom[lane] = left + width + PADDING;
      return { x, text, left, width, lane: lane < 0 ? undefined : lane };
    });
}

export const lanesIn = (flags: readonly Flag[]): number =>
  flags.reduce((most, { lane = -1 }) => Math.max(most, lane + 1), 0);

/** Each line rises to its own text, and passes behind any other. */
export function drawFlags(flags: readonly Flag[], panel: Rect): string {
  const lanes = lanesIn(flags);
  const topOf = (lane = lanes) => panel.y + 3 + lane * LANE_HEIGHT;
  const lineOf = ({ x, lane }: Flag) =>
    `M${short(Math.round(x * 10) / 10)} ${topOf(lane)}V${panel.y + panel.height}`;
  const d = [...new Set(flags.map(lineOf))].join("");
  const texts = flags.map(({ text, left, width, lane }) => {
    if (lane === undefined) return "";
    const backing = { x: left, y: topOf(lane), width, height: LANE_HEIGHT - 2, fill: "#ffffff" };
    const middle = backing.y + backing.height / 2;
    return (
      element("rect", backing) + textAt(left + PADDING, middle, text, { size: FONT_SIZE.small })
    );
  });
  const lines = element("path", { d, stroke: INK, "stroke-width": 0.8, fill: "none" });
  return element("g", { class: "points" }, lines + texts.join(""));
}
