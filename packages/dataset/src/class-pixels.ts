// How much of a tile each class takes, for an export's overview.
import { signedArea } from "@tfm/labels/internal";
import type { BinaryMask, PerPixelMask } from "@tfm/mask";
import type { TileBox } from "@tfm/project";

function endOfRun(words: Int32Array, start: number): number {
  const { length } = words;
  const word = words[start]!;
  const differs = (at: number) => words[at]! ^ word;
  let end = start;
  while (
    end + 4 <= length &&
    !(differs(end) | differs(end + 1) | differs(end + 2) | differs(end + 3))
  )
    end += 4;
  while (end < length && !differs(end)) end++;
  return end;
}

/** Adds each pixel to the count at its value. Masks are long runs, which are measured in words. */
function countValues(pixels: PerPixelMask["data"], counts: Float64Array): void {
  const aligned = pixels.byteOffset % 4 === 0 ? pixels : pixels.slice();
  const step = 4 / pixels.BYTES_PER_ELEMENT;
  const length = Math.floor(pixels.length / step);
  const words = new Int32Array(aligned.buffer, aligned.byteOffset, length);
  const add = (from: number, to: number, times: number) => {
    for (let at = from; at < to; at++)
      if (pixels[at]! < counts.length) counts[pixels[at]!]! += times;
  };
  for (let start = 0, end; start < length; start = end) {
    end = endOfRun(words, start);
    add(start * step, (start + 1) * step, end - start);
  }
  add(length * step, pixels.length, 1);
}

const areaOf = ({ box, outlines }: TileBox) =>
  outlines?.reduce((sum, ring) => sum + signedArea(ring), 0) ?? box[2] * box[3];

/** The pixels of each class in turn: those of the mask if there is one, and else of the boxes. */
export function classPixels(
  classes: number,
  boxes: readonly TileBox[],
  mask: PerPixelMask | BinaryMask | undefined,
): number[] {
  const counts = new Float64Array(classes + 1);
  if (!mask) for (const each of boxes) counts[each.classIndex]! += areaOf(each);
  else if (mask.pixelType === "perpixel") countValues(mask.data, counts);
  else {
    const size = mask.data.length / classes;
    for (const index of new Set(boxes.map(({ classIndex }) => classIndex))) {
      const ofPage = new Float64Array(2);
      countValues(mask.data.subarray((index - 1) * size, index * size), ofPage);
      counts[index] = ofPage[1]!;
    }
  }
  return Array.from(counts.subarray(1), Math.round);
}

/** Class by class. */
export const sumOfPixels = (a: readonly number[], b: readonly number[]): number[] =>
  Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? 0) + (b[i] ?? 0));
