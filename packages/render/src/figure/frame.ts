// What stands around a panel: ticks, axis titles and the colour bar.
import { LEVELS } from "../colormap.js";
import { encodeIndexedPng } from "../png.js";
import { type Axis, widestOf } from "./axis.js";
import { element, frameAround, imageAt, INK, type Rect, short, textAt } from "./svg.js";
import { fitText, FONT_SIZE } from "./text.js";

const TICK = 5;
const LABEL_GAP = 8;
const BAR_GAP = 14;
const BAR_WIDTH = 12;

/** The room, in figure units, that each part takes beside its panel. */
export const ROOM = { labelsBelow: 22, title: 20, colorBar: 90 };

export const roomForLabels = (axis: Axis, height: number): number =>
  Math.ceil(widestOf(axis.ticks(height, "up").map(({ label }) => label))) + LABEL_GAP;

const marks = (moves: readonly string[]) =>
  element("path", { d: moves.join(""), stroke: INK, fill: "none" });

export function ticksBelow(axis: Axis, panel: Rect, isLabelled: boolean): string {
  const y = panel.y + panel.height;
  const ticks = axis
    .ticks(panel.width, "across")
    .map(({ share, label }) => ({ x: panel.x + share * panel.width, label }));
  const style = { size: FONT_SIZE.small, anchor: "middle" } as const;
  const labels = isLabelled ? ticks.map(({ x, label }) => textAt(x, y + 14, label, style)) : [];
  const moves = ticks.map(({ x }) => `M${short(x)} ${short(y)}v${TICK}`);
  return element("g", { class: "ticks-below" }, marks(moves) + labels.join(""));
}

export function ticksBeside(axis: Axis, panel: Rect, side: "left" | "right", isLabelled: boolean) {
  const [x, outwards] = side === "left" ? [panel.x, -1] : [panel.x + panel.width, 1];
  const ticks = axis
    .ticks(panel.height, "up")
    .map(({ share, label }) => ({ y: panel.y + (1 - share) * panel.height, label }));
  const style = { size: FONT_SIZE.small, anchor: side === "left" ? "end" : undefined } as const;
  const labels = ticks.map(({ y, label }) => textAt(x + outwards * LABEL_GAP, y, label, style));
  const moves = ticks.map(({ y }) => `M${short(x)} ${short(y)}h${outwards * TICK}`);
  const content = marks(moves) + (isLabelled ? labels.join("") : "");
  return element("g", { class: `ticks-${side}` }, content);
}

/** An axis's title, reading upwards, centred on `span`'s height. */
export function titleBeside(axis: Axis, x: number, span: Rect): string {
  const title = fitText(axis.title, FONT_SIZE.normal, span.height + 2 * ROOM.title);
  return textAt(x, span.y + span.height / 2, title, { anchor: "middle", isTurned: true });
}

/** A colour bar to the right of the map's panel. */
export function colorBar(panel: Rect, palette: Uint8Array, axis: Axis): string {
  const bar = { ...panel, x: panel.x + panel.width + BAR_GAP, width: BAR_WIDTH };
  const data = Uint8Array.from({ length: LEVELS }, (_, row) => LEVELS - 1 - row);
  return [
    imageAt(bar, encodeIndexedPng({ data, shape: [LEVELS, 1] }, palette), "color-bar"),
    frameAround(bar),
    ticksBeside(axis, bar, "right", true),
    titleBeside(axis, bar.x + BAR_WIDTH + roomForLabels(axis, bar.height) + 11, bar),
  ].join("\n");
}
