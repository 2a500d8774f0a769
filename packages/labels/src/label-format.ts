import type { Plugin } from "@tfm/core";
import type { LabelColumns, LabelContext } from "./label-context.js";
import type { EditContext, EditPlan, RegionChange } from "./label-edit.js";
import type { LabelContent } from "./label-file.js";
import type { LabelWriter } from "./label-writer.js";

/** A kind of label file. Formats get decoded text, without a byte-order mark. */
export interface LabelFormat extends Plugin {
  /**
   * Whether a file is of this format. `head` is its start, up to 64 KiB, and may end mid-row.
   * `columns` are those that the caller named.
   */
  sniff(head: string, name: string | undefined, columns?: LabelColumns): boolean;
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

/** A kind of label file that is not text. It is only read. */
export interface BinaryLabelFormat extends Plugin {
  /** Whether a file is of this format. `head` is its start, up to 64 KiB. Do not change it. */
  sniffBytes(head: Uint8Array, name: string | undefined): boolean;
  /**
   * Throws a TfmError if the file as a whole cannot be read. `bytes` fill their own buffer. A
   * record's number, from 1, stands in for a line.
   */
  readBytes(bytes: Uint8Array, context: LabelContext): LabelContent;
}
