// From the labels of a frame's samples to one label.
import { TfmError } from "@tfm/core";
import type { Value } from "@tfm/labels";
import { rankValues } from "../priority.js";

type Consolidate = (labels: readonly Value[]) => Value;

function median(labels: readonly number[]): number {
  const sorted = Float64Array.from(labels).sort();
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

const OF_NUMBERS = {
  max: (labels: readonly number[]) => labels.reduce((a, b) => Math.max(a, b)),
  mean: (labels: readonly number[]) => labels.reduce((a, b) => a + b) / labels.length,
  median,
};

/** The function that gives one of a frame's labels, of which it has at least one. `values` are all that occur. */
export function consolidator(
  method: "mode" | "priority" | keyof typeof OF_NUMBERS,
  values: readonly Value[],
  priorityList: readonly Value[] | undefined,
): Consolidate {
  if (method !== "mode" && method !== "priority") {
    if (values.every((value) => typeof value === "number"))
      return OF_NUMBERS[method] as Consolidate;
    throw new TfmError(
      "invalid-option",
      `frameLabels: "${method}" is for numbers. Use "mode" or "priority" for these labels.`,
    );
  }
  const ranks = new Map(rankValues(priorityList, values).map((value, rank) => [value, rank]));
  return (labels) => {
    const votes = new Map<Value, number>();
    for (const label of labels)
      votes.set(label, method === "mode" ? (votes.get(label) ?? 0) + 1 : 1);
    return [...votes].sort(
      ([a, forA], [b, forB]) => forB - forA || ranks.get(a)! - ranks.get(b)!,
    )[0]![0];
  };
}
