// Pixels that are neither a class nor background: those of unknown spans, and padding.
import { type Grid, type Limits, type PixelBox, pixelsIn } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import type { BinaryMask, PerPixelMask } from "./mask-format.js";
import { fillZeros } from "./paint/fill.js";
import { NOBODY, sweepOwners } from "./paint/sweep.js";
import { extentOf, type Layout } from "./place.js";

/** Where a mask says nothing. */
export interface UnknownPixels {
  /** For each unknown span in view, all the pixels that it touches: a box for each tuning. */
  readonly spans: readonly (readonly PixelBox[])[];
  /** The pixels that show nothing of the recording. */
  readonly padding: readonly PixelBox[];
  /** The rims of tightened regions. */
  readonly doubtful: readonly PixelBox[];
}

function paddingOf(grid: Grid, { placement: { recorded } }: Layout, margin: number): PixelBox[] {
  if (!recorded) return [];
  const time = extentOf(grid.timeEdges);
  const frequency = extentOf(grid.frequencyEdges);
  const sides = [
    { time, frequency: [frequency[0], recorded.frequency[0]] },
    { time, frequency: [recorded.frequency[1], frequency[1]] },
  ] as const;
  const boxes = sides
    .filter((side) => side.frequency[0] < side.frequency[1])
    .map((side) => pixelsIn(grid, side));
  const end = recorded.time[1] - margin;
  if (end < time[1]) boxes.push(pixelsIn(grid, { time: [end, time[1]] }));
  return boxes.filter((box) => box !== undefined);
}

export function findUnknownPixels(
  layout: Layout,
  grid: Grid,
  margin: number,
): Omit<UnknownPixels, "doubtful"> {
  const { piecesOf = (region: Region) => [region], unknown = [] } = layout.placement;
  const spans: (readonly Limits[])[] = [
    ...layout.regions.filter(({ ignore }) => ignore).map((region) => piecesOf(region)),
    ...unknown.map((span) => [span]),
  ];
  return {
    spans: spans
      .map((pieces) => pieces.flatMap((piece) => pixelsIn(grid, piece, true) ?? []))
      .filter((boxes) => boxes.length > 0),
    padding: paddingOf(grid, layout, margin),
  };
}

/**
 * The mask with `value` in place of 0 wherever it says nothing, on every page. It takes over the
 * mask's memory, unless the value needs wider pixels.
 */
export function withIgnoreValue<Mask extends PerPixelMask | BinaryMask>(
  mask: Mask,
  { spans, padding, doubtful }: UnknownPixels,
  value: number,
): Mask {
  const isTooNarrow = value > 0xff && mask.data.BYTES_PER_ELEMENT === 1;
  const data = isTooNarrow ? Uint16Array.from(mask.data) : mask.data;
  const boxes = [...spans.flat(), ...padding];
  const [rows, columns] = mask.grid.shape;
  for (let page = 0; page < data.length; page += rows * columns) {
    const pixels = data.subarray(page);
    for (const box of doubtful) fillZeros(pixels, columns, box, value);
  }
  if (boxes.length > 0)
    sweepOwners(boxes, mask.grid.shape, (from, to, owners) => {
      for (let page = 0; page < data.length; page += rows * columns)
        for (let row = from; row < to; row++)
          for (let column = 0, at = page + row * columns; column < columns; column++, at++)
            if (owners[column] !== NOBODY && data[at] === 0) data[at] = value;
    });
  return { ...mask, data };
}
