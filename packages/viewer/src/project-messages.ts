// What the page is told beyond its own label file: the project, and a model's predictions.
import type { Interval } from "@tfm/dsp";

/** A recording with one of its label files. */
export interface Entry {
  /** Below the project's folder. */
  readonly name: string;
  /** If `regions` is undefined, the file does not exist yet. */
  readonly path: string;
  /** Which recording, in a label file of several. */
  readonly recording: string | undefined;
  readonly regions: number | undefined;
  /** Its errors and warnings. */
  readonly problems: readonly string[];
}

/** The project as it is saved. */
export interface Overview {
  readonly entries: readonly Entry[];
  /** With their counts. */
  readonly classes: readonly (readonly [name: string, regions: number])[];
}

/** Some of a class's regions, from all of the project. */
export interface Gallery {
  readonly value: string;
  readonly first: number;
  readonly total: number;
  readonly items: readonly {
    readonly entry: Pick<Entry, "name" | "path" | "recording">;
    readonly channel: number | undefined;
    readonly time: Interval;
    /** A PNG file as a data address. Undefined if the recording cannot be read there. */
    readonly picture: string | undefined;
  }[];
}

export interface Prediction {
  /** The same in any run that predicts the same. */
  readonly key: string;
  readonly value: string;
  readonly score: number;
  readonly time: Interval;
  /** On the picture's axis. Undefined for the whole band. */
  readonly band: Interval | undefined;
  /** `open` is a false alarm, unless it is accepted. `excused` lies in an unknown span. */
  readonly state: "hit" | "open" | "accepted" | "rejected" | "excused";
  /** The true region in its place, of its class if it is a hit. */
  readonly truth: number | undefined;
}

export interface Predictions {
  /** The files that they are from. None if the model has no file for this recording. */
  readonly files: readonly string[];
  /** The surest first. */
  readonly list: readonly Prediction[];
}
