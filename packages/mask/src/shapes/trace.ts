// From pixels to the polygons around them.
import { groupBy } from "@tfm/core/internal";
import type { PixelBox } from "@tfm/dsp";
import type { Point } from "@tfm/labels";
import { joinRings, signedArea } from "@tfm/labels/internal";

/** Where pixels start and stop in each row, in turn and ascending. Boxes may overlap. */
function limitsByRow(boxes: readonly PixelBox[]): Map<number, number[]> {
  const rows = new Map<number, number[]>();
  for (const box of boxes.toSorted((a, b) => a.columns[0] - b.columns[0])) {
    const [from, to] = box.columns;
    for (let row = box.rows[0]; row < box.rows[1]; row++) {
      const limits = rows.get(row) ?? [];
      if (from <= (limits.at(-1) ?? -Infinity)) limits.push(Math.max(limits.pop()!, to));
      else limits.push(from, to);
      rows.set(row, limits);
    }
  }
  return rows;
}

/** A corner where the outline leaves a vertical side. */
interface Side {
  readonly x: number;
  readonly y: number;
  readonly isStart: boolean;
  next?: Side;
  isTraced?: true;
}

/**
 * Each run has two sides, walked with the pixels on one hand: its start towards lower y, and its end
 * towards higher. On the line between two rows, sides in order of x pair up, one leading to the other.
 */
function linkedSides(boxes: readonly PixelBox[]): Side[] {
  const sides = [...limitsByRow(boxes)].flatMap(([y, limits]) =>
    limits.map((x, i): Side => ({ x, y, isStart: i % 2 === 0 })),
  );
  const byRow = groupBy(sides, ({ y }) => y);
  for (const line of new Set([...byRow.keys()].flatMap((y) => [y, y + 1]))) {
    // Ends first, so that pixels which only touch at a corner stay apart.
    const meeting = [...(byRow.get(line - 1) ?? []), ...(byRow.get(line) ?? [])].sort(
      (a, b) => a.x - b.x || Number(a.isStart) - Number(b.isStart),
    );
    for (let i = 0; i < meeting.length; i += 2) {
      const [a, b] = [meeting[i]!, meeting[i + 1]!];
      const aArrives = a.isStart === (a.y === line);
      if (aArrives) a.next = b;
      else b.next = a;
    }
  }
  return sides;
}

function ringFrom(first: Side): Point[] {
  const ring: Point[] = [];
  for (let side = first; !side.isTraced; side = side.next!) {
    side.isTraced = true;
    const y = side.isStart ? side.y : side.y + 1;
    if (side.next!.x !== side.x) ring.push([side.x, y], [side.next!.x, y]);
  }
  return ring;
}

function encloses(ring: readonly Point[], x: number, y: number): boolean {
  const crossings = ring.filter(
    (point, i) => point[0] > x && point[1] > y !== ring[(i + 1) % ring.length]![1] > y,
  );
  return crossings.length % 2 === 1;
}

/** A polygon of [column, row] along the pixels' edges for each connected part, with its holes. */
export function traceBoxes(boxes: readonly PixelBox[]): Point[][] {
  const parts: { rings: Point[][]; area: number }[] = [];
  const holes: { ring: Point[]; side: Side }[] = [];
  for (const side of linkedSides(boxes)) {
    if (side.isTraced) continue;
    const ring = ringFrom(side);
    const area = signedArea(ring);
    if (area > 0) parts.push({ rings: [ring], area });
    else holes.push({ ring, side });
  }
  const smallestFirst = parts.toSorted((a, b) => a.area - b.area);
  for (const { ring, side } of holes) {
    const x = side.x + (side.isStart ? 0.5 : -0.5);
    smallestFirst.find(({ rings }) => encloses(rings[0]!, x, side.y + 0.5))!.rings.push(ring);
  }
  return parts.map(({ rings }) => joinRings(rings));
}
