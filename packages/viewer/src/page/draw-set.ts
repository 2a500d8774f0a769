// What a training set makes of the recording: its tiles' borders, and the spans that it leaves unknown.
import type { Box } from "../messages.js";
import type { Projection } from "./axes.js";
import { rectOf, regionsInView } from "./draw-labels.js";
import type { Store } from "./store.js";

/** In pixels. Borders that are closer would hide the sound. */
const NARROWEST_TILE = 12;

export function drawTileBorders(
  context: CanvasRenderingContext2D,
  at: Projection,
  { scene }: Store,
): void {
  if (!scene?.tiling) return;
  const { origin, stride, duration } = scene.tiling;
  if (at.x(stride) - at.x(0) < NARROWEST_TILE) return;
  context.beginPath();
  for (
    let number = Math.max(0, Math.floor((at.time[0] - origin - duration) / stride));
    origin + number * stride < at.time[1];
    number++
  )
    for (const time of [origin + number * stride, origin + number * stride + duration]) {
      context.moveTo(Math.round(at.x(time)) + 0.5, at.rect.top);
      context.lineTo(Math.round(at.x(time)) + 0.5, at.rect.top + at.rect.height);
    }
  Object.assign(context, { strokeStyle: "#fff", lineWidth: 1 });
  context.setLineDash([2, 4]);
  context.stroke();
}

export function veilUnknown(context: CanvasRenderingContext2D, at: Projection, store: Store): void {
  const { gaps, classes, classOf } = store.scene!.labels;
  const spans: Box[] = gaps.map((time) => ({ time, band: at.band }));
  if (classes.some(({ isUnknown }) => isUnknown))
    for (const region of regionsInView(store, at))
      if (classes[classOf[region]!]!.isUnknown) spans.push(store.boxOf(region));
  context.beginPath();
  for (const { left, top, width, height } of spans.map((span) => rectOf(span, at)))
    context.rect(left, top, width, height);
  context.fillStyle = "#8888";
  context.fill();
}
