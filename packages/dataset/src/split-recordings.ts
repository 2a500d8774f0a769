import { count, listOf, type Problem, quote, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import type { Interval } from "@tfm/dsp";
import type { Tiling } from "@tfm/project";
import type { Project } from "@tfm/project/internal";
import type { DatasetRecording } from "./description.js";
import { disjointSets } from "./disjoint-sets.js";
import { groupNames } from "./groups.js";
import type { Lineage } from "./lineage.js";
import type { Plan } from "./plan.js";
import type { TiledTrack } from "./planned-tiles.js";
import { blockDuration, blockOf, joinBlocks, splitsIn } from "./split-blocks.js";
import { assignSplits, type Group } from "./splits.js";

export interface Splitting extends Pick<Plan, "split" | "groupBy" | "seed"> {
  readonly tiling: Tiling;
  /** Whether train gets every class, even if another split then stays empty. */
  readonly trainsOnAll: boolean;
}

/** What stays in one split: a recording, or a block of it. */
interface Part {
  /** Its position among the recordings. */
  readonly recording: number;
  readonly group: string;
  /** In seconds. */
  readonly time: Interval;
}

/** What each group would bring to a split. */
function weighGroups(
  names: Iterable<string>,
  tiled: readonly TiledTrack[],
  groupOf: (recording: number, start: number) => string,
): Group[] {
  const groups = new Map(
    Array.from(names, (name) => [name, { name, tiles: 0, classes: new Map<string, number>() }]),
  );
  for (const { track, tiles: all } of tiled) {
    for (const [name, tiles] of groupBy(all, ({ start }) => groupOf(track.recording, start))) {
      const group = groups.get(name)!;
      group.tiles += tiles.length;
      for (const { value } of new Set(tiles.flatMap(({ regions }) => regions)))
        group.classes.set(value, (group.classes.get(value) ?? 0) + 1);
    }
  }
  return [...groups.values()];
}

/** Blocks that would give some twenty groups, if the recordings hold a few tiles for each split. */
function timeAdvice(seconds: number, { groupBy: rule, tiling }: Splitting): string {
  if (seconds < 3 * tiling.duration) return "";
  const block = Math.max(
    seconds / 20,
    tiling.duration + (tiling.stride < tiling.duration ? tiling.stride : 0),
  );
  const advised = `time:${Number(block.toPrecision(2))}`;
  return advised === rule ? "" : ` To divide recordings by time, use --group-by ${advised}.`;
}

function checkEmptySplits(
  splitOf: ReadonlyMap<string, string>,
  splitting: Splitting,
  seconds: number,
  areAllSettled: boolean,
): Problem[] {
  const { split, groupBy: rule } = splitting;
  const used = new Set(splitOf.values());
  const unused = Object.keys(split).filter((name) => split[name]! > 0 && !used.has(name));
  if (unused.length === 0) return [];
  const isForClasses = splitting.trainsOnAll && splitOf.size >= used.size + unused.length;
  const cause = isForClasses
    ? areAllSettled
      ? "each keeps the split that it had or was given"
      : "train needs them for its classes"
    : "a group is never divided, as that would leak";
  const message = `With ${count(splitOf.size, "group")} by ${quote(rule)}, there is none for ${unused.join(" or ")}: ${cause}. Add recordings, or change --split.${timeAdvice(seconds, splitting)}`;
  return [{ severity: "warning", code: "empty-split", message }];
}

/** What is settled before groups are shared out. Each list has an item for each recording. */
export interface SplitConstraints {
  /** The positions of recordings that have the same samples. */
  readonly copies: readonly (readonly number[])[];
  /** The split that the user gave it, in this span of seconds. */
  readonly given: (
    recording: Pick<DatasetRecording, "name" | "group">,
    position: number,
    time: Interval,
  ) => string | undefined;
  /** What it was in the export that is being updated. */
  readonly lineage: Lineage;
}

/** The groups of a recording's copies become one, named as the first. */
function joinCopies(groupOf: readonly string[], copies: SplitConstraints["copies"]): string[] {
  const sets = disjointSets(groupOf.length);
  const firsts = new Map<string, number>();
  for (const [i, group] of groupOf.entries())
    sets.join(firsts.get(group) ?? firsts.set(group, i).get(group)!, i);
  for (const [first, ...others] of copies) for (const other of others) sets.join(first!, other);
  return groupOf.map((_, i) => groupOf[sets.rootOf(i)]!);
}

/** What the user gave comes before what a recording had, and that before what its group had. */
function settledSplit(
  group: string,
  members: readonly Part[],
  names: readonly string[],
  { given, lineage }: SplitConstraints,
  order: readonly string[],
): string | undefined {
  const wanted = members.flatMap(({ recording: i, time }) => {
    const split = given({ name: names[i]!, group }, i, time);
    return split === undefined ? [] : { name: names[i]!, split };
  });
  const other = wanted.find(({ split }) => split !== wanted[0]!.split);
  if (other) {
    const message = `--splits puts ${quote(wanted[0]!.name)} in ${wanted[0]!.split} and ${quote(other.name)} in ${other.split}, but they are of one group, or copies of one recording. Give them one split, or change --group-by.`;
    throw new TfmError("split-conflict", message);
  }
  const had = members.flatMap(({ recording, time }) => {
    const former = lineage.formers[recording];
    return former ? splitsIn(former, time) : [];
  });
  // Where groups have merged, train wins: what was trained on cannot be tested on.
  return wanted[0]?.split ?? order.find((split) => had.includes(split));
}

/** Gives each of the project's recordings, which have these `names`, its group and its split. */
export function splitRecordings(
  { recordings }: Project,
  names: readonly string[],
  tiled: readonly TiledTrack[],
  splitting: Splitting & SplitConstraints,
  problems: Problem[],
): DatasetRecording[] {
  const members = recordings.map(({ labels }, i) => ({
    name: names[i]!,
    regions: labels.flatMap(({ regions }) => regions),
  }));
  const { tiling } = splitting;
  const block = blockDuration(splitting.groupBy, tiling);
  const rule = block ? "recording" : splitting.groupBy;
  const wholes = joinCopies(groupNames(members, rule, problems), splitting.copies);
  const durations = recordings.map(({ length, sampleRate }) => length / sampleRate!);
  const groupAt = (recording: number, time: number) =>
    wholes[recording]! + (block ? `\n${blockOf(time, block, tiling)}` : "");
  const parts = durations.map((duration, recording) => {
    // The end of a recording may be too short for a tile of its own.
    const last = block ? blockOf(duration - tiling.origin - 1e-6 * block, block, tiling) : 0;
    return Array.from({ length: last + 1 }, (_, i): Part => {
      const from = tiling.origin + i * (block ?? 0);
      return {
        recording,
        time: [from, from + (block ?? duration)],
        group: groupAt(recording, from),
      };
    });
  });

  const byGroup = groupBy(parts.flat(), ({ group }) => group);
  const emptied = new Map(splitting.lineage.gone.map(({ group, split }) => [group, split]));
  const splits = Object.keys(splitting.split);
  const groups = weighGroups(byGroup.keys(), tiled, groupAt).map((group) => {
    const split =
      settledSplit(group.name, byGroup.get(group.name)!, names, splitting, splits) ??
      emptied.get(group.name);
    const fixed = splits.indexOf(split ?? "");
    return fixed < 0 ? group : { ...group, fixed };
  });
  const shares = Object.values(splitting.split);
  const chosen = assignSplits(groups, shares, splitting.seed, splitting.trainsOnAll);
  const splitOf = new Map(groups.map(({ name }, i) => [name, splits[chosen[i]!]!]));
  problems.push(
    ...checkEmptySplits(
      splitOf,
      splitting,
      durations.reduce((a, b) => a + b),
      groups.every((group) => "fixed" in group),
    ),
  );
  return recordings.map(({ sampleRate }, i) => {
    const own = parts[i]!.map(({ group }) => splitOf.get(group)!);
    const [most] = [...groupBy(own, String).values()].sort((a, b) => b.length - a.length);
    return {
      name: names[i]!,
      sampleRate: sampleRate!,
      duration: durations[i]!,
      split: most![0]!,
      group: wholes[i]!,
      ...(block ? { blocks: joinBlocks(own, block, tiling, durations[i]!) } : {}),
    };
  });
}

/** Warns of recordings that are now in another split. */
export function checkMoves(
  recordings: readonly DatasetRecording[],
  { formers }: Lineage,
  remedy: string,
): Problem[] {
  const moved = recordings.flatMap(({ name, split }, i) => {
    const was = formers[i]?.split ?? split;
    return was === split || was === "all" || split === "all" ? [] : { name, was, split };
  });
  const moves = Array.from(
    groupBy(moved, ({ was, split }) => `${was} for ${split}`),
    ([move, own]) =>
      `${count(own.length, "recording")} left ${move}: ${listOf(own.map(({ name }) => name))}.`,
  );
  const message = `${moves.join(" ")} Scores before and after cannot be compared, and a model may be tested on what it has learnt. ${remedy}`;
  return moves.length > 0 ? [{ severity: "warning", code: "split-changed", message }] : [];
}
