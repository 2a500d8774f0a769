import type { Plugin, Problem } from "@tfm/core";
import type { EditContext, EditPlan, RegionChange } from "./label-edit.js";
import type { Region } from "./region.js";
import type { LabelWriter } from "./label-writer.js";

/** What a label file knows about opening one of its recordings. */
export interface RecordingHints {
  /** Another name by which it can be chosen. */
  readonly alias?: string;
  /** In Hz. */
  readonly sampleRate?: number;
  /** In Hz. */
  readonly centerFrequency?: number;
  /** The variable that holds the signal, in a file that has several. */
  readonly variable?: string;
  readonly sampleRateVariable?: string;
}

/** What a format finds in a file. */
export interface LabelContent {
  /** In the file's order. Reversed and empty ones are kept as written. */
  readonly regions: readonly Region[];
  /** Seconds, unless the file counts samples and no sample rate is known. */
  readonly timeUnit?: "s" | "samples";
  /** In Hz: the rate at which the file's sample counts were turned into seconds. */
  readonly sampleRate?: number;
  /** The one recording that the whole file is about, as fully as the file names it. */
  readonly recording?: string;
  /** Hz, unless the file has no sample rate and says so. */
  readonly frequencyUnit?: "Hz" | "rad/sample";
  /** Every recording that the file lists, with or without regions, by its name in the regions. */
  readonly recordings?: ReadonlyMap<string, RecordingHints>;
  /** The column or key that the values came from. */
  readonly labelColumn?: string;
}

/** Which column of a table holds what: its name, or its position from 1. */
export type LabelColumns = {
  readonly [Role in "start" | "end" | "low" | "high" | "value" | "recording" | "channel"]?:
    string | number;
};

/** What a format is given beside the text: the caller's choices, and where to report trouble. */
export interface LabelContext {
  /** The column or key to take values from, if the caller chose one. */
  readonly labelColumn?: string;
  /** In Hz, for files that count samples. */
  readonly sampleRate?: number;
  /** The columns that the caller named. */
  readonly columns?: LabelColumns;
  /** The unit of frequencies whose header states none, if the caller gave it. */
  readonly frequencyUnit?: "Hz" | "kHz";
  /** Records a note or warning. The file's name is added. */
  report(problem: Problem): void;
  /**
   * Runs `read` for the row that starts on `line` (from 1). A TfmError from it gets its place, and
   * either ends the reading or is collected, as the caller chose.
   */
  readRow(line: number, read: () => void): void;
}

/** A kind of label file. Formats get decoded text, without a byte-order mark. */
export interface LabelFormat extends Plugin {
  /** Whether a file is of this format. `head` is its start, up to 64 KiB, and may end mid-row. */
  sniff(head: string, name: string | undefined): boolean;
  /** Throws a TfmError if the file as a whole cannot be read. */
  read(text: string, context: LabelContext): LabelContent;
  /** Absent for a format that is only read. */
  readonly writer?: LabelWriter;
  /**
   * The least ranges of `text` that make a change. Throws a TfmError "cannot-edit" for what the
   * format cannot hold. `editLabels` checks the result by reading it.
   */
  readonly edit?: (text: string, change: RegionChange, context: EditContext) => EditPlan;
}
