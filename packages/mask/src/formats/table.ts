import type { Region } from "@tfm/labels";
import type { MaskBase, MaskFormat } from "../mask-format.js";
import { jsonList } from "./box-list.js";

/** The regions that pass the filters, as they were given. */
export interface TableMask extends MaskBase {
  readonly regions: readonly Region[];
}

export const table: MaskFormat<TableMask> = {
  name: "table",
  description: "The regions that pass the filters",
  figure: "map",
  needsPixels: false,
  extension: "regions.json",
  make: ({ regions, values, grid }) => ({
    regions: regions.map(({ region }) => region),
    values,
    grid,
  }),
  encode: (mask) => jsonList(mask.regions),
};
