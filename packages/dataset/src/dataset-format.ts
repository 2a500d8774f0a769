import type { Plugin, Registry } from "@tfm/core";
import type { Signal, TFMap } from "@tfm/dsp";
import type { BinaryMask, PerPixelMask } from "@tfm/mask";
import type { TileBox } from "@tfm/project";
import type { ManifestEntry, TileSettings } from "./description.js";

export type Content = DatasetFile["content"];

/** What is known of a tile once it is written. */
export interface TileRecord extends ManifestEntry {
  readonly boxes: readonly TileBox[];
}

/** A tile, for a format to write. Its map's memory is used again for the next one. */
export interface Tile extends Omit<TileRecord, "files" | "classes"> {
  /** Lowest frequency first. */
  readonly map: TFMap;
  /**
   * For a format with `needsSamples`: the tile's channel over its `time`, at the recording's own
   * rate, with zeros after the recording's end or a retune.
   */
  readonly samples?: Signal;
  /** The map as a PNG file in the set's colours, highest frequency first. */
  png(): Uint8Array;
  /** Of the set's pixel type, lowest frequency first. Regions then count as their pixels do. */
  mask(): PerPixelMask | BinaryMask;
}

/** A file of an export, by its path there, with forward slashes. */
export interface DatasetFile {
  readonly path: string;
  /** Text (written as UTF-8), bytes, or bytes in parts. */
  readonly content: string | Uint8Array | readonly Uint8Array[];
}

/** A way to lay out a training set. */
export interface DatasetFormat extends Plugin {
  /** `image`: PNG files, highest frequency first. `array`: dB values, lowest first. */
  readonly maps: "image" | "array";
  /** True if it can hold binary pages. */
  readonly takesBinary?: boolean;
  /** True if it reads a tile's `samples`. */
  readonly needsSamples?: boolean;
  /** True if it reads the `outlines` of a tile's boxes. */
  readonly needsOutlines?: boolean;
  /** A tile's files by their role in the manifest: `image`, `map` or `samples`, and `mask` or `labels`. */
  tileFiles(tile: Tile, settings: TileSettings): Readonly<Record<string, DatasetFile | string>>;
  /** For formats that pack many tiles into one file. */
  readonly archive?: {
    /** `number` counts a split's archives from 0. */
    pathOf(split: string, number: number): string;
    /** The bytes that add a file. */
    entry(file: DatasetFile): readonly Uint8Array[];
    readonly end: Uint8Array;
  };
  /** The files that span the set, such as those that `tileFiles` named by their path alone. */
  finish?(tiles: readonly TileRecord[], settings: TileSettings): readonly DatasetFile[];
}

/** Further dataset formats, found by name. */
export type DatasetRegistry = Registry<"datasetFormats", DatasetFormat>;
