// The options that pick among a label's rows.
import { checkOptionNames, quote, resolveOptions, TfmError } from "@tfm/core";
import type { Address } from "./definition.js";
import { removeEntries } from "./entries.js";
import type { RowIndices } from "./label-types.js";
import type { Member } from "./members.js";

export const ROW_OPTIONS = ["labelRowIndex", "sublabelRowIndex"];

const SUBLABELS = { type: "boolean", default: true, description: "Read sublabels too" } as const;

const REMOVED_TYPES = {
  removeRegionValue: ["roi", "roiTimeFrequency"],
  removePointValue: ["point"],
};

export function wantsSublabels(options: object | undefined): boolean {
  return resolveOptions<{ sublabels: boolean }>(
    "getLabelValues",
    { sublabels: SUBLABELS },
    options ?? {},
  ).sublabels;
}

export function removeRows(
  method: keyof typeof REMOVED_TYPES,
  slots: Member["slots"],
  address: Address,
  indices: RowIndices,
): void {
  checkOptionNames(method, ROW_OPTIONS, indices);
  const types = REMOVED_TYPES[method];
  const { name, labelType } = address.label;
  if (!types.includes(labelType)) {
    throw new TfmError(
      "invalid-row",
      `${method} is for labels of type ${types.join(" or ")}, and ${quote(name)} is of type ${labelType}. resetLabelValues clears any label.`,
    );
  }
  removeEntries(slots, address, indices);
}
