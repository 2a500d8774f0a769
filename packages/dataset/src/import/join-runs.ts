import { groupBy } from "@tfm/core/internal";
import type { Tiling } from "@tfm/project";
import { disjointSets } from "../disjoint-sets.js";
import type { Run } from "./mask-runs.js";
import { outlineOfStrips } from "./outlines.js";
import { hullOf, type Joined, trackOf } from "./prediction.js";

/** In pixels: what rounding may leave between runs that touch. */
const SLACK = 1e-3;

/** Groups of runs that touch, at a side or a corner. `runs` are in order of their starts. */
function connect(runs: readonly Run[]): Run[][] {
  const sets = disjointSets(runs.length);
  // For each line between two rows, the run beside it that reaches furthest so far.
  const furthest = new Map<number, number>();
  runs.forEach((run, i) => {
    for (const line of [run.row / run.height, (run.row + 1) / run.height]) {
      const other = furthest.get(line);
      const end = other === undefined ? -Infinity : runs[other]!.to;
      if (run.from <= end + SLACK * run.pixelWidth) sets.join(other!, i);
      if (run.to > end) furthest.set(line, i);
    }
  });
  return sets.groupsOf(runs);
}

function regionOf(runs: readonly Run[], tiling: Tiling): Joined {
  const ends = new Map<number, number>();
  let [size, sum] = [0, 0];
  for (const { row, from, to, pixelWidth, score = 1 } of runs) {
    // Pixels that overlapping tiles both show count once.
    const end = ends.get(row) ?? -Infinity;
    const fresh = Math.max(0, to - Math.max(from, end)) / pixelWidth;
    ends.set(row, Math.max(to, end));
    size += fresh;
    sum += fresh * score;
  }
  const { tile, value } = runs[0]!;
  const [rows] = tiling.shape;
  const inTiles = [...groupBy(runs, (run) => run.tile).values()];
  return {
    tile,
    value,
    time: hullOf(runs.map(({ from, to }) => [from, to])),
    rows: hullOf(
      runs.map(({ row, height }) => [(row * rows) / height, ((row + 1) * rows) / height]),
    ),
    score: runs.some(({ score }) => score !== undefined)
      ? Number((sum / size).toFixed(6))
      : undefined,
    size: Math.round(size),
    pieces:
      inTiles.length === 1 ? 1 : inTiles.reduce((total, own) => total + connect(own).length, 0),
  };
}

/**
 * The connected regions of masks, as if their tiles were laid out in one picture. Those that reach
 * `openFrom`, in seconds, may go on in tiles to come: their runs are given back.
 */
export function joinRuns(
  runs: readonly Run[],
  tiling: Tiling,
  {
    outlines = false,
    openFrom = Infinity,
  }: { readonly outlines?: boolean; readonly openFrom?: number } = {},
): { joined: Joined[]; open: Run[] } {
  const groups = [...groupBy(runs, trackOf).values()].flatMap((track) =>
    connect(track.sort((a, b) => a.from - b.from)),
  );
  const isOpen = (group: readonly Run[]) =>
    group.some(({ to, pixelWidth }) => to + pixelWidth > openFrom);
  return {
    joined: groups
      .filter((group) => !isOpen(group))
      .map((group) => ({
        ...regionOf(group, tiling),
        ...(outlines && { outline: outlineOfStrips(group, tiling) }),
      })),
    open: groups.filter(isOpen).flat(),
  };
}
