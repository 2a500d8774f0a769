import { checkOptionNames, type OptionSchema, resolveOptions } from "@tfm/core";
import type { MaskProperties } from "../properties.js";

/** How regions are changed, in samples, in the order of these properties. */
export interface Adjustments {
  /** Added before each region, but never before sample 0. Default 0. */
  readonly leftExtension?: number;
  /** Added after each region. Default 0. */
  readonly rightExtension?: number;
  /** Taken from each region's start. Default 0. */
  readonly leftShortening?: number;
  /** Taken from each region's end. Default 0. */
  readonly rightShortening?: number;
  /** Regions of one value with at most this gap become one. Default 0: those that touch. */
  readonly mergeDistance?: number;
  /** Merged regions shorter than this are left out, and reported. Default 1. */
  readonly minLength?: number;
}

/** What `catmask` does where two values claim a sample. */
export type CatmaskOptions = Pick<MaskProperties, "overlapAction" | "maskPriority">;

/** The properties of a signal mask. */
export interface SignalMaskProperties
  extends
    Adjustments,
    CatmaskOptions,
    Pick<MaskProperties, "categories" | "selectedCategories" | "values"> {
  /** In Hz, for signals that do not carry their own. Without any, limits are samples. */
  readonly sampleRate?: number;
}

/** A signal mask's properties with every default filled in. */
export type ResolvedSignalMaskProperties = SignalMaskProperties &
  Required<Adjustments & CatmaskOptions>;

export const NO_ADJUSTMENTS: Required<Adjustments> = {
  leftExtension: 0,
  rightExtension: 0,
  leftShortening: 0,
  rightShortening: 0,
  mergeDistance: 0,
  minLength: 1,
};

const LISTS = ["categories", "selectedCategories", "values", "maskPriority"] as const;

const samples = (description: string, minimum = 0) =>
  ({ type: "integer", unit: "samples", minimum, description }) as const;

const SCHEMA: OptionSchema<Omit<SignalMaskProperties, (typeof LISTS)[number]>> = {
  sampleRate: { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "Sample rate" },
  leftExtension: samples("Added before a region"),
  rightExtension: samples("Added after a region"),
  leftShortening: samples("Taken from a region's start"),
  rightShortening: samples("Taken from a region's end"),
  mergeDistance: samples("Widest gap that is closed"),
  minLength: samples("Shortest region", 1),
  overlapAction: { type: "string", enum: ["error", "prioritizeByList"], description: "On overlap" },
};

/** A frozen copy. Classes and priority are checked where they are resolved. */
export function checkedProperties(
  owner: string,
  given: SignalMaskProperties,
): SignalMaskProperties {
  checkOptionNames(owner, [...Object.keys(SCHEMA), ...LISTS], given);
  const entries: [string, unknown][] = Object.entries(given);
  resolveOptions(owner, SCHEMA, Object.fromEntries(entries.filter(([name]) => name in SCHEMA)));
  const copies = entries.map(([name, value]): [string, unknown] => [
    name,
    Array.isArray(value) ? Object.freeze(value.slice()) : value,
  ]);
  return Object.freeze(Object.fromEntries(copies));
}
