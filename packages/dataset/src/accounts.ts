import { type Fate, type Fates, IN_UNKNOWN_TILES, keepBest } from "@tfm/project/internal";
import type { TileRecord } from "./dataset-format.js";
import type { DatasetDescription, RegionCounts } from "./description.js";
import type { Plan } from "./plan.js";

/** A region that no tile shows. */
export interface LostRegion {
  /** The label file, below the folder that holds them all. */
  readonly file: string;
  readonly line: number | null;
  readonly value: string;
  readonly fate: Fate;
  readonly reason: string;
}

const REASONS: Partial<Record<Fate, string>> = {
  failed: "its part of the recording cannot be read",
  hidden: "lies wholly under other classes; change --priority, or use binary masks",
  tooSmall: "is too small for a pixel; use --partial-bins, or a finer spectrogram",
  filtered: "no tile shows as much of it as --min-visible or --min-overlap asks",
  outside: "lies outside the recording, or the tiles' band",
};

/** Gives each region its one fate, from what became of it in each unit. */
export function settleAccounts(
  plan: Plan,
  unitFates: readonly (readonly (readonly [number, Fate])[])[],
  tiles: readonly TileRecord[],
) {
  const fates: Fates = new Map();
  const splitOf = new Map<number, string>();
  unitFates.forEach((pairs, unit) => {
    for (const [id, fate] of pairs) {
      keepBest(fates, id, fate);
      splitOf.set(id, plan.units[unit]!.split);
    }
  });

  const { classes } = plan.settings;
  const classIndex = new Map(classes.map((name, i) => [name, i]));
  const splits = Object.fromEntries(
    Object.keys(plan.split).map((split) => {
      const own = tiles.filter((tile) => tile.split === split);
      return [
        split,
        {
          tiles: own.length,
          empty: own.filter((tile) => tile.classes.length === 0).length,
          regions: classes.map(() => 0),
        },
      ];
    }),
  );
  const regions = {
    total: plan.regions.length,
    written: 0,
    cropped: 0,
    filtered: 0,
    tooSmall: 0,
    hidden: 0,
    outside: 0,
    failed: 0,
  } satisfies RegionCounts;
  const lost: LostRegion[] = [];
  plan.regions.forEach(({ file, line = null, value, lost: planned, isPartlyLeftOut }, id) => {
    const drawn = fates.get(id) ?? "outside";
    // It only grazed the tiles that stayed.
    const early = isPartlyLeftOut && drawn === "outside" ? IN_UNKNOWN_TILES : planned;
    const fate = early?.fate ?? drawn;
    const reason = early?.reason ?? REASONS[fate];
    regions[fate]++;
    if (reason === undefined) splits[splitOf.get(id)!]!.regions[classIndex.get(value)!]!++;
    else lost.push({ file, line, value, fate, reason });
  });
  return { regions, splits: splits as DatasetDescription["splits"], lost };
}
