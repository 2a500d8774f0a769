import type { Value } from "@tfm/labels";
import type { MaskBase, MaskInput, PlacedRegion } from "../mask-format.js";

/** One box for each region that reached the mask, in the regions' order. */
export interface BoxMask<Box> extends MaskBase {
  readonly boxes: readonly (Box & {
    /** Its position in the mask's list of regions. */
    readonly region: number;
    readonly value: Value;
  })[];
}

/** The mask of the regions for which `boxOf` gives a box. */
export function listBoxes<Box>(
  { regions, values, grid }: MaskInput,
  boxOf: (region: PlacedRegion) => Box | undefined,
): BoxMask<Box> {
  const boxes = regions.flatMap((region) => {
    const box = boxOf(region);
    return box ? [{ region: region.index, value: region.value, ...box }] : [];
  });
  return { boxes, values, grid };
}

/** A JSON array with one item a line. */
export function jsonList(items: readonly unknown[]): string {
  return `[${items.map((item) => `\n${JSON.stringify(item)}`).join(",")}\n]\n`;
}
