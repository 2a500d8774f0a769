// What a channel's regions become on the project's grid, found without painting a pixel.
import { boxToLimits, type Grid, type Interval } from "@tfm/dsp";
import type { MaskReport } from "@tfm/mask";
import { outlineMask, patchesOf } from "@tfm/mask/internal";
import type { Fate } from "../fitting/fates.js";
import type { Track } from "../fitting/tracks.js";
import { onMapAxes, shiftBand } from "../fitting/tunings.js";
import type { ProjectTiles, TileGrid } from "../tiles/project-tiles.js";
import { hasBoxes, tileBoxes } from "../tiles/tile-boxes.js";
import { tileMask, tilePatches } from "../tiles/tile-mask.js";
import { tileCount, tileGrid, tilingAround } from "../tiles/tiling.js";
import {
  extentOf,
  gridOfTile,
  regionsByTile,
  tileStart,
  unpaddedPart,
} from "../tiles/track-tiles.js";
import { IN_UNKNOWN_TILES, unknownTiles } from "../tiles/unknown-tiles.js";
import { channelMap } from "./map.js";
import { channelMask } from "./mask.js";
import type { ChannelView } from "./view.js";

/** The lists of a mask's report, from the best that can become of a region to the worst. */
const VERDICTS = ["clipped", "hidden", "tooSmall", "filtered", "outside"] as const;

/** Why a region is not plainly drawn. */
export interface Remark {
  readonly fate: (typeof VERDICTS)[number];
  readonly reason: string;
}

/** Some of a region's pixels, on the map's axes. */
export interface Patch {
  /** Its position in the view's regions. */
  readonly region: number;
  readonly time: Interval;
  readonly frequency: Interval;
}

export interface Outline {
  /** The whole map's, or one tile's, with frequencies on the map's axis. */
  readonly grid: Grid;
  /** In the order of their ids. */
  readonly classes: readonly string[];
  /** Where two overlap, the winner comes first. */
  readonly patches: readonly Patch[];
  /** One for each of the view's regions. Undefined where it is plainly drawn. */
  readonly remarks: readonly (Remark | undefined)[];
}

const IN_NO_TILE: Remark = {
  fate: "outside",
  reason: "lies outside the recording, or the tiles' band",
};
const LEFT_OUT: Remark = { fate: "filtered", reason: IN_UNKNOWN_TILES.reason };
const CUT: Remark = {
  fate: "clipped",
  reason: "is cut by the border of a tile, the band or the recording",
};

const BOX_REMARKS: Partial<Record<Fate, Remark>> = {
  cropped: CUT,
  tooSmall: { fate: "tooSmall", reason: "has no area" },
  filtered: { fate: "filtered", reason: "is in no tile as far as minVisible asks" },
  outside: IN_NO_TILE,
};

function remarksOf(report: MaskReport): (Remark | undefined)[] {
  const remarks = new Array<Remark | undefined>(report.total).fill(undefined);
  for (const fate of VERDICTS)
    for (const { region, reason } of report[fate]) remarks[region] = { fate, reason };
  return remarks;
}

function outlineMap(view: ChannelView): Outline {
  const map = channelMap(view);
  const grid = map.getGrid();
  const tfMask = channelMask(view, map.plan.options);
  const { ranked, report } = outlineMask(tfMask, grid, view.project.settings.pixelType);
  const patches = ranked.flatMap((piece) =>
    patchesOf(piece).map((box): Patch => ({ region: piece.index, ...boxToLimits(grid, box) })),
  );
  return { grid, classes: tfMask.values.map(String), patches, remarks: remarksOf(report) };
}

/** Each tile that has regions. Where tiles overlap, `shownUntil` is when the next takes over. */
function* outlinedTiles({ project }: ChannelView, track: Track, tiles: TileGrid) {
  const { tiling } = tiles;
  const leftOut = unknownTiles(track, tiles, project.settings);
  const settings = { ...project.settings, classes: project.classes };
  const unpadded = unpaddedPart(track, tiling);
  const last = tileCount(tiling, track.signal) - 1;
  for (const [number, regions] of regionsByTile(track, tiling)) {
    const grid = gridOfTile(track, tiling, tileStart(track, tiling, number));
    if (leftOut.has(number)) {
      yield { regions, grid, ranked: [], remarks: regions.map(() => LEFT_OUT), shownUntil: 0 };
      continue;
    }
    const tfMask = tileMask(regions, unpadded, settings);
    const { ranked, report } = outlineMask(tfMask, grid, settings.pixelType);
    const boxFates =
      hasBoxes(settings) &&
      tileBoxes(
        regions,
        grid,
        extentOf(track),
        settings,
        tilePatches(regions, tfMask, grid).patches,
      ).fates;
    const remarks = boxFates
      ? regions.map(({ id }) => BOX_REMARKS[boxFates.get(id)!])
      : remarksOf(report);
    const shownUntil = number < last ? tileStart(track, tiling, number + 1) : Infinity;
    yield { regions, grid, ranked, remarks, shownUntil };
  }
}

const rankOf = (remark: Remark | undefined) => (remark ? VERDICTS.indexOf(remark.fate) : -1);

/** As in an export, a region's fate is the best that it has in any tile. */
function outlineTiles(view: ChannelView, tiles: ProjectTiles): Outline {
  const { tiling, rows, tracks } = tiles;
  const { recording, channel } = view;
  const centre = onMapAxes(recording).centerFrequency ?? 0;
  const positions = new Map(view.regions.map((region, position) => [region, position]));
  const patches: Patch[] = [];
  const remarks = view.regions.map((region): Remark | undefined => {
    const loss = recording.lossOf(region, view.channel);
    return loss ? { fate: "filtered", reason: loss.reason } : IN_NO_TILE;
  });

  for (const track of tracks.get(recording)!.filter((each) => each.channel === channel)) {
    for (const tile of outlinedTiles(view, track, tiles)) {
      // Regions of the recording's other label files have no position.
      const own = tile.regions.map(({ id }) => positions.get(rows[id]!.region));
      tile.remarks.forEach((remark, index) => {
        const region = own[index];
        if (region !== undefined && rankOf(remark) < rankOf(remarks[region]))
          remarks[region] = remark?.fate === "clipped" ? CUT : remark;
      });
      const boxes = tile.ranked.flatMap((piece) =>
        patchesOf(piece).map((box) => ({ box, region: own[piece.index] })),
      );
      for (const { region, box } of boxes) {
        const { time, frequency } = boxToLimits(tile.grid, box);
        if (region === undefined || time[0] >= tile.shownUntil) continue;
        const shown: Interval = [time[0], Math.min(time[1], tile.shownUntil)];
        patches.push({ region, time: shown, frequency: shiftBand(frequency, centre) });
      }
    }
  }
  const grid = tileGrid(tilingAround(tiling, centre), tiling.origin);
  return { grid, classes: view.project.classes, patches, remarks };
}

/** On the project's tiles if it has them, and otherwise on the map that `tfm mask` draws. */
export function outlineChannel(view: ChannelView, tiles: ProjectTiles | undefined): Outline {
  return tiles?.tracks.has(view.recording) ? outlineTiles(view, tiles) : outlineMap(view);
}
