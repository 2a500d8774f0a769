import { quote, TfmError } from "@tfm/core";
import { boxToLimits, type Grid, type PixelBox } from "@tfm/dsp";
import type { BinaryMask, MaskBase, PerPixelMask } from "../mask-format.js";
import type { RegionOrder } from "../priority.js";
import { nameRegion } from "../regions.js";
import type { Fate } from "../report.js";
import { areaOf, type BoxedRegion, patchesOf } from "./boxed-region.js";
import { fillInOrder, fillZeros, MOST_STEPS } from "./fill.js";
import { findHidden } from "./hidden.js";

/** The most cells in one mask, pages included. */
const LARGEST_MASK = 2 ** 31;

function checkSize(shape: readonly number[]): number {
  const size = shape.reduce((a, b) => a * b);
  if (size <= LARGEST_MASK) return size;
  const message = `A mask of ${shape.join(" × ")} pixels is too large for memory. Take a part with the time option, or shrink it with maskSize.`;
  throw new TfmError("map-too-large", message);
}

/** Paints into zeros, the first region on top. Returns the regions that got no pixel. */
function paint(
  page: PerPixelMask["data"],
  { shape }: Grid,
  regions: readonly BoxedRegion[],
  ink?: number,
): BoxedRegion[] {
  const boxes: PixelBox[] = [];
  const inks: number[] = [];
  const ends = new Uint32Array(regions.length);
  regions.forEach((region, i) => {
    for (const box of patchesOf(region)) {
      boxes.push(box);
      inks.push(ink ?? region.classIndex);
    }
    ends[i] = boxes.length;
  });
  const shows = fillInOrder(page, shape, boxes, inks);
  return regions.filter((_, i) => {
    for (let box = i > 0 ? ends[i - 1]! : 0; box < ends[i]!; box++) if (shows[box]) return false;
    return true;
  });
}

function emptyPage({ grid, values }: MaskBase): PerPixelMask["data"] {
  const Indices =
    values.length < 2 ** 8 ? Uint8Array : values.length < 2 ** 16 ? Uint16Array : Uint32Array;
  return new Indices(checkSize(grid.shape));
}

/** Paints regions that should not overlap. Returns a pixel that two classes claim, or −1. */
function paintApart(page: PerPixelMask["data"], base: MaskBase, regions: readonly BoxedRegion[]) {
  const { grid } = base;
  let stepsLeft = MOST_STEPS * page.length;
  for (const region of regions) {
    for (const box of patchesOf(region)) {
      const clash = fillZeros(page, grid.shape[1], box, region.classIndex);
      if (clash >= 0) return clash;
    }
    stepsLeft -= areaOf(patchesOf(region));
    if (stepsLeft < 0) break;
  }
  if (stepsLeft >= 0) return -1;

  // Regions of one class pile up. Lowest class on top and highest on top differ where classes meet.
  const ranked = regions.toSorted((a, b) => a.classIndex - b.classIndex);
  const other = emptyPage(base);
  paint(page.fill(0), grid, ranked);
  paint(other, grid, ranked.reverse());
  return other.findIndex((classIndex, pixel) => classIndex !== page[pixel]);
}

function overlapError(grid: Grid, regions: readonly BoxedRegion[], pixel: number): TfmError {
  const [row, column] = [Math.floor(pixel / grid.shape[1]), pixel % grid.shape[1]];
  const here = regions.filter((region) =>
    patchesOf(region).some(
      ({ rows, columns }) =>
        rows[0] <= row && row < rows[1] && columns[0] <= column && column < columns[1],
    ),
  );
  const first = here[0]!;
  const second = here.find((region) => region.classIndex !== first.classIndex)!;
  const { time, frequency } = boxToLimits(grid, {
    rows: [row, row + 1],
    columns: [column, column + 1],
  });
  const where = `${Number(time[0].toPrecision(6))} ${grid.timeUnit}, ${Number(frequency[0].toPrecision(6))} ${grid.frequencyUnit}`;
  return new TfmError(
    "overlapping-regions",
    `Two values claim the pixel at ${where}: ${nameRegion(first.region, first.index)} and ${nameRegion(second.region, second.index)}. Give a maskPriority such as "smallest", or use the binary pixel type, which keeps overlaps.`,
  );
}

/** The fate of a region that is hidden in this mask. */
export function hiddenFate({ data, shape, values }: PerPixelMask, region: BoxedRegion): Fate {
  const box = patchesOf(region)[0]!;
  const winner = values[data[box.rows[0] * shape[1] + box.columns[0]]! - 1];
  return { kind: "hidden", reason: `lies wholly under other values, such as ${quote(winner)}` };
}

/** Without `order`, two values on one pixel are an error. */
export function paintPerPixel(
  base: MaskBase,
  regions: readonly BoxedRegion[],
  order: RegionOrder | undefined,
) {
  const { grid, values } = base;
  const data = emptyPage(base);
  const mask: PerPixelMask = { pixelType: "perpixel", data, shape: grid.shape, values, grid };
  if (order) return { mask, hidden: findHidden(mask, paint(data, grid, order(regions))) };
  const clash = paintApart(data, base, regions);
  if (clash >= 0) throw overlapError(grid, regions, clash);
  return { mask, hidden: [] };
}

export function paintBinary(
  { grid, values }: MaskBase,
  regions: readonly BoxedRegion[],
): BinaryMask {
  const shape = [values.length, ...grid.shape] as const;
  const data = new Uint8Array(checkSize(shape));
  const pageSize = shape[1] * shape[2];
  const pages = values.map((): BoxedRegion[] => []);
  for (const region of regions) pages[region.classIndex - 1]!.push(region);
  pages.forEach((members, page) => {
    paint(data.subarray(page * pageSize, (page + 1) * pageSize), grid, members, 1);
  });
  return { pixelType: "binary", data, shape, values, grid };
}
