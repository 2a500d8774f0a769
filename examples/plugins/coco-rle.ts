// A mask as COCO's uncompressed run lengths, one list for each class.
import type { MaskFormat } from "@tfm/mask";
import { definePlugin } from "@tfm/plugin";

interface RunLengths {
  readonly category: string;
  readonly size: readonly [height: number, width: number];
  /** Runs down each column in turn, starting with one of unlabelled pixels. */
  readonly counts: readonly number[];
}

export const cocoRle: MaskFormat<RunLengths[]> = {
  name: "rle",
  description: "COCO run lengths of each class",
  figure: "pixels",
  needsPixels: true,
  extension: "rle.json",

  make(input) {
    const { data, shape, values } = input.perPixel();
    const [height, width] = shape;
    return values.map((value, index) => {
      const counts = [0];
      for (let column = 0; column < width; column++) {
        for (let row = 0; row < height; row++) {
          const isInRun = counts.length % 2 === 0;
          if ((data[row * width + column] === index + 1) !== isInRun) counts.push(0);
          counts[counts.length - 1]!++;
        }
      }
      return { category: String(value), size: shape, counts };
    });
  },

  encode: (mask) => `${JSON.stringify(mask)}\n`,
};

export default definePlugin({ name: "coco-rle", apiVersion: 1, maskFormats: [cocoRle] });
