import type { Tiling } from "@tfm/project";
import { fold, type PlannedRegion, stemOf, tileCount, type Track } from "@tfm/project/internal";
import { chanceOf } from "./seeded.js";

/** Leaves room in the 100 bytes of a tar entry's name. */
const LONGEST_STEM = 64;

/** For each recording, the start of its tiles' ids: safe as a file name anywhere, and unique in any case. */
export function idStems(names: readonly string[]): string[] {
  const stems = names.map(
    (name) =>
      stemOf(name)
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replace(/[^\w-]+/g, "_")
        .replace(/^[-_]+/, "")
        .slice(-LONGEST_STEM) || "recording",
  );
  const uses = new Map<string, number>();
  for (const stem of stems) uses.set(fold(stem), (uses.get(fold(stem)) ?? 0) + 1);
  return stems.map((stem, i) =>
    uses.get(fold(stem)) === 1
      ? stem
      : `${stem}-${Math.floor(chanceOf(0, names[i]!) * 2 ** 32).toString(36)}`,
  );
}

/** A tile with the regions that touch it. */
export interface PlannedTile {
  readonly id: string;
  /** In seconds. */
  readonly start: number;
  readonly regions: readonly PlannedRegion[];
}

/** A track's tiles. Of those without a region, a seeded share `keepEmpty` stays. */
export function tilesOf(
  track: Track,
  tiling: Tiling,
  keepEmpty: number,
  seed: number,
): PlannedTile[] {
  const { duration, stride, frequencyEdges } = tiling;
  const origin = track.samples[0] / track.signal.sampleRate + tiling.origin;
  const tiles = Array.from({ length: tileCount(tiling, track.signal) }, (_, k) => ({
    id: `${track.stem}_${String(k).padStart(6, "0")}`,
    start: origin + k * stride,
    regions: [] as PlannedRegion[],
  }));
  for (const region of track.regions) {
    const [from, to] = region.time;
    if (
      region.frequency &&
      (region.frequency[0] > frequencyEdges.at(-1)! || region.frequency[1] < frequencyEdges[0]!)
    )
      continue;
    const last = Math.min(tiles.length - 1, Math.floor((to - origin) / stride));
    for (let k = Math.max(0, Math.floor((from - origin - duration) / stride)); k <= last; k++) {
      const { start, regions } = tiles[k]!;
      if (from < start + duration && (to > start || from === start)) regions.push(region);
    }
  }
  return tiles.filter(({ id, regions }) => regions.length > 0 || chanceOf(seed, id) < keepEmpty);
}
