import { quote, TfmError } from "@tfm/core";
import { withFields } from "@tfm/core/internal";
import type { Interval } from "@tfm/dsp";
import { NO_LABEL, type Region, type Value } from "@tfm/labels";
import { movedShape, shapeFault } from "@tfm/labels/internal";

/** The class that a region belongs to. */
export const valueOf = (region: Region): Value => region.value ?? NO_LABEL;

/** Why a region with `ignore` is in no mask. Follows its value in a sentence. */
export const UNKNOWN_SPAN = "is an unknown span, neither a class nor background";

/** The regions that are of a class. The value of an unknown span is at most a guess. */
export const withoutUnknown = <Each extends Pick<Region, "ignore">>(
  regions: readonly Each[],
): Each[] => regions.filter(({ ignore }) => !ignore);

/** How a message points to a region: by its line if it came from a file, or else by its index. */
export function nameRegion(region: Region, index: number): string {
  const where = region.line === undefined ? `region ${index}` : `the region on line ${region.line}`;
  return `${where} (${quote(valueOf(region))})`;
}

export function regionError(
  code: string,
  region: Partial<Region>,
  index: number,
  fault: string,
): TfmError {
  const subject = region.line === undefined ? `Region ${index}` : "This region";
  return new TfmError(code, `${subject} ${fault}`, { line: region.line });
}

function checkedInterval(
  region: Partial<Region>,
  index: number,
  axis: "time" | "frequency",
): Interval {
  const limits: unknown = region[axis];
  const isLimit = (limit: unknown, end: number) =>
    Number.isFinite(limit) || (end === 1 && limit === Infinity);
  if (!Array.isArray(limits) || limits.length !== 2 || !limits.every(isLimit)) {
    const fault = `has ${axis} limits ${quote(limits)}. They must be two numbers, [from, to].`;
    throw regionError("invalid-limits", region, index, fault);
  }
  const [from, to] = limits as [number, number];
  if (from > to) {
    const fault = `has reversed ${axis} limits, ${from} to ${to}. Put the lower one first.`;
    throw regionError("reversed-limits", region, index, fault);
  }
  return Object.freeze([from, to] as const);
}

const unchanged = (value: number) => value;

function checkedRegion(given: Region, index: number): Region {
  const region = Object(given) as Partial<Region>;
  const time = checkedInterval(region, index, "time");
  const frequency =
    region.frequency == null ? undefined : checkedInterval(region, index, "frequency");
  const value: unknown = region.value;
  if (
    value !== null &&
    (!["boolean", "number", "string"].includes(typeof value) || Number.isNaN(value))
  ) {
    const fault = `has the value ${quote(value)}. Give true or false, a number, a string, or null for no label.`;
    throw regionError("invalid-value", region, index, fault);
  }
  const fault = region.shape == null ? undefined : shapeFault(region.shape);
  if (fault) throw regionError("invalid-shape", region, index, fault);
  const copy = movedShape(region, unchanged, unchanged);
  return Object.freeze(
    withFields(given, frequency ? { time, frequency, ...copy } : { time, ...copy }),
  );
}

/** Frozen copies of the regions, whose limits are in order and whose values are of one type. */
export function checkedRegions(given: readonly Region[]): readonly Region[] {
  if (!Array.isArray(given)) {
    const message = `The regions are ${quote(given)}. Pass a list of { time, frequency, value }.`;
    throw new TfmError("invalid-option", message);
  }
  const regions = Array.from(given, checkedRegion);
  const usual = regions.findIndex(({ ignore }) => !ignore);
  const typeAt = (index: number) => typeof valueOf(regions[index]!);
  const odd = regions.findIndex(({ ignore }, index) => !ignore && typeAt(index) !== typeAt(usual));
  if (odd >= 0) {
    const [first, other] = [nameRegion(regions[usual]!, usual), nameRegion(regions[odd]!, odd)];
    const message = `Values must be all logical, all numbers or all strings, but ${first} is a ${typeAt(usual)} and ${other} is a ${typeAt(odd)}. Convert them to one type.`;
    throw new TfmError("mixed-value-types", message);
  }
  return Object.freeze(regions);
}
