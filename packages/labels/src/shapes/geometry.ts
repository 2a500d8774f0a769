import { count, quote } from "@tfm/core";
import { isJsonObject } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import type { Point, RegionShape } from "../region.js";

const MOST_POINTS = 1_000_000;

export const pointsOf = (shape: RegionShape): readonly Point[] =>
  "polygon" in shape ? shape.polygon : shape.contour;

/** In Hz. 0 for a polygon, and for a bare line. */
export const widthOf = (shape: RegionShape): number =>
  "polygon" in shape ? 0 : (shape.width ?? 0);

export function extentOfPoints(points: readonly Point[], axis: 0 | 1): Interval {
  let [least, most] = [Infinity, -Infinity];
  for (const point of points) {
    least = Math.min(least, point[axis]);
    most = Math.max(most, point[axis]);
  }
  return [least, most];
}

export function boundsOf(shape: RegionShape): { time: Interval; frequency: Interval } {
  const [low, high] = extentOfPoints(pointsOf(shape), 1);
  const reach = widthOf(shape) / 2;
  return { time: extentOfPoints(pointsOf(shape), 0), frequency: [low - reach, high + reach] };
}

/** A shape with its bounds, to spread into a region. */
export const shaped = (shape: RegionShape) => ({ ...boundsOf(shape), shape });

/** Positive if the ring turns left, with time across and frequency up. */
export function signedArea(ring: readonly Point[]): number {
  // From the first point, as radio frequencies would swamp the differences.
  const [, base] = ring[0]!;
  let twice = 0;
  ring.forEach(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length]!;
    twice += (x - nextX) * (y - base + (nextY - base));
  });
  return twice / 2;
}

export function areaOf(shape: RegionShape): number {
  if ("polygon" in shape) return Math.abs(signedArea(shape.polygon));
  const [from, to] = extentOfPoints(shape.contour, 0);
  return (to - from) * widthOf(shape);
}

/** The same shape on other axes. Both functions must be linear. */
export function moveShape(
  shape: RegionShape,
  toTime: (time: number) => number,
  toFrequency: (frequency: number) => number,
): RegionShape {
  const points = pointsOf(shape).map(([x, y]): Point => [toTime(x), toFrequency(y)]);
  if ("polygon" in shape) return { polygon: points };
  // A shift must not cost the width its last digits.
  const width = shape.width && Number((toFrequency(shape.width) - toFrequency(0)).toPrecision(9));
  return { contour: points, ...(width !== undefined && { width }) };
}

/** `moveShape` for a region that may have none, to spread into it. */
export const movedShape = (
  { shape }: { readonly shape?: RegionShape },
  toTime: (time: number) => number,
  toFrequency: (frequency: number) => number,
): { shape?: RegionShape } => (shape ? { shape: moveShape(shape, toTime, toFrequency) } : {});

const isPoint = (point: unknown) =>
  Array.isArray(point) && point.length === 2 && point.every(Number.isFinite);

/** What is wrong with a shape, if anything. It follows the region's name in a sentence. */
export function shapeFault(shape: unknown): string | undefined {
  const { polygon, contour, width, ...others } = isJsonObject(shape) ? shape : {};
  const points = polygon ?? contour;
  const isMixed = polygon !== undefined && (contour ?? width) !== undefined;
  if (!Array.isArray(points) || isMixed || Object.keys(others).length > 0)
    return `has the shape ${quote(shape)}. Give { polygon } or { contour, width }, with a list of [time, frequency].`;
  const least = polygon ? 3 : 1;
  if (points.length < least || points.length > MOST_POINTS)
    return `has a ${polygon ? "polygon" : "contour"} of ${count(points.length, "point")}. Give from ${least} to ${count(MOST_POINTS, "point")}.`;
  const odd = points.findIndex((point) => !isPoint(point));
  if (odd >= 0)
    return `has the point ${quote(points[odd])} in its shape. Give two numbers, [time, frequency].`;
  return width === undefined || (Number.isFinite(width) && Number(width) >= 0)
    ? undefined
    : `has a contour of width ${quote(width)}. Give a number of Hz, from 0.`;
}
