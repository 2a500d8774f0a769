import { groupBy } from "@tfm/core/internal";
import type { Interval } from "@tfm/dsp";
import type { Tiling } from "@tfm/project";
import type { TileSettings } from "../description.js";
import { disjointSets } from "../disjoint-sets.js";
import { unionOf } from "./outlines.js";
import { hullOf, type Joined, type Prediction, trackOf } from "./prediction.js";

/** When boxes in two tiles are taken for one. */
export interface JoinRule {
  /** In pixels: how far short of a border a box may end and still touch it. */
  readonly reach: number;
  /** The least IoU, of their bands and of their times where both tiles see them. */
  readonly likeness: number;
  /** Whether boxes lie close around their sounds. The pieces of a sweep then have bands that only meet. */
  readonly areTight?: boolean;
}

/** A model's boxes are rough. */
export const PREDICTED: JoinRule = { reach: 2, likeness: 0.5 };
/** An export's own boxes are exact but for rounding, so near neighbours can be told apart. */
export const EXPORTED: JoinRule = { reach: 0.01, likeness: 0.98 };

/** The IoU of two intervals, each longer by `slack`, so that slivers can agree. */
const likenessOf = (a: Interval, b: Interval, slack: number) =>
  (Math.min(a[1], b[1]) - Math.max(a[0], b[0]) + slack) /
  (Math.max(a[1], b[1]) - Math.min(a[0], b[0]) + slack);

/** Pairs of boxes that may be one: those of the nearest tiles first, and then the most alike. */
function linksOf(boxes: readonly Prediction[], tiling: Tiling, rule: JoinRule) {
  const reach = (rule.reach * tiling.duration) / tiling.shape[1];
  const tiles = [...groupBy(boxes.keys(), (i) => boxes[i]!.tile.time[0])].sort(([a], [b]) => a - b);
  const links: { a: number; b: number; steps: number; likeness: number }[] = [];
  tiles.forEach(([start, earlier], first) => {
    const end = start + tiling.duration;
    for (let next = first + 1; (tiles[next]?.[0] ?? Infinity) <= end + reach; next++) {
      const [border, later] = tiles[next]!;
      const steps = Math.round((border - start) / tiling.stride);
      const arriving = later.filter((i) => boxes[i]!.time[0] <= end + reach);
      for (const a of earlier.filter((i) => boxes[i]!.time[1] >= border - reach)) {
        for (const b of arriving) {
          const [left, right] = [boxes[a]!, boxes[b]!];
          const areTight = rule.areTight === true || (left.outline ?? right.outline) !== undefined;
          const band = likenessOf(
            left.rows,
            right.rows,
            areTight ? Math.max(rule.reach, 1) : rule.reach / 2,
          );
          if (band < (areTight ? 1e-6 : rule.likeness)) continue;
          // Tiles that only meet share no time, and there it is enough that both boxes touch.
          const seen = ({ time }: Prediction): Interval => [
            Math.max(time[0], border),
            Math.min(time[1], end),
          ];
          const gap = Math.max(0, right.time[0] - left.time[1]);
          const time =
            end - border <= reach
              ? 1 - gap / (8 * reach)
              : likenessOf(seen(left), seen(right), reach / 2);
          if (end - border <= reach || time >= rule.likeness)
            links.push({ a, b, steps, likeness: band * time });
        }
      }
    }
  });
  return links.sort((p, q) => p.steps - q.steps || q.likeness - p.likeness);
}

function merged(pieces: readonly Prediction[], tiling: Tiling): Prediction {
  const scores = pieces.flatMap(({ score }) => score ?? []);
  return {
    ...pieces[0]!,
    time: hullOf(pieces.map(({ time }) => time)),
    rows: hullOf(pieces.map(({ rows }) => rows)),
    score: scores.length > 0 ? scores.reduce((a, b) => Math.max(a, b)) : undefined,
    outline: unionOf(
      pieces.map(({ outline }) => outline),
      tiling,
    ),
  };
}

/** Joins boxes across tiles. What any one tile shows as two boxes stays two. */
export function joinBoxes(
  all: readonly Prediction[],
  set: TileSettings,
  given: JoinRule,
): Joined[] {
  const { tiling, format, tighten } = set;
  const rule = { ...given, areTight: format === "yolo-seg" || tighten !== undefined };
  const keyOf = ({ time, rows, score }: Prediction) => String([time, rows, score]);
  return [...groupBy(all, trackOf).values()].flatMap((track) => {
    const boxes = track.filter(({ isRepeat }) => !isRepeat);
    const repeats = groupBy(
      track.filter(({ isRepeat }) => isRepeat),
      keyOf,
    );
    function repeatsOf(box: Prediction): number {
      const own = repeats.size > 0 ? repeats.get(keyOf(box)) : undefined;
      return own?.splice(0).length ?? 0;
    }
    const sets = disjointSets(boxes.length);
    const tilesOf = boxes.map(({ tile }) => new Set([tile]));
    for (const { a, b } of linksOf(boxes, tiling, rule)) {
      const [small, large] = [sets.rootOf(a), sets.rootOf(b)].sort(
        (p, q) => tilesOf[p]!.size - tilesOf[q]!.size,
      ) as [number, number];
      if (small === large || [...tilesOf[small]!].some((tile) => tilesOf[large]!.has(tile)))
        continue;
      for (const tile of tilesOf[small]!) tilesOf[large]!.add(tile);
      sets.join(large, small);
    }
    return sets.groupsOf(boxes).map((pieces) => ({
      ...merged(pieces, tiling),
      pieces: pieces.reduce((sum, box) => sum + 1 + repeatsOf(box), 0),
    }));
  });
}
