import type { Interval, Signal } from "@tfm/dsp";
import type { Value } from "@tfm/labels";
import type { MaskReport } from "../report.js";

interface Result {
  /** The classes. Class index k means `values[k - 1]`. */
  readonly values: readonly Value[];
  /** What became of each of the mask's regions. */
  readonly report: MaskReport;
}

/** A region after all adjustments. It can be given wherever a `Region` can. */
export interface SignalRegion {
  /** In seconds if there is a sample rate, and else in samples. */
  readonly time: Interval;
  /** Indices into the signal, wherever in time it starts. */
  readonly samples: Interval;
  readonly value: Value;
  /** From 1. */
  readonly classIndex: number;
  /** The positions, in the mask's list, of the regions that were merged into it. */
  readonly sources: readonly number[];
}

/** Regions in order of start, then of class. */
export interface RoiMask extends Result {
  readonly regions: readonly SignalRegion[];
}

/** Page p, `data[p * length + sample]`, is 1 where `values[p]` is. Overlaps are kept. */
export interface BinMask extends Result {
  readonly data: Uint8Array;
  readonly shape: readonly [pages: number, length: number];
}

/** One class index a sample, and 0 where there is no label. */
export interface CatMask extends Result {
  /** Uint8Array up to 255 classes, and wider past that. */
  readonly data: Uint8Array | Uint16Array | Uint32Array;
}

/** A region with a copy of its samples. */
export interface ExtractedRegion extends SignalRegion {
  readonly signal: Signal;
}

/** All the regions of one value, with their samples end to end. */
export interface ConcatenatedRegions {
  readonly value: Value;
  readonly regions: readonly SignalRegion[];
  readonly signal: Signal;
}

/** Parts of a signal: one a region in order of start or, if concatenated, one for each of `values`. */
export interface SigRoi<Concatenate extends boolean = false> extends Result {
  readonly parts: readonly (Concatenate extends true ? ConcatenatedRegions : ExtractedRegion)[];
}
