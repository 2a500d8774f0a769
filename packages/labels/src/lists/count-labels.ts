import { quote, TfmError } from "@tfm/core";
import type { Value } from "../region.js";
import { compareLabels } from "../set/count-values.js";

/** How often one value is in a list of labels. */
export interface LabelCount<Label extends Value | null = Value | null> {
  readonly value: Label;
  readonly count: number;
  /** Of all the labels, 0 to 100. */
  readonly percent: number;
}

/** The indices of each value, with the values in ascending order, and then NaN and null. */
export function indicesByLabel<Label extends Value | null>(
  owner: string,
  labels: ArrayLike<Label>,
): Map<Label, number[]> {
  if (!Array.isArray(labels) && !ArrayBuffer.isView(labels)) {
    const message = `${owner} got ${quote(labels)}. Give a list of labels: for a datastore, await its readAll().`;
    throw new TfmError("invalid-argument", message);
  }
  const groups = new Map<Label, number[]>();
  Array.from<Label>(labels).forEach((label, index) => {
    if (label !== null && !["boolean", "number", "string"].includes(typeof label)) {
      const message = `Label ${index} is ${quote(label)}. Give true or false, a number, a string or null: for rows, map them to their values.`;
      throw new TfmError("invalid-value", message);
    }
    if (!groups.get(label)?.push(index)) groups.set(label, [index]);
  });
  const types = new Set(
    [...groups.keys()].flatMap((label) => (label === null ? [] : typeof label)),
  );
  if (types.size > 1)
    throw new TfmError(
      "mixed-value-types",
      "Labels must be all logical, all numbers or all strings. Convert them to one type.",
    );
  return new Map([...groups].sort(([a], [b]) => compareLabels(a, b)));
}

/** A row for each distinct label, in ascending order, as MATLAB's `countlabels` gives. */
export function countLabels<Label extends Value | null>(
  labels: ArrayLike<Label>,
): LabelCount<Label>[] {
  return Array.from(indicesByLabel("countLabels", labels), ([value, { length }]) => ({
    value,
    count: length,
    percent: (100 * length) / labels.length,
  }));
}
