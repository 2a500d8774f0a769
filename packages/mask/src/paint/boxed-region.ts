import type { PixelBox } from "@tfm/dsp";
import type { PlacedRegion } from "../mask-format.js";

/** A region that has pixels. */
export type BoxedRegion = PlacedRegion & { readonly box: PixelBox };

export const hasPixels = (region: PlacedRegion): region is BoxedRegion => region.box !== undefined;
