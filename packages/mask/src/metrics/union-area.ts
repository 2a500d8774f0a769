import type { Interval } from "@tfm/dsp";

export interface Rectangle {
  readonly time: Interval;
  readonly frequency: Interval;
}

/** The exact area that rectangles cover together: a sweep along time, in O(n log n). */
export function unionArea(rectangles: readonly Rectangle[]): number {
  const edges = Float64Array.from(new Set(rectangles.flatMap(({ frequency }) => frequency))).sort();
  // A segment tree over the bands between edges: rectangles that span a node, and Hz covered in it.
  const [spanning, covered] = [
    new Int32Array(4 * edges.length),
    new Float64Array(8 * edges.length),
  ];

  function update(node: number, from: number, to: number, band: Interval, change: number): void {
    const [low, high] = [edges[from]!, edges[to]!];
    if (band[1] <= low || high <= band[0]) return;
    if (band[0] <= low && high <= band[1]) spanning[node]! += change;
    else {
      const middle = (from + to) >>> 1;
      update(2 * node, from, middle, band, change);
      update(2 * node + 1, middle, to, band, change);
    }
    covered[node] = spanning[node]! > 0 ? high - low : covered[2 * node]! + covered[2 * node + 1]!;
  }

  const events = rectangles
    .flatMap(({ time, frequency }) => [
      { at: time[0], frequency, change: 1 },
      { at: time[1], frequency, change: -1 },
    ])
    .sort((a, b) => a.at - b.at);
  let [area, previous] = [0, 0];
  for (const { at, frequency, change } of events) {
    area += covered[1]! * (at - previous);
    previous = at;
    update(1, 0, edges.length - 1, frequency, change);
  }
  return area;
}
