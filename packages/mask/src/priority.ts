import { listOf, quote, TfmError } from "@tfm/core";
import type { RegionShape, Value } from "@tfm/labels";
import { areaOf } from "@tfm/labels/internal";
import { compareValues } from "./classes.js";
import type { PlacedRegion } from "./mask-format.js";
import type { MaskPriority, MaskProperties } from "./properties.js";

type OverlapRule = Pick<MaskProperties, "overlapAction" | "maskPriority">;

/** A sorted copy, with the winner of any overlap first. */
export type RegionOrder = <Each extends PlacedRegion>(regions: readonly Each[]) => Each[];

/** Each tile of an export asks again. */
const shapeAreas = new WeakMap<RegionShape, number>();

function sizeOf(region: PlacedRegion): number {
  const { shape } = region.region;
  if (shape) return shapeAreas.get(shape) ?? shapeAreas.set(shape, areaOf(shape)).get(shape)!;
  const { time, frequency } = region.whole ?? region;
  return (time[1] - time[0]) * (frequency[1] - frequency[0]);
}

function checkedRanking(list: readonly Value[], values: readonly Value[]): readonly Value[] {
  const listed = new Set(list);
  const missing = values.filter((value) => !listed.has(value));
  if (missing.length > 0) {
    const message = `The priority list misses ${listOf(missing)}. It must hold every class, the one that wins first.`;
    throw new TfmError("incomplete-priority", message);
  }
  return [...listed];
}

const areLogical = (values: readonly Value[]) =>
  values.every((value) => typeof value === "boolean");

/** What is done about overlaps, with the defaults filled in. */
export function overlapRule(
  { overlapAction, maskPriority }: OverlapRule,
  values: readonly Value[],
): Required<OverlapRule> {
  return {
    overlapAction: overlapAction ?? (maskPriority === undefined ? "error" : "prioritizeByList"),
    maskPriority: maskPriority ?? (values.length > 0 && areLogical(values) ? true : "ascending"),
  };
}

/** The values, from the one that wins to the one that loses. */
export function rankValues(
  priority: MaskPriority | undefined,
  values: readonly Value[],
): readonly Value[] {
  if (Array.isArray(priority)) return checkedRanking(priority as readonly Value[], values);
  const isLogical = areLogical(values);
  const choice = priority ?? (isLogical ? true : "ascending");
  const ascending = values.toSorted(compareValues);
  if (choice === "ascending" || (isLogical && choice === false)) return ascending;
  if (choice === "descending" || (isLogical && choice === true)) return ascending.reverse();
  const message = `maskPriority is ${quote(priority)}, but must be "ascending", "descending", "smallest", a list of the values, a comparator or, for logical values, true or false.`;
  throw new TfmError("invalid-option", message);
}

/** Ties fall to the default order of values, so that the order of rows in a file never matters. */
export function regionOrder(
  priority: MaskPriority | undefined,
  values: readonly Value[],
): RegionOrder {
  const byRegion = priority === "smallest" || typeof priority === "function";
  const ranks = new Map(
    rankValues(byRegion ? undefined : priority, values).map((value, rank) => [value, rank]),
  );
  const rankOfClass = values.map((value) => ranks.get(value)!);
  const rankOf = ({ classIndex }: PlacedRegion) => rankOfClass[classIndex - 1]!;
  if (typeof priority === "function")
    return (regions) =>
      regions.toSorted((a, b) => priority(a.region, b.region) || rankOf(a) - rankOf(b));
  return (regions) => {
    // Sorting positions by arrays of numbers spares a visit to two regions at each comparison.
    const sizes = regions.map(priority === "smallest" ? sizeOf : () => 0);
    const classRanks = regions.map(rankOf);
    return regions
      .map((_, i) => i)
      .sort((a, b) => sizes[a]! - sizes[b]! || classRanks[a]! - classRanks[b]!)
      .map((i) => regions[i]!);
  };
}
