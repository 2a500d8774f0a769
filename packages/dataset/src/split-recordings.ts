import { count, type Problem, quote } from "@tfm/core";
import type { Project } from "@tfm/project/internal";
import type { DatasetRecording } from "./description.js";
import { groupNames } from "./groups.js";
import type { Plan } from "./plan.js";
import type { TiledTrack } from "./planned-tiles.js";
import { assignSplits, type Group } from "./splits.js";

type Splitting = Pick<Plan, "split" | "groupBy" | "seed">;

/** What each group would bring to a split. `groupOf` has a name for each recording. */
function weighGroups(groupOf: readonly string[], tiled: readonly TiledTrack[]): Group[] {
  const groups = new Map(
    groupOf.map((name) => [name, { name, tiles: 0, classes: new Map<string, number>() }]),
  );
  for (const { track, tiles } of tiled) {
    const group = groups.get(groupOf[track.recording]!)!;
    group.tiles += tiles.length;
    for (const { value } of new Set(tiles.flatMap(({ regions }) => regions)))
      group.classes.set(value, (group.classes.get(value) ?? 0) + 1);
  }
  return [...groups.values()];
}

function checkEmptySplits(
  splitOf: ReadonlyMap<string, string>,
  { split, groupBy }: Splitting,
): Problem[] {
  const used = new Set(splitOf.values());
  const unused = Object.keys(split).filter((name) => !used.has(name));
  if (unused.length === 0) return [];
  const message = `With ${count(splitOf.size, "group")} by ${quote(groupBy)}, there is none for ${unused.join(" or ")}: a group is never divided, as that would leak. Add recordings, or change --split.`;
  return [{ severity: "warning", code: "empty-split", message }];
}

/** Gives each of the project's recordings, which have these `names`, its group and its split. */
export function splitRecordings(
  { recordings }: Project,
  names: readonly string[],
  tiled: readonly TiledTrack[],
  splitting: Splitting,
  problems: Problem[],
): DatasetRecording[] {
  const members = recordings.map(({ labels }, i) => ({
    name: names[i]!,
    regions: labels.flatMap(({ regions }) => regions),
  }));
  const groupOf = groupNames(members, splitting.groupBy, problems);
  const groups = weighGroups(groupOf, tiled);
  const chosen = assignSplits(groups, Object.values(splitting.split), splitting.seed);
  const splits = Object.keys(splitting.split);
  const splitOf = new Map(groups.map(({ name }, i) => [name, splits[chosen[i]!]!]));
  problems.push(...checkEmptySplits(splitOf, splitting));
  return recordings.map(({ sampleRate, length }, i) => ({
    name: names[i]!,
    sampleRate: sampleRate!,
    duration: length / sampleRate!,
    split: splitOf.get(groupOf[i]!)!,
    group: groupOf[i]!,
  }));
}
