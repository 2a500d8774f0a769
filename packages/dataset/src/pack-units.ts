// Tiles are written in units. A tile stays in its unit, so that a change touches few of them.
import { groupBy } from "@tfm/core/internal";
import { type ExportRecord, tilePlaces } from "./export-record.js";
import type { Run, Unit } from "./plan.js";
import type { PlannedTile } from "./planned-tiles.js";
import type { SplitTrack } from "./split-blocks.js";

/** A unit while tiles are put in it. */
interface Bin {
  readonly split: string;
  number: number;
  tiles: number;
  readonly runs: Run[];
}

export interface Packing {
  /** The most tiles in a unit. */
  readonly size: number;
  /** Whether units are files whose numbers must have no gap, as a pattern such as {0..9} needs. */
  readonly areArchives: boolean;
  readonly earlier?: Pick<ExportRecord, "units" | "nextImageId">;
}

function runOf(
  { track }: SplitTrack,
  tiles: readonly PlannedTile[],
  imageIdOf: (id: string) => number,
): Run {
  const { recording, channel, samples, centerFrequency } = track;
  const regions = [...new Set(tiles.flatMap((tile) => tile.regions))].sort((a, b) => a.id - b.id);
  const unknown = [...new Set(tiles.flatMap((tile) => tile.unknown ?? []))];
  return {
    recording,
    channel,
    samples,
    centerFrequency,
    regions,
    ...(unknown.length > 0 && { unknown }),
    tiles: tiles.map(({ id, start, centeredOn }) => ({
      id,
      imageId: imageIdOf(id),
      start,
      centeredOn,
    })),
  };
}

/** The last units take the numbers of those that were emptied. */
function closeGaps(bins: readonly Bin[]): void {
  const used = new Set(bins.map(({ number }) => number));
  const gaps = [...bins.keys()].filter((number) => !used.has(number));
  for (const bin of bins) if (bin.number >= bins.length) bin.number = gaps.shift()!;
}

/** Packs tiles, in order, into units that each stay within one split. New tiles go at its end. */
export function packUnits(
  tracks: readonly SplitTrack[],
  { size, areArchives, earlier }: Packing,
): Unit[] {
  const places = tilePlaces(earlier?.units ?? []);
  const binsBySplit = new Map(tracks.map(({ split }) => [split, [] as Bin[]]));
  function fill(split: string, number: number): Bin {
    const bin = (binsBySplit.get(split)![number] ??= { split, number, tiles: 0, runs: [] });
    bin.tiles++;
    return bin;
  }
  function keptBin(split: string, { id }: PlannedTile): Bin | undefined {
    const unit = places.get(id)?.unit;
    return unit?.split === split ? fill(split, unit.number) : undefined;
  }
  function lastBin(split: string): Bin {
    const bins = binsBySplit.get(split)!;
    return fill(split, (bins.at(-1)?.tiles ?? size) < size ? bins.length - 1 : bins.length);
  }
  let nextImageId = earlier?.nextImageId ?? 1;
  const imageIdOf = (id: string) => places.get(id)?.imageId ?? nextImageId++;

  const kept = tracks.map(({ split, tiles }) => tiles.map((tile) => keptBin(split, tile)));
  const units = new Set<Bin>();
  for (const [i, track] of tracks.entries()) {
    const bins = kept[i]!.map((bin) => bin ?? lastBin(track.split));
    for (const [bin, positions] of groupBy(bins.keys(), (position) => bins[position]!)) {
      const tiles = positions.map((position) => track.tiles[position]!);
      bin.runs.push(runOf(track, tiles, imageIdOf));
      units.add(bin);
    }
  }
  if (areArchives) for (const bins of binsBySplit.values()) closeGaps(bins.filter(Boolean));
  return Array.from(units, ({ split, number, runs }) => ({ split, number, runs }));
}
