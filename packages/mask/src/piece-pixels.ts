// The pixels of one piece of a region: those of its box, of its shape, or of its sound.
import { TfmError } from "@tfm/core";
import { type Grid, type Interval, type PixelBox, pixelsIn } from "@tfm/dsp";
import { orientBox } from "@tfm/dsp/internal";
import type { PlacedRegion } from "./mask-format.js";
import { hullOf } from "./paint/boxed-region.js";
import { isEmpty, rectangleCells, shapeCells } from "./shapes/shape-cells.js";
import { keyOf, type Search, type Sounds } from "./tighten/sound.js";
import { tightCells } from "./tighten/tight-cells.js";

type Rectangle = Pick<PlacedRegion, "time" | "frequency">;

export interface PiecePixels extends Pick<PlacedRegion, "box" | "patches"> {
  readonly doubtful?: readonly PixelBox[];
  readonly keptBox?: true;
  readonly heard?: Interval;
  /** Set if it has no pixel although its bounds meet the grid: what it marks lies elsewhere. */
  readonly isElsewhere?: true;
}

/** The sounds to tighten regions to, and how far below their peaks those reach. */
export interface Tightening {
  readonly sounds: Sounds;
  readonly drop: number;
}

/** A contour follows its sound already. */
export const canTighten = ({ shape }: Pick<Search, "shape">): boolean =>
  !shape || "polygon" in shape;

function oriented(grid: Grid, cells: PixelBox[]): PixelBox[] {
  const { freqLocation, firstRow } = grid.orientation;
  if (freqLocation === "yaxis" && firstRow === "lowest") return cells;
  return cells.map(({ rows, columns }) => orientBox(grid, columns, rows));
}

function asPatches(grid: Grid, cells: PixelBox[]): PiecePixels {
  const patches = oriented(grid, cells);
  return patches.length > 0 ? { box: hullOf(patches), patches } : { box: undefined };
}

function soundsOf(whole: Search, { sounds, drop }: Tightening) {
  const own = sounds.get(keyOf(whole, drop));
  if (own) return own;
  const message =
    "This map was made for other regions or another tighten. Call getMask or readMask again.";
  throw new TfmError("needs-samples", message);
}

const liesWithin = ({ timeEdges, frequencyEdges }: Grid, { time, frequency }: Rectangle) =>
  time[0] >= timeEdges[0]! &&
  time[1] <= timeEdges.at(-1)! &&
  frequency[0] >= frequencyEdges[0]! &&
  frequency[1] <= frequencyEdges.at(-1)!;

/** `limits` are the part of `whole` that was recorded. */
export function pixelsOfPiece(
  grid: Grid,
  whole: Search,
  limits: Rectangle,
  includePartialBins = false,
  tightening?: Tightening,
): PiecePixels {
  const { shape } = whole;
  const tightens = tightening !== undefined && canTighten(whole);
  if (!shape && !tightens) return { box: pixelsIn(grid, limits, includePartialBins) };

  const cells = shape
    ? shapeCells(grid, shape, limits, includePartialBins)
    : [rectangleCells(grid, limits, includePartialBins)].filter((box) => !isEmpty(box));
  if (cells.length === 0) {
    const isElsewhere = shape && shapeCells(grid, shape, limits, true).length === 0;
    return { box: undefined, ...(isElsewhere && { isElsewhere }) };
  }
  if (!tightens) return asPatches(grid, cells);

  const sounds = soundsOf(whole, tightening);
  const { sure, doubtful } = tightCells(grid, cells, sounds);
  // A sound that only grazes the region's pixels must not cost the label.
  const isGrazing = sure.length === 0 && liesWithin(grid, whole);
  if (isGrazing || sounds.every((sound) => !sound.cells))
    return {
      ...(shape ? asPatches(grid, cells) : { box: oriented(grid, cells)[0] }),
      keptBox: true,
    };
  return {
    ...asPatches(grid, sure),
    doubtful: oriented(grid, doubtful),
    heard: sounds.length === 1 ? sounds[0]!.heard : undefined,
    ...(sure.length === 0 && { isElsewhere: true }),
  };
}
