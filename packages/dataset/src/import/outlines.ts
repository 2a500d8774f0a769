// A prediction's outline: rings of [seconds, rows from the lowest frequency].
import type { PixelBox } from "@tfm/dsp";
import type { Point } from "@tfm/labels";
import { extentOfPoints } from "@tfm/labels/internal";
import { traceBoxes } from "@tfm/mask/internal";
import type { Tiling } from "@tfm/project";

export type Outline = readonly (readonly Point[])[];

/** Some time of one row, among the `height` rows of a mask. */
interface Strip {
  readonly row: number;
  readonly height: number;
  readonly from: number;
  readonly to: number;
}

/** Ends that differ by less than this share of a pixel are one. */
const GRAIN = 1024;

export function outlineOfStrips(strips: readonly Strip[], { duration, shape }: Tiling): Outline {
  const finest = strips.reduce((most, { height }) => Math.max(most, height), 0);
  const [start, step] = [strips[0]!.from, duration / shape[1] / GRAIN];
  const rowOf = (row: number, height: number) => Math.round((row * finest) / height);
  const boxes = strips.map(({ row, height, from, to }): PixelBox => ({
    rows: [rowOf(row, height), rowOf(row + 1, height)],
    columns: [Math.round((from - start) / step), Math.round((to - start) / step)],
  }));
  return traceBoxes(boxes).map((ring) =>
    ring.map(([x, y]): Point => [start + x * step, (y * shape[0]) / finest]),
  );
}

/** The pixels whose middles lie inside a ring. */
function stripsOf(ring: readonly Point[], { origin, duration, shape }: Tiling): Strip[] {
  const step = duration / shape[1];
  const onEdge = (time: number) => origin + Math.round((time - origin) / step) * step;
  const [low, high] = extentOfPoints(ring, 1);
  const strips: Strip[] = [];
  for (let row = Math.round(low); row < Math.round(high); row++) {
    const middle = row + 0.5;
    const crossings = ring
      .flatMap(([x, y], i) => {
        const [nextX, nextY] = ring[(i + 1) % ring.length]!;
        return y > middle === nextY > middle ? [] : x + ((middle - y) * (nextX - x)) / (nextY - y);
      })
      .map(onEdge)
      .sort((a, b) => a - b);
    for (let i = 0; i < crossings.length; i += 2)
      if (crossings[i + 1]! > crossings[i]!)
        strips.push({ row, height: shape[0], from: crossings[i]!, to: crossings[i + 1]! });
  }
  return strips;
}

/** That of a thing which several tiles show. Undefined if a piece has none. */
export function unionOf(
  outlines: readonly (Outline | undefined)[],
  tiling: Tiling,
): Outline | undefined {
  if (outlines.length === 1) return outlines[0];
  if (outlines.includes(undefined)) return undefined;
  const strips = outlines.flatMap((rings) => rings!.flatMap((ring) => stripsOf(ring, tiling)));
  return strips.length > 0 ? outlineOfStrips(strips, tiling) : undefined;
}
