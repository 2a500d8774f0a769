// From placed regions to a mask. Apart from placing, so that a mask and its figure share the work.
import { TfmError } from "@tfm/core";
import type { TFMap } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { pixel } from "./formats/pixel.js";
import type { DrawnMask } from "./mask-call.js";
import type {
  MaskFormat,
  MaskInput,
  PerPixelMask,
  PixelType,
  PlacedRegion,
} from "./mask-format.js";
import { hasPixels } from "./paint/boxed-region.js";
import { hiddenFate, paintBinary, paintPerPixel } from "./paint/paint.js";
import { type Placed, reportOfPieces } from "./pieces.js";
import { overlapRule, regionOrder } from "./priority.js";
import type { MaskProperties } from "./properties.js";

/** What drawing needs of a `TimeFrequencyMask`. */
interface Drawable extends Pick<MaskInput, "values"> {
  readonly regions: readonly Region[];
  readonly format: MaskFormat;
  readonly formatOptions: MaskInput["options"];
  readonly properties: Pick<MaskProperties, "overlapAction" | "maskPriority">;
}

/** A mask with what it was made from. */
export interface Drawing extends DrawnMask<unknown> {
  readonly pieces: readonly PlacedRegion[];
  /** A class for each pixel, whatever the format. It is `mask` itself if that is of this kind. */
  readonly perPixel: () => PerPixelMask;
}

/** `placed` may come from a mask that differs from this one only in its priority. */
export function drawPlaced(
  tfMask: Drawable,
  placed: Placed,
  pixelType: PixelType = "perpixel",
  map?: TFMap,
): Drawing {
  const { regions, format, values, properties } = tfMask;
  if (format.needsMap && !map) {
    const message = `The ${format.name} mask format reads the map. Call getMask or readMask, or pass a map to drawMask.`;
    throw new TfmError("needs-map", message);
  }
  const { grid, pieces } = placed;
  const order = regionOrder(properties.maskPriority, values);
  const mayOverlap = overlapRule(properties, values).overlapAction === "prioritizeByList";
  const paint = () =>
    paintPerPixel({ grid, values }, pieces.filter(hasPixels), mayOverlap ? order : undefined);
  const mask = format.make({
    grid,
    values,
    regions: pieces,
    pixelType,
    options: tfMask.formatOptions,
    ...(format.needsMap && { map }),
    ranked: () => order(pieces),
    binary: () => paintBinary({ grid, values }, pieces.filter(hasPixels)),
    perPixel: () => {
      const painted = paint();
      for (const piece of painted.hidden)
        placed.pieceFates.set(piece, hiddenFate(painted.mask, piece));
      return painted.mask;
    },
  });
  // A plugin may have changed the pixels that it was given.
  const isPerPixel = format === pixel && pixelType === "perpixel";
  const perPixel = () => (isPerPixel ? (mask as PerPixelMask) : paint().mask);
  return { mask, grid, report: reportOfPieces(regions, placed), pieces, perPixel };
}
