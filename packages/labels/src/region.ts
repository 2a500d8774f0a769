import type { Limits } from "@tfm/dsp";

/** What a region is labelled as. */
export type Value = boolean | number | string;

/** The name of the class of regions whose value is null. */
export const NO_LABEL = "(no label)";

/** A place on a spectrogram, in a region's units. */
export type Point = readonly [seconds: number, hertz: number];

/**
 * An outline around a sound, or a line through it. Edges are straight in seconds and Hz. A polygon
 * closes by itself, and a contour reaches half its `width` in Hz to each side.
 */
export type RegionShape =
  | { readonly polygon: readonly Point[] }
  | { readonly contour: readonly Point[]; readonly width?: number };

/**
 * A labelled rectangle: in seconds and Hz, or in samples and rad/sample where there is no sample
 * rate. Without `frequency` it spans the whole band, and an upper limit of Infinity means "to
 * the end".
 */
export interface Region<V extends Value = Value> extends Limits {
  /** Null for a row without a value. */
  readonly value: V | null;
  /** The recording as the label file names it, if it does. */
  readonly recording?: string | null;
  /** From 0. Absent where the label file does not say. */
  readonly channel?: number;
  /** True if it tags a whole clip and is no box. Masks leave it out, and report it. */
  readonly wholeClip?: boolean;
  /** A detector's confidence, as the file gives it. */
  readonly score?: number;
  /** Set if the span is unknown: neither a class nor background. `value` is then at most a guess. */
  readonly ignore?: true;
  /** Masks draw this in place of the rectangle. `time` and `frequency` are its bounds. */
  readonly shape?: RegionShape;
  /** Where the region starts in its label file, from 1. */
  readonly line?: number;
  /** The row's other columns, by their names in the file. */
  readonly extra?: Readonly<Record<string, unknown>>;
}
