import { listPlugins } from "@tfm/core";
import type {
  BinaryMask,
  MaskFormat,
  MaskRegistry,
  PerPixelMask,
  PixelType,
} from "../mask-format.js";
import { boundingBox, type BoundingBoxMask } from "./bounding-box.js";
import { pixel } from "./pixel.js";
import { table, type TableMask } from "./table.js";
import { xyMinMax, type XyMinMaxMask } from "./xy-min-max.js";
import { xywh, type XywhMask } from "./xywh.js";

interface BuiltInMasks<Pixels extends PixelType> {
  pixel: Pixels extends "binary" ? BinaryMask : PerPixelMask;
  boundingbox: BoundingBoxMask;
  table: TableMask;
  xywh: XywhMask;
  xyMinMax: XyMinMaxMask;
}

/** The mask that a format gives: known for a built-in name, and for a plugin passed as a value. */
export type MaskOf<Format, Pixels extends PixelType = "perpixel"> =
  Format extends MaskFormat<infer Mask>
    ? Mask
    : Format extends keyof BuiltInMasks<Pixels>
      ? BuiltInMasks<Pixels>[Format]
      : unknown;

/** The built-in mask formats, followed by a registry's. */
export function listMaskFormats(registry?: MaskRegistry): MaskFormat[] {
  return listPlugins<MaskFormat>(
    "mask format",
    [pixel, boundingBox, table, xywh, xyMinMax],
    registry?.maskFormats,
  );
}
