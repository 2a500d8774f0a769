import { compareText, listOf, quote, TfmError } from "@tfm/core";
import type { Region, Value } from "@tfm/labels";
import type { MaskProperties } from "./properties.js";
import { regionError, valueOf, withoutUnknown } from "./regions.js";

/** A mask's classes. Class k means `values[k - 1]`, and 0 means none. */
export interface Classes {
  /** Selected or not. */
  readonly categories: readonly Value[];
  /** Indices into `categories`. */
  readonly selectedCategories: readonly number[];
  readonly values: readonly Value[];
  /** Each region's class, or 0 if it is unknown or its category is not selected. */
  readonly ofRegion: Uint32Array;
}

/** Numbers and logical values by size, and strings by code point. */
export function compareValues(a: Value, b: Value): number {
  if (typeof a === "string" && typeof b === "string") return compareText(a, b);
  return a === b ? 0 : Number(a) - Number(b);
}

function checkList(name: string, list: unknown): void {
  if (list === undefined) return;
  if (!Array.isArray(list))
    throw new TfmError("invalid-option", `${name} is ${quote(list)}, but must be a list.`);
  const seen = new Set<unknown>();
  for (const item of list) {
    if (seen.has(item))
      throw new TfmError("invalid-option", `${name} holds ${quote(item)} twice. List each once.`);
    seen.add(item);
  }
}

function naturalValues(regions: readonly Region[]): Value[] {
  if (typeof regions[0]?.value === "boolean") return [false, true];
  return [...new Set(regions.map(valueOf))].sort(compareValues);
}

function select(all: readonly Value[], indices: readonly number[] | undefined): readonly Value[] {
  if (!indices) return all;
  const isValid = (index: number, i: number) =>
    Number.isInteger(index) && index > (indices[i - 1] ?? -1) && index < all.length;
  if (!indices.every(isValid)) {
    const message = `selectedCategories is ${quote(indices)}, but must be ascending indices, from 0, into the categories ${quote(all)}.`;
    throw new TfmError("invalid-option", message);
  }
  return indices.map((index) => all[index]!);
}

export function classesOf(regions: readonly Region[], properties: MaskProperties): Classes {
  for (const name of ["categories", "selectedCategories", "values"] as const)
    checkList(name, properties[name]);
  const all = properties.categories ?? properties.values ?? naturalValues(withoutUnknown(regions));
  const selected = select(all, properties.selectedCategories);
  const values = Object.freeze([...(properties.values ?? selected)]);
  const [known, wanted] = [new Set(all), new Set(selected)];
  const classOf = new Map(values.map((value, i) => [value, i + 1]));

  const ofRegion = Uint32Array.from(regions, (region, index) => {
    if (region.ignore) return 0;
    const value = valueOf(region);
    const found = wanted.has(value) ? classOf.get(value) : known.has(value) ? 0 : undefined;
    if (found !== undefined) return found;
    const [name, list] =
      properties.categories && !known.has(value) ? ["categories", all] : ["values", values];
    const fault = `has the value ${quote(value)}, which is not among the ${name} (${listOf(list)}). Add it there, or correct the region.`;
    throw regionError("unknown-value", region, index, fault);
  });
  const selectedCategories = properties.selectedCategories ?? Object.freeze([...all.keys()]);
  return { categories: Object.freeze([...all]), selectedCategories, values, ofRegion };
}
