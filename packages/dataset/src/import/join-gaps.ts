// --join-gap: a model often finds one call in pieces, such as its notes or its harmonics.
import { groupBy } from "@tfm/core/internal";
import type { Tiling } from "@tfm/project";
import { disjointSets } from "../disjoint-sets.js";
import { unionOf } from "./outlines.js";
import { hullOf, type Joined, trackOf } from "./prediction.js";

/** In pixels. */
const SLACK = 1e-3;

/** A mask's pieces count by their pixels, and of boxes the best counts. */
function scoreOf(pieces: readonly Joined[]): number | undefined {
  if (pieces.every(({ score }) => score === undefined)) return undefined;
  if (pieces[0]!.size === undefined)
    return pieces.reduce((best, { score = 1 }) => Math.max(best, score), -Infinity);
  const sum = pieces.reduce((total, { score = 1, size = 0 }) => total + score * size, 0);
  return Number((sum / (pieces.reduce((total, { size = 0 }) => total + size, 0) || 1)).toFixed(6));
}

function merged(pieces: readonly Joined[], tiling: Tiling): Joined {
  const [first] = pieces as [Joined];
  if (pieces.length === 1) return first;
  const total = (key: "pieces" | "size") =>
    pieces.reduce((sum, piece) => sum + (piece[key] ?? 0), 0);
  const outlines = pieces.map(({ outline }) => outline);
  const isMask = first.size !== undefined;
  return {
    ...first,
    time: hullOf(pieces.map(({ time }) => time)),
    rows: hullOf(pieces.map(({ rows }) => rows)),
    score: scoreOf(pieces),
    pieces: total("pieces"),
    ...(isMask && { size: total("size") }),
    // A mask's pieces never overlap.
    outline:
      isMask && first.outline ? outlines.flatMap((rings) => rings!) : unionOf(outlines, tiling),
  };
}

/**
 * Joins predictions of one class that are at most `gap` seconds apart. In radio their bands must
 * meet too, as two channels are two signals.
 */
export function joinGaps(all: readonly Joined[], gap: number, tiling: Tiling): Joined[] {
  const reach = gap + (SLACK * tiling.duration) / tiling.shape[1];
  const bandsMeet = ({ rows: a }: Joined, { rows: b }: Joined) =>
    a[0] <= b[1] + SLACK && b[0] <= a[1] + SLACK;
  return [...groupBy(all, trackOf).values()].flatMap((track) => {
    track.sort((a, b) => a.time[0] - b.time[0]);
    const sets = disjointSets(track.length);
    let near: number[] = [];
    track.forEach((piece, i) => {
      near = near.filter((other) => track[other]!.time[1] + reach >= piece.time[0]);
      const met = near.filter((other) => !tiling.complex || bandsMeet(piece, track[other]!));
      for (const other of met) sets.join(other, i);
      // In sound, only the piece that ends last can reach further.
      if (tiling.complex) near.push(i);
      else if (near.length === 0 || piece.time[1] > track[near[0]!]!.time[1]) near = [i];
    });
    return sets.groupsOf(track).map((pieces) => merged(pieces, tiling));
  });
}
