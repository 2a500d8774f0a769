import type { SignalSource } from "@tfm/dsp";

/** A member whose signals stay in a file until they are read. */
export interface SignalFile {
  /** Absolute. */
  readonly path: string;
  /** JSON that says how the file is opened, such as its rate or variable. A saved set keeps it. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** True if opening takes code of the user's, such as a `readFcn`, which a saved set cannot keep. */
  readonly isCustom?: boolean;
  /** The member's signals are the channels of these sources, in order. */
  open(): Promise<readonly SignalSource[]>;
}

/** What a labeled set needs of a datastore. */
export interface SignalFileList {
  /** One for each member, in order. */
  readonly signalFiles: readonly SignalFile[];
}
