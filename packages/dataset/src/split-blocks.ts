// --group-by time:SECONDS: blocks of a recording are the groups, so that one long recording can be split.
import { quote, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import type { Interval } from "@tfm/dsp";
import type { Tiling } from "@tfm/project";
import type { DatasetRecording } from "./description.js";
import type { PlannedTile, TiledTrack } from "./planned-tiles.js";

export type Blocks = NonNullable<DatasetRecording["blocks"]>;

/** A track's tiles that are in one split. */
export type SplitTrack = TiledTrack & { readonly split: string };

/** In seconds. */
const ROUNDING = 1e-9;

/** Undefined for any other rule. Blocks hold a whole number of strides, so that few tiles are lost between them. */
export function blockDuration(rule: string, { duration, stride }: Tiling): number | undefined {
  const [, text] = /^time:(.*)$/s.exec(rule) ?? [];
  if (text === undefined) return undefined;
  const seconds = Number(text);
  const least = duration + (stride < duration ? stride : 0);
  const rounded = Math.round(seconds / stride) * stride;
  if (Number.isFinite(seconds) && rounded >= least - ROUNDING) return rounded;
  const message = `--group-by ${quote(rule)} needs a number of seconds that holds a tile, such as time:${Math.max(60, Math.ceil(10 * duration))}.`;
  throw new TfmError("invalid-option", message);
}

export const blockOf = (time: number, duration: number, { origin }: Tiling): number =>
  Math.max(0, Math.floor((time - origin + ROUNDING) / duration));

/** `splits` has one for each block of a recording that ends at `end`. Neighbours of one split become one. */
export function joinBlocks(
  splits: readonly string[],
  duration: number,
  tiling: Tiling,
  end: number,
): Blocks {
  const firsts = [...splits.keys()].filter((i) => splits[i] !== splits[i - 1]);
  const startOf = (block: number | undefined) =>
    block === undefined ? end : block && Number((tiling.origin + block * duration).toPrecision(14));
  return firsts.map((block, i) => ({
    time: [startOf(block), startOf(firsts[i + 1])],
    split: splits[block]!,
  }));
}

/** The last block has no end, as a tile may be padded. */
const blockAt = (blocks: Blocks, time: number) =>
  blocks.findLast((block) => block.time[0] <= time) ?? blocks[0]!;

/** A recording's split at a time. */
export const splitAt = (
  { split, blocks }: Pick<DatasetRecording, "split" | "blocks">,
  time: number,
): string => (blocks ? blockAt(blocks, time).split : split);

/** The splits that a recording has within a span. */
export const splitsIn = (
  { split, blocks }: Pick<DatasetRecording, "split" | "blocks">,
  [from, to]: Interval,
): string[] => {
  const own = blocks?.filter(({ time }) => Math.min(time[1], to) - Math.max(time[0], from) > 1e-6);
  return own?.length
    ? [...new Set(own.map((block) => block.split))]
    : [blocks?.at(-1)!.split ?? split];
};

/** Each track's tiles by split, and those that would span two. */
export function tracksBySplit(
  tiled: readonly TiledTrack[],
  recordings: readonly DatasetRecording[],
  { duration }: Tiling,
): { tracks: SplitTrack[]; spanning: PlannedTile[] } {
  const spanning: PlannedTile[][] = [];
  const tracks = tiled.flatMap((each): SplitTrack[] => {
    const { split, blocks } = recordings[each.track.recording]!;
    if (!blocks) return [{ ...each, split }];
    const slack = 1e-6 * duration;
    const bySplit = groupBy(each.tiles, ({ start }) => {
      const block = blockAt(blocks, start + slack);
      return block === blockAt(blocks, start + duration - slack) ? block.split : undefined;
    });
    spanning.push(bySplit.get(undefined) ?? []);
    return [...bySplit].flatMap(([own, tiles]) =>
      own === undefined ? [] : { ...each, tiles, split: own },
    );
  });
  return { tracks, spanning: spanning.flat() };
}
