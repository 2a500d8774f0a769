import type { Interval } from "@tfm/dsp";
import type { RatedSignal } from "../tiles/choose-tiling.js";

/** A region as a tile needs it: in seconds from the recording's start, and in baseband. */
export interface PlannedRegion {
  /** Its position in the plan's `regions`. */
  readonly id: number;
  readonly time: Interval;
  readonly frequency: Interval | null;
  readonly value: string;
}

/** One channel between two retunes. */
export interface Track {
  /** Its position in the list of recordings. */
  readonly recording: number;
  readonly channel: number;
  /** The capture's samples. */
  readonly samples: Interval;
  readonly centerFrequency?: number;
  readonly signal: RatedSignal;
  /** What its tiles' ids start with. */
  readonly stem: string;
  readonly regions: readonly PlannedRegion[];
}
