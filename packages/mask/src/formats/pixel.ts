import { encodeNpy } from "@tfm/core";
import type { Value } from "@tfm/labels";
import type { BinaryMask, MaskFormat, PerPixelMask } from "../mask-format.js";

export const pixel: MaskFormat<PerPixelMask | BinaryMask> = {
  name: "pixel",
  description: "A class index for each pixel, or a page for each class",
  figure: "pixels",
  needsPixels: true,
  extension: "npy",
  make: (input) => (input.pixelType === "binary" ? input.binary() : input.perPixel()),
  encode: (mask) => encodeNpy(mask.data, mask.shape),
};

/** Each pixel's value, row-major. Unlabelled pixels are NaN among numbers, and otherwise null. */
export function maskToValues({ data, values }: PerPixelMask): Float64Array | (Value | null)[] {
  if (values.length > 0 && values.every((value) => typeof value === "number")) {
    return Float64Array.from(data, (classIndex) => values[classIndex - 1] ?? NaN);
  }
  return Array.from(data, (classIndex) => values[classIndex - 1] ?? null);
}
