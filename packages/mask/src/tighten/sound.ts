import type { Interval, TFMap } from "@tfm/dsp";
import type { RegionShape } from "@tfm/labels";

/** In dB below a sound's peak. */
export const DEFAULT_DROP = 25;

/** What to look for a sound in: a region, or its piece between two retunes. */
export interface Search {
  readonly time: Interval;
  readonly frequency: Interval;
  readonly shape?: RegionShape;
}

/** The sound in a region, or in one stretch of a long one, on the spectrogram's own cells. */
export interface Sound {
  /** The times that it speaks for. The outer ones of a region have no limit. */
  readonly span: Interval;
  readonly timeEdges: Float64Array;
  readonly frequencyEdges: Float64Array;
  /** Row by row from the lowest frequency: 0, `DOUBTFUL` or `SURE`. Undefined where the box stays. */
  readonly cells: Uint8Array | undefined;
  /** From its first sure cell to its last, if it is all of its region's sound. */
  readonly heard?: Interval;
  /** The loudest cell's frequency, and its dB over the floor. Undefined if nothing stands out. */
  readonly peak: { readonly frequency: number; readonly level: number } | undefined;
}

/** By `keyOf` a search: its stretches that lie on some grid. */
export type Sounds = ReadonlyMap<string, readonly Sound[]>;

/** A map that a tightened mask can be drawn on. */
export interface MapWithSounds extends TFMap {
  readonly sounds?: Sounds;
}

export const withSoundsOf = (map: TFMap, sounds: Sounds): MapWithSounds => ({ ...map, sounds });

export const keyOf = ({ time, frequency, shape }: Search, drop: number): string =>
  `${drop} ${time[0]} ${time[1]} ${frequency[0]} ${frequency[1]} ${shape ? JSON.stringify(shape) : ""}`;

/** Undefined if regions are not tightened. */
export const dropOf = (tighten: boolean | number | undefined): number | undefined =>
  tighten === true ? DEFAULT_DROP : tighten === false ? undefined : tighten;
