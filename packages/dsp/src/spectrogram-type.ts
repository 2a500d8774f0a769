import type { OptionSchema, Plugin, Problem } from "@tfm/core";
import type { FloatArray, Interval, SignalInfo } from "./signal.js";

/** The samples for a run of columns, with zeros where the signal has none. */
export interface Block {
  /** Column i's segment starts at index `margin + i * hop`. Do not change them. */
  readonly real: FloatArray;
  readonly imag?: FloatArray;
  /** The position of `real[0]` in the signal. Negative inside the first margin. */
  readonly start: number;
  /** Samples from one segment to the next. */
  readonly hop: number;
  readonly columns: number;
  /** The position of column 0 in the whole map. */
  readonly firstColumn: number;
  /** Columns in the whole map. */
  readonly totalColumns: number;
}

/** A spectrogram type's answer for one signal. Making it should be cheap: it also serves grids. */
export interface Analysis {
  /** Samples behind one column. With the `overlap` option it fixes the time axis. */
  readonly segmentLength: number;
  /** Samples needed before and after each segment. Default 0. */
  readonly margin?: number;
  /** Points of the transform, if the type has one. */
  readonly nfft?: number;
  /** Ascending, one more than there are rows. In Hz or rad/sample, before any centre frequency. */
  readonly frequencyEdges: Float64Array;
  /** `warped` if rows differ in bandwidth. Default `linear`. */
  readonly frequencyScale?: "linear" | "warped";
  /** In Hz or rad/sample. */
  readonly frequencyResolution: number;
  /**
   * Set if `power` gives levels that are not power, such as a phase or a coherence. They are never
   * turned into dB, and pictures colour them over this range unless a `dbRange` is given.
   */
  readonly levelRange?: Interval;
  readonly problems?: readonly Problem[];
  /**
   * Linear power, row-major [rows, block.columns], lowest frequency first. A column's values may
   * not depend on which block it is in. The caller may overwrite the result, and does not keep it.
   */
  power(block: Block): FloatArray;
  /** An optional short cut: `power` in dB, not below `floor`. It must refuse NaN samples itself. */
  decibels?(block: Block, floor: number): FloatArray;
}

/** A way from samples to columns of power. Overlap, dB, ranges and resizing are done around it. */
export interface SpectrogramType<Options extends object = object> extends Plugin {
  /** The type's own options, beside those that all types have. */
  readonly options: OptionSchema<Options>;
  /** True if it cannot take complex (IQ) signals, which are then refused for it. */
  readonly realOnly?: boolean;
  /** `options` have been checked against the schema, and have their defaults. */
  analyze(options: Options, signal: SignalInfo): Analysis;
}
