// How much of a tile each class takes, for an export's overview.
import { signedArea } from "@tfm/labels/internal";
import type { BinaryMask, PerPixelMask } from "@tfm/mask";
import type { TileBox } from "@tfm/project";

/** Adds each pixel to the count at its value. Most are 0, and are passed over four bytes at a time. */
function countValues(pixels: PerPixelMask["data"], counts: Float64Array): void {
  const step = 4 / pixels.BYTES_PER_ELEMENT;
  const isAligned = pixels.byteOffset % 4 === 0;
  const words = isAligned
    ? new Int32Array(pixels.buffer, pixels.byteOffset, Math.floor(pixels.length / step))
    : [];
  const add = (from: number, to: number) => {
    for (let at = from; at < to; at++) if (pixels[at]! < counts.length) counts[pixels[at]!]!++;
  };
  for (let word = 0; word < words.length; word++)
    if (words[word] !== 0) add(word * step, (word + 1) * step);
  add(words.length * step, pixels.length);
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
