import type { Point } from "../region.js";

/** Points that are compared in the search for a short bridge. */
const MOST_COMPARED = 512;

function nearest(points: readonly Point[], [x, y]: Point): number {
  let [best, least] = [0, Infinity];
  for (let i = 0; i < points.length; i += Math.ceil(points.length / MOST_COMPARED)) {
    const distance = (points[i]![0] - x) ** 2 + (points[i]![1] - y) ** 2;
    if (distance < least) [best, least] = [i, distance];
  }
  return best;
}

/**
 * Parts and holes as one ring. Each hangs on a bridge that is walked there and back, and so has no
 * area.
 */
export function joinRings(rings: readonly (readonly Point[])[]): Point[] {
  const branches = rings.map(() => new Map<number, [ring: number, entry: number][]>());
  const points: Point[] = [];
  const owners: [ring: number, index: number][] = [];
  rings.forEach((ring, number) => {
    if (number > 0) {
      const entry = nearest(ring, points[nearest(points, ring[0]!)]!);
      const [parent, index] = owners[nearest(points, ring[entry]!)]!;
      const others = branches[parent]!.get(index) ?? [];
      branches[parent]!.set(index, [...others, [number, entry]]);
    }
    ring.forEach((point, index) => {
      points.push(point);
      owners.push([number, index]);
    });
  });

  // With a stack, as a chain of rings may be deeper than calls can nest.
  const joined: Point[] = [];
  const ahead: (Point | { ring: number; entry: number })[] = [{ ring: 0, entry: 0 }];
  for (let next = ahead.pop(); next; next = ahead.pop()) {
    if (!("ring" in next)) {
      joined.push(next);
      continue;
    }
    const ring = rings[next.ring]!;
    if (next.ring > 0) ahead.push(ring[next.entry]!);
    for (let step = ring.length - 1; step >= 0; step--) {
      const index = (next.entry + step) % ring.length;
      for (const [child, entry] of branches[next.ring]!.get(index) ?? [])
        ahead.push(ring[index]!, { ring: child, entry });
      ahead.push(ring[index]!);
    }
  }
  return joined;
}
