import type { MaskFormat } from "../mask-format.js";
import { type BoxMask, jsonList, listBoxes } from "./box-list.js";

/** First column, first row, width and height, in pixels. */
export type XywhMask = BoxMask<{
  readonly box: readonly [x: number, y: number, width: number, height: number];
}>;

export const xywh: MaskFormat<XywhMask> = {
  name: "xywh",
  description: "Each region's first column, first row, width and height",
  figure: "boxes",
  needsPixels: true,
  extension: "boxes.json",
  make: (input) =>
    listBoxes(input, ({ box }) => {
      if (!box) return undefined;
      const { rows, columns } = box;
      return { box: [columns[0], rows[0], columns[1] - columns[0], rows[1] - rows[0]] as const };
    }),
  encode: (mask) => jsonList(mask.boxes),
};
