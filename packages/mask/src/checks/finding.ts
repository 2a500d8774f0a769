import { type Problem, quote } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region } from "@tfm/labels";
import { valueOf } from "../regions.js";

/** A problem with one region. `fault` follows its quoted value. */
export function finding(
  severity: Problem["severity"],
  code: string,
  region: Region,
  fault: string,
): Problem {
  return { severity, code, message: `${quote(valueOf(region))} ${fault}`, line: region.line };
}

export const shown = (value: number): number =>
  Number(value.toPrecision(Math.abs(value) > 1e6 ? 10 : 6));

export const spanText = ([from, to]: Interval, unit: string): string =>
  `${shown(from)} to ${shown(to)} ${unit}`;

/** How a message points to another region of the same file. */
export const placeOf = (region: Region): string =>
  region.line === undefined ? `at ${shown(region.time[0])}` : `on line ${region.line}`;

/** What regions must lie within, in their own units. */
export interface Bounds {
  readonly time: Interval;
  readonly band: Interval;
  readonly timeUnit: string;
  readonly frequencyUnit: string;
  /** One sample's duration. */
  readonly step: number;
}
