import type { Problem } from "@tfm/core";
import type { Region, Value } from "@tfm/labels";
import { valueOf } from "./regions.js";

/** A region that did not reach the mask whole. */
export interface ReportEntry {
  /** Its position in the mask's list of regions. */
  readonly region: number;
  readonly value: Value;
  /** Its line in the label file, if it came from one. */
  readonly line?: number;
  /** The cause, in a few words. */
  readonly reason: string;
}

/** What became of every region: `total` is `drawn` plus the filtered, outside, too small and hidden. */
export interface MaskReport {
  readonly total: number;
  readonly drawn: number;
  /** Left out by category or size, as an unknown span, or as being of another channel or recording. */
  readonly filtered: readonly ReportEntry[];
  /** Off the grid, or starting after the signal's end. */
  readonly outside: readonly ReportEntry[];
  /** On the grid, but without a pixel. */
  readonly tooSmall: readonly ReportEntry[];
  /** Every one of its pixels went to another value. */
  readonly hidden: readonly ReportEntry[];
  /** Drawn, but reaching past the grid. */
  readonly clipped: readonly ReportEntry[];
  /** With `tighten`: drawn, but with all their pixels, as nothing stood out in them. */
  readonly untightened?: readonly ReportEntry[];
  /** Present if the regions may not mean what they were taken to, as with a misnamed field. */
  readonly problems?: readonly Problem[];
}

export const withProblems = (report: MaskReport, problems: readonly Problem[]): MaskReport =>
  problems.length > 0 ? { ...report, problems } : report;

/** Why a region is in the report. A region has one fate at most. */
export interface Fate {
  readonly kind: Exclude<keyof MaskReport, "total" | "drawn" | "untightened" | "problems">;
  readonly reason: string;
}

export function entryOf(region: Region, index: number, reason: string): ReportEntry {
  const place = region.line === undefined ? {} : { line: region.line };
  return { region: index, value: valueOf(region), ...place, reason };
}

export function reportOf(
  regions: readonly Region[],
  fates: readonly (Fate | undefined)[],
): MaskReport {
  const lists: Record<Fate["kind"], ReportEntry[]> = {
    filtered: [],
    outside: [],
    tooSmall: [],
    hidden: [],
    clipped: [],
  };
  let drawn = 0;
  regions.forEach((region, index) => {
    const fate = fates[index];
    if (!fate || fate.kind === "clipped") drawn++;
    if (!fate) return;
    lists[fate.kind].push(entryOf(region, index, fate.reason));
  });
  return { total: regions.length, drawn, ...lists };
}
