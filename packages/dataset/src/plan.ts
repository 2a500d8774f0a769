// The plan of an export: plain data that follows from the inputs and the seed alone.
import type { Interval } from "@tfm/dsp";
import type { Fate, TrackRegion } from "@tfm/project/internal";
import type { DatasetDescription, TileSettings } from "./description.js";

/** Some tiles of one channel, between two retunes of one recording. */
export interface Run {
  /** Its position in the plan's `recordings`. */
  readonly recording: number;
  readonly channel: number;
  /** The capture's samples. */
  readonly samples: Interval;
  readonly centerFrequency?: number;
  readonly tiles: readonly {
    readonly id: string;
    readonly imageId: number;
    readonly start: number;
    readonly centeredOn?: string;
  }[];
  /** Those that touch these tiles. */
  readonly regions: readonly TrackRegion[];
  /** The unknown spans that touch them, if there are any and masks mark them. */
  readonly unknown?: readonly TrackRegion[];
}

/** What one thread does at a time, and what a resumed export does again or not at all. */
export interface Unit {
  readonly split: string;
  /** Counts the split's units from 0. */
  readonly number: number;
  readonly runs: readonly Run[];
}

/** A row of a label file, with its fate if that is known before any tile is drawn. */
export interface RegionOrigin {
  readonly file: string;
  readonly line?: number;
  readonly value: string;
  readonly lost?: { readonly fate: Fate; readonly reason: string };
  /** Set if some of the tiles that it touches are left out for their unknown spans. */
  readonly isPartlyLeftOut?: true;
}

export interface Plan extends Pick<
  DatasetDescription,
  "split" | "groupBy" | "seed" | "keepEmpty" | "rename" | "recordings" | "channel" | "unknownTiles"
> {
  readonly settings: TileSettings;
  readonly regions: readonly RegionOrigin[];
  readonly units: readonly Unit[];
}

/** Those that tiles are cut from, ascending. */
export const channelsOf = (units: readonly Unit[]): number[] =>
  [...new Set(units.flatMap(({ runs }) => runs.map(({ channel }) => channel)))].sort(
    (a, b) => a - b,
  );
