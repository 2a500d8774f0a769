import { TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { LabelContext } from "./label-context.js";
import type { LabelFile } from "./label-file.js";
import type { Region } from "./region.js";

/** One edit, in the units that `parseLabels` gives. `index` is a position in its `regions`. */
export type LabelEdit =
  | { readonly kind: "add"; readonly region: Region }
  | {
      readonly kind: "change";
      readonly index: number;
      readonly time?: Interval;
      readonly frequency?: Interval;
      readonly value?: string | null;
    }
  | { readonly kind: "remove"; readonly index: number };

/** Puts `text` in place of what lies from `start` up to `end`, in UTF-16 code units. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** An edit as a format gets it: one of the file's regions, and what it is to become. */
export type RegionChange =
  | { readonly before?: undefined; readonly after: Region }
  | { readonly before: Region; readonly after?: Region };

/** What a format is given to edit by: the caller's choices, and the text as it was read. */
export interface EditContext extends Omit<LabelContext, "report" | "readRow"> {
  readonly labels: LabelFile;
}

/** How a format would make a change. */
export interface EditPlan {
  /** They do not overlap. */
  readonly edits: readonly TextEdit[];
  /** What times were rounded to, in the regions' unit. A microsecond by default. */
  readonly timeStep?: number;
  /** Whether a changed region may come to stand elsewhere among the others. */
  readonly mayReorder?: boolean;
}

export const TIME_DECIMALS = 6;
export const FREQUENCY_DECIMALS = 2;

export function refuse(message: string): never {
  throw new TfmError("cannot-edit", message);
}

export const rounded = (value: number, decimals: number): number =>
  Number(value.toFixed(decimals)) + 0;

/** Which edges, 0 for the lower and 1 for the upper, differ from what they were. */
export function movedEdges(before: Interval | null | undefined, after: Interval): (0 | 1)[] {
  return ([0, 1] as const).filter((edge) => before?.[edge] !== after[edge]);
}

/** The recording that a new region is for: its own, or the only one that the file names. */
export function recordingFor(region: Region, names: Iterable<Region["recording"]>) {
  if (region.recording) return region.recording;
  const [only, ...others] = [...new Set(names)].filter(Boolean);
  if (others.length > 0) refuse("This file covers several recordings. Say which the region is in.");
  return only ?? undefined;
}
