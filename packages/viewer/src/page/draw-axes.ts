import type { Picture, Scene } from "../messages.js";
import {
  frequencyUnitOf,
  type Projection,
  type Rect,
  ticksIn,
  timeText,
  timeUnitOf,
} from "./axes.js";
import { themeColor } from "./dom.js";

const CLOCK_STEPS = [15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 21600];
const TICK = 4;

function write(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
): void {
  Object.assign(context, {
    textAlign: align,
    textBaseline: "middle",
    fillStyle: themeColor("axis-text"),
  });
  context.fillText(text.replace(/^-/, "−"), x, y);
}

function writeUpwards(
  context: CanvasRenderingContext2D,
  text: string,
  x: number,
  { top, height }: Rect,
): void {
  context.save();
  context.translate(x, top + height / 2);
  context.rotate(-Math.PI / 2);
  write(context, text, 0, 0, "center");
  context.restore();
}

export function drawFrame(
  context: CanvasRenderingContext2D,
  { left, top, width, height }: Rect,
): void {
  Object.assign(context, {
    lineWidth: 1,
    strokeStyle: themeColor("contrast-border") || themeColor("faint-text"),
  });
  context.strokeRect(left - 0.5, top - 0.5, width + 1, height + 1);
}

export function drawTimeAxis(
  context: CanvasRenderingContext2D,
  at: Projection,
  picture: Picture,
): void {
  const { left, top, width, height } = at.rect;
  const { values, decimals } = ticksIn(
    at.time,
    width,
    picture.duration < 120 ? 64 : 90,
    picture.sampleRate === undefined ? [] : CLOCK_STEPS,
  );
  for (const value of values) {
    write(context, timeText(value, decimals, picture), at.x(value), top + height + 13, "center");
    context.fillRect(Math.round(at.x(value)), top + height + 1, 1, TICK);
  }
  write(context, `Time (${timeUnitOf(picture)})`, left + width / 2, top + height + 28, "center");
}

export function drawFrequencyAxis(
  context: CanvasRenderingContext2D,
  at: Projection,
  picture: Picture,
): void {
  const [unit, size] = frequencyUnitOf(picture);
  const band = [at.band[0] / size, at.band[1] / size] as const;
  // A warped axis is offered finer ticks too, and takes the roundest that have room.
  const offers = (picture.isWarped ? [120, 40, 12] : [38]).map((spacing) =>
    ticksIn(band, at.rect.height, spacing),
  );
  const taken: number[] = [];
  for (const value of offers.flatMap(({ values }) => values)) {
    const y = at.y(value * size);
    if (taken.some((other) => Math.abs(other - y) < 24)) continue;
    taken.push(y);
    const text = value.toFixed(offers.at(-1)!.decimals);
    write(
      context,
      picture.isWarped ? String(Number(text)) : text,
      at.rect.left - TICK - 4,
      y,
      "right",
    );
    context.fillRect(at.rect.left - 1 - TICK, Math.round(y), TICK, 1);
  }
  writeUpwards(context, `Frequency (${unit})`, 10, at.rect);
}

export function drawColourBar(
  context: CanvasRenderingContext2D,
  rect: Rect,
  { palette, picture, settings: { dbRange } }: Scene,
): void {
  for (let y = 0; y < rect.height; y++) {
    const level = Math.floor(256 * (1 - (y + 0.5) / rect.height));
    context.fillStyle = `rgb(${palette.subarray(3 * level, 3 * level + 3).join()})`;
    context.fillRect(rect.left, rect.top + y, rect.width, 1);
  }
  drawFrame(context, rect);
  const { values, decimals } = ticksIn(dbRange, rect.height, 36);
  for (const value of values) {
    write(
      context,
      value.toFixed(decimals),
      rect.left + rect.width + 5,
      rect.top + (rect.height * (dbRange[1] - value)) / (dbRange[1] - dbRange[0]),
      "left",
    );
  }
  writeUpwards(
    context,
    picture.levelRange ? "Level" : "Power (dB)",
    rect.left + rect.width + 42,
    rect,
  );
}
