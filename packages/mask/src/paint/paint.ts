import { quote, TfmError } from "@tfm/core";
import { boxToLimits, type Grid, type PixelBox } from "@tfm/dsp";
import type { BinaryMask, MaskBase, PerPixelMask } from "../mask-format.js";
import type { RegionOrder } from "../priority.js";
import { nameRegion } from "../regions.js";
import type { Fate } from "../report.js";
import { areaOf, type BoxedRegion, patchesOf } from "./boxed-region.js";
import { findHidden } from "./hidden.js";
import { NOBODY, sweepOwners } from "./sweep.js";

/** The most cells in one mask, pages included. */
const LARGEST_MASK = 2 ** 31;

function checkSize(shape: readonly number[]): number {
  const size = shape.reduce((a, b) => a * b);
  if (size <= LARGEST_MASK) return size;
  const message = `A mask of ${shape.join(" × ")} pixels is too large for memory. Take a part with the time option, or shrink it with maskSize.`;
  throw new TfmError("map-too-large", message);
}

/** Whether it found a zero to fill. */
export function fillZeros(
  data: PerPixelMask["data"],
  width: number,
  box: PixelBox,
  ink: number,
): boolean {
  let hasFilled = false;
  for (let row = box.rows[0]; row < box.rows[1]; row++) {
    for (
      let at = row * width + box.columns[0], end = row * width + box.columns[1];
      at < end;
      at++
    ) {
      if (data[at] !== 0) continue;
      data[at] = ink;
      hasFilled = true;
    }
  }
  return hasFilled;
}

/** Paints into zeros, the first region on top. Returns 1 for each region that got a pixel. */
function paint(
  data: PerPixelMask["data"],
  { shape }: Grid,
  regions: readonly BoxedRegion[],
  inks: Uint32Array,
): Uint8Array {
  const columns = shape[1];
  const visible = new Uint8Array(regions.length);
  const area = regions.reduce((sum, region) => sum + areaOf(patchesOf(region)), 0);
  // Pixel by pixel is quickest, unless regions pile up.
  if (area <= data.length) {
    regions.forEach((region, i) => {
      for (const box of patchesOf(region))
        if (fillZeros(data, columns, box, inks[i]!)) visible[i] = 1;
    });
    return visible;
  }
  const regionOfBox = regions.flatMap((region, i) => patchesOf(region).map(() => i));
  sweepOwners(regions.flatMap(patchesOf), shape, (from, to, owners) => {
    const start = from * columns;
    for (let column = 0; column < columns; column++) {
      const owner = owners[column]!;
      if (owner === NOBODY) continue;
      data[start + column] = inks[regionOfBox[owner]!]!;
      visible[regionOfBox[owner]!] = 1;
    }
    for (let row = from + 1; row < to; row++)
      data.copyWithin(row * columns, start, start + columns);
  });
  return visible;
}

function paintClasses({ grid, values }: MaskBase, ranked: readonly BoxedRegion[]) {
  const Indices =
    values.length < 2 ** 8 ? Uint8Array : values.length < 2 ** 16 ? Uint16Array : Uint32Array;
  const data = new Indices(checkSize(grid.shape));
  const visible = paint(
    data,
    grid,
    ranked,
    Uint32Array.from(ranked, (region) => region.classIndex),
  );
  return { data, visible };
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
  const ranked = regions.toSorted(order ?? ((a, b) => a.classIndex - b.classIndex));
  const { data, visible } = paintClasses(base, ranked);
  const mask: PerPixelMask = { pixelType: "perpixel", data, shape: grid.shape, values, grid };
  if (order)
    return {
      mask,
      hidden: findHidden(
        mask,
        ranked.filter((_, i) => !visible[i]),
      ),
    };

  if (ranked[0]?.classIndex !== ranked.at(-1)?.classIndex) {
    // Lowest class on top and highest class on top differ exactly where classes overlap.
    const other = paintClasses(base, ranked.reverse()).data;
    for (let pixel = 0; pixel < data.length; pixel++) {
      if (data[pixel] !== other[pixel]) throw overlapError(grid, regions, pixel);
    }
  }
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
    paint(
      data.subarray(page * pageSize, (page + 1) * pageSize),
      grid,
      members,
      new Uint32Array(members.length).fill(1),
    );
  });
  return { pixelType: "binary", data, shape, values, grid };
}
