// A project: recordings paired with their labels, under one set of settings. Every command and the
// viewer start from one, so that they cannot disagree about a label.
import type { Problem } from "@tfm/core";
import type { Interval, Normalize } from "@tfm/dsp";
import type { Recording } from "@tfm/io";
import type { LabelColumns, LabelFile, Region } from "@tfm/labels";
import type { MaskRegistry, PixelType } from "@tfm/mask";
import type { Loss } from "./fitting/fates.js";
import type { TilingOptions } from "./tiles/choose-tiling.js";

/** All that decides where a region goes. Each means what the flag of that name does. */
export interface ProjectSettings extends TilingOptions {
  readonly labelColumn?: string;
  readonly columns?: LabelColumns;
  readonly classes?: readonly string[];
  readonly ignore?: readonly string[];
  readonly ignoreValue?: number;
  readonly rename?: Readonly<Record<string, string>>;
  readonly channel?: number | "mix";
  /** For a recording whose labels name no channel. By default the first. */
  readonly usualChannels?: readonly number[];
  readonly includeUnlabeled?: boolean;
  readonly priority?: "smallest" | "ascending" | "descending" | readonly string[];
  readonly partialBins?: boolean;
  readonly tighten?: boolean | number;
  readonly normalize?: Normalize;
  readonly pixelType?: PixelType;
  readonly maskFormat?: string;
  /** The dataset format, which decides whether a tile has a mask or boxes. */
  readonly format?: string;
  readonly minVisible?: number;
  readonly minOverlap?: number;
  readonly registry?: TilingOptions["registry"] & MaskRegistry;
}

/** With an automatic band worked out, in baseband. */
export type ResolvedSettings = Omit<ProjectSettings, "band"> & { readonly band?: Interval };

/** A recording without its samples, which an open CSV or MAT file would keep in memory. */
export type RecordingFacts = Pick<
  Recording,
  "name" | "length" | "channels" | "complex" | "sampleRate" | "centerFrequency" | "captures"
>;

/** A recording, and its part of each label file that is about it. */
export interface ProjectRecording extends RecordingFacts {
  /** In the recording's units and absolute Hz, with no open ends, and with classes renamed. */
  readonly labels: readonly LabelFile[];
  /** Why one of those regions is on no grid at all, or on none of `channel`, if that is so. */
  readonly lossOf: (region: Region, channel?: number) => Loss | undefined;
}

export interface Project {
  readonly settings: ResolvedSettings;
  readonly recordings: readonly ProjectRecording[];
  /** Labels whose recording is missing or cannot be read, a list for each recording. */
  readonly stranded: readonly (readonly LabelFile[])[];
  /** Of each label file that could not be read at all, the error. */
  readonly damaged?: readonly Problem[];
  /** In the order of their ids. */
  readonly classes: readonly string[];
  /** Names that are nearly alike, and names in the settings that no region has. */
  readonly classProblems: readonly Problem[];
}
