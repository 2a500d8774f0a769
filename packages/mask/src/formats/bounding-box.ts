import type { PixelBox } from "@tfm/dsp";
import type { MaskFormat } from "../mask-format.js";
import { type BoxMask, jsonList, listBoxes } from "./box-list.js";

/** Half-open ranges of rows and columns. */
export type BoundingBoxMask = BoxMask<PixelBox>;

export const boundingBox: MaskFormat<BoundingBoxMask> = {
  name: "boundingbox",
  description: "Each region's rows and columns",
  figure: "boxes",
  needsPixels: true,
  extension: "boxes.json",
  make: (input) => listBoxes(input, ({ box }) => box),
  encode: (mask) => jsonList(mask.boxes),
};
