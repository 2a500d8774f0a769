// What an export stores about itself: dataset.json, and a line of manifest.jsonl for each tile.
import type { Interval, Normalize, Orientation, SpectrogramOptions } from "@tfm/dsp";
import type { PixelType } from "@tfm/mask";
import type { Tiling } from "@tfm/project";

export const DATASET_VERSION = 1;

/** All that decides what a tile looks like, and so what `like` repeats. */
export interface TileSettings {
  readonly format: string;
  /** Pixel k > 0 and COCO category k mean `classes[k - 1]`. YOLO class k means `classes[k]`. */
  readonly classes: readonly string[];
  readonly spectrogram: SpectrogramOptions;
  readonly tiling: Tiling;
  /** Of maps and masks: images have the highest frequency first, and arrays the lowest. */
  readonly orientation: Orientation;
  /** The levels at the ends of the colour map. Arrays are not cut to it. */
  readonly dbRange: Interval;
  readonly colormap: string;
  /** Any other than `pixel` gives each tile a `mask` file in that format. Its options follow a colon. */
  readonly maskFormat: string;
  readonly pixelType: PixelType;
  readonly priority: "smallest" | "ascending" | "descending" | readonly string[];
  readonly partialBins: boolean;
  /** Present if regions were tightened to their sounds: how many dB below their peaks those reach. */
  readonly tighten?: number;
  /** Present if the maps are normalised. With PCEN they, and `dbRange`, are not in dB. */
  readonly normalize?: Normalize;
  /** Present if the labels were read with these options. */
  readonly contour?: string;
  readonly contourWidth?: number;
  readonly shapes?: false;
  /** The least share of a box that a tile must show to list it. */
  readonly minVisible: number;
  /** The least of a region, in seconds, that a tile must show to list it, if any was set. */
  readonly minOverlap?: number;
  /** Set if there is a tile around each region. */
  readonly perRegion?: true;
  /** The classes that were taken as unknown spans, if any. */
  readonly ignore?: readonly string[];
  /** What unknown pixels and padding hold in the masks, if not 0. */
  readonly ignoreValue?: number;
  /** Set if tiles show the mean of the channels. Their `channel` is then 0. */
  readonly mix?: true;
  /** Set if stereo recordings were read as I and Q. */
  readonly iq?: true;
  /** The factor by which recordings were sped up. Times, rates and frequencies are the real ones. */
  readonly timeExpansion?: number;
}

/** What became of the regions. The others add up to `total`. */
export interface RegionCounts {
  readonly total: number;
  /** Whole, in at least one tile. */
  readonly written: number;
  /** Only in pieces: cut by the border of a tile, the band or the recording. */
  readonly cropped: number;
  /** Left out by the settings, as a repeat of another, or for being or sharing tiles with an unknown span. */
  readonly filtered: number;
  readonly tooSmall: number;
  readonly hidden: number;
  /** In no tile's time and band. */
  readonly outside: number;
  /** Faulty or unreadable, or of a recording that is missing or cannot be read. */
  readonly failed: number;
}

/** A recording of an export, with the split and the group that it fell in. */
export interface DatasetRecording {
  /** Its path below the folder that holds all the recordings, with forward slashes. */
  readonly name: string;
  /** In Hz. */
  readonly sampleRate: number;
  /** In seconds. */
  readonly duration: number;
  /** If it is divided by time: the split that has the most of it. */
  readonly split: string;
  readonly group: string;
  /** With `groupBy: "time:SECONDS"`: its parts in order, each with its split. */
  readonly blocks?: readonly { readonly time: Interval; readonly split: string }[];
  /**
   * The label files that it was paired with, by their paths below the folder that holds all the
   * label files. Absent in the exports of earlier versions.
   */
  readonly labelFiles?: readonly string[];
}

/** The content of dataset.json. */
export interface DatasetDescription extends TileSettings {
  /** Present if the maps are arrays of linear power: `dbRange` in their unit. */
  readonly powerRange?: Interval;
  readonly formatVersion: number;
  /** The same inputs and settings always give the same hash. */
  readonly planHash: string;
  /** Each split's share of the tiles that was aimed at, from 0 to 1. */
  readonly split: Readonly<Record<string, number>>;
  readonly groupBy: string;
  readonly seed: number;
  /** The share of tiles without labels that was kept. */
  readonly keepEmpty: number;
  readonly rename: Readonly<Record<string, string>>;
  /** The tiles that were left out for having more than a window's length of unknown span, if any. */
  readonly unknownTiles?: number;
  /** The one channel that was asked for, if one was. */
  readonly channel?: number;
  /** The channels that tiles were cut from, unless that is just 0. */
  readonly channels?: readonly number[];
  readonly recordings: readonly DatasetRecording[];
  /** For each split: its tiles, those without labels, and its regions of each class in turn. */
  readonly splits: Readonly<
    Record<
      string,
      { readonly tiles: number; readonly empty: number; readonly regions: readonly number[] }
    >
  >;
  readonly regions: RegionCounts;
  /** With `tighten`: the regions that kept all their pixels, as nothing stood out in them. */
  readonly untightened?: number;
}

/** A line of manifest.jsonl. */
export interface ManifestEntry {
  /** Unique, and the stem of the tile's files. It has no dot. */
  readonly id: string;
  /** From 1. COCO's `image_id`. */
  readonly imageId: number;
  /** A name among the dataset's `recordings`. */
  readonly recording: string;
  readonly channel: number;
  readonly split: string;
  /** The outer edges of its pixels, in seconds from the recording's start. */
  readonly time: Interval;
  /** The outer edges of its pixels, in Hz. For radio they are in baseband. */
  readonly frequency: Interval;
  /** For radio: what to add to `frequency`, in Hz. */
  readonly centerFrequency?: number;
  /** With `perRegion`: the class of the region in its middle. Absent for a tile without labels. */
  readonly centeredOn?: string;
  /** The classes that it shows. */
  readonly classes: readonly string[];
  /** Paths below the export: `image` or `map`, and `mask` or `labels`. */
  readonly files: Readonly<Record<string, string>>;
}
