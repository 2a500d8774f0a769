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

export function refuse(message: string): never {
  throw new TfmError("cannot-edit", message);
}
