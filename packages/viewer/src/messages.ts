// Everything that passes between the preview (a page), its host and the engine (a thread).
import type { OptionSchema, Problem } from "@tfm/core";
import type { Interval, Normalize, Shape, SpectrogramOptions } from "@tfm/dsp";
import type { LabelEdit, RegionShape, TextEdit } from "@tfm/labels";
import type { Gallery, Overview, Predictions } from "./project-messages.js";

/** What the controls set. Left out means automatic. */
export interface Settings {
  readonly spectrogram?: SpectrogramOptions;
  readonly normalize?: Normalize;
  readonly colormap?: string;
  readonly dbRange?: Interval;
  readonly partialBins?: boolean;
  readonly tighten?: boolean | number;
  /** For a raw recording. */
  readonly sampleRate?: number;
  readonly dataType?: string;
  /** The form in which the mask is saved and exported, with any options, as in `heat:sigma=3`. */
  readonly maskFormat?: string;
  readonly priority?: "smallest" | "ascending" | "descending" | readonly string[];
}

/** Settings, and which recording and channel they apply to. */
export interface Choices extends Settings {
  readonly recording?: string;
  readonly channel?: number | "mix";
  /** A path that the user picked. */
  readonly signal?: string;
  /** A model's label file, or a folder of them, to review. */
  readonly predictions?: string;
}

/** The recording's spectrogram, without its values. */
export interface Picture {
  /** Changes whenever tiles would. */
  readonly id: number;
  readonly name: string;
  readonly sampleRate: number | undefined;
  readonly complex: boolean;
  readonly channels: number;
  readonly channel: number | "mix";
  readonly duration: number;
  /** Column k spans `origin + k * step` to the next. */
  readonly origin: number;
  readonly step: number;
  readonly columns: number;
  readonly frequencyEdges: Float64Array;
  readonly isWarped: boolean;
  /** Set if its values are levels that are not power, and so not in dB. */
  readonly levelRange?: Interval;
  /** Pixels across a tile. At level z, each stands for 2^z columns. */
  readonly tileWidth: number;
}

/** What the mask made of a region that is not plainly drawn. */
export type Fate = "clipped" | "hidden" | "tooSmall" | "outside" | "filtered";

/** A rectangle of the picture. */
export interface Box {
  readonly time: Interval;
  readonly band: Interval;
}

/** Regions as columns of numbers, so that 100,000 of them cross quickly. */
export interface Labels {
  /** The version of the document that they were read from. */
  readonly version: number;
  /** After renames: the mask's classes in the order of their ids, and then those that it leaves out. */
  readonly classes: readonly {
    readonly name: string;
    readonly color: string;
    readonly isUnknown?: true;
  }[];
  /** How many of those the mask has. */
  readonly masked: number;
  /** The values as the file has them, which is what an edit must write. */
  readonly values: readonly string[];
  /** From, to, low and high of each region. */
  readonly limits: Float64Array;
  /** Regions that cross a retune, with a box for each tuning. */
  readonly pieces: readonly (readonly [region: number, boxes: readonly Box[]])[];
  /** From, to, low and high of each rectangle of the mask, from the loser of any overlap to the winner. */
  readonly patches: Float64Array;
  /** The region of each. */
  readonly patchRegions: Uint32Array;
  /** Into `classes`. */
  readonly classOf: Uint32Array;
  readonly lines: Uint32Array;
  /** 1 for a region without frequency limits. */
  readonly wholeBand: Uint8Array;
  /** NaN for a region without one. */
  readonly scores: Float64Array;
  readonly shapes: readonly (readonly [region: number, shape: RegionShape])[];
  /** The spans that nobody has reviewed, or whose rows cannot be read. */
  readonly gaps: readonly Interval[];
  /** For regions that are not plainly drawn. */
  readonly remarks: readonly (readonly [region: number, fate: Fate, reason: string])[];
}

export interface Scene {
  /** Of the label file. */
  readonly path: string;
  readonly predictions: Predictions | undefined;
  /** For classes, in turn. */
  readonly colors: readonly string[];
  readonly picture: Picture;
  readonly labels: Labels;
  readonly settings: Settings &
    Required<Omit<Settings, "normalize" | "tighten" | "sampleRate" | "dataType">>;
  /** The band that the mask covers. */
  readonly band: Interval;
  /** The export's tiles, if the mask is drawn on those. Times are in seconds. */
  readonly tiling:
    Readonly<Record<"origin" | "duration" | "stride", number> & { shape: Shape }> | undefined;
  /** What `tfm mask` must be told, beside the config, to draw the same. */
  readonly overrides: Choices & { readonly tile?: number };
  /** Red, green and blue of 256 levels. */
  readonly palette: Uint8Array;
  readonly types: readonly {
    readonly name: string;
    readonly description: string;
    readonly schema: OptionSchema;
  }[];
  readonly colormaps: readonly string[];
  readonly maskFormats: readonly string[];
  /** The chosen one, with what its options may be and what they are. */
  readonly maskFormat: {
    readonly name: string;
    readonly schema: OptionSchema;
    readonly options: Readonly<Record<string, unknown>>;
  };
  /** The files of the plugins that are loaded. */
  readonly plugins: readonly string[];
  /** Where the regions that are not shown start, such as those of another recording. */
  readonly otherLines: Uint32Array;
  readonly recordings: readonly string[];
  readonly recording: string | undefined;
  /** Why boxes cannot be edited, if they cannot. */
  readonly readOnly: string | undefined;
  readonly notice: string | undefined;
}

export interface TileKey {
  readonly level: number;
  readonly index: number;
}

export interface Tile extends TileKey {
  readonly picture: number;
  /** Hundredths of a dB, [rows, tileWidth], lowest frequency first. Each is the peak of its columns. */
  readonly levels: Int16Array;
  /** False while some pixels are only sampled. */
  readonly isFinal: boolean;
}

export interface SoundRequest {
  readonly time: Interval;
  /** Only this band, if given. */
  readonly band: Interval | undefined;
  readonly slowdown: number;
}

/** From the preview to the engine, by way of the host. Region indices are those of `Labels`. */
export type EngineRequest =
  | { readonly kind: "choose"; readonly choices: Choices }
  /** All that is still wanted, the most urgent first. Work on any other tile stops. */
  | {
      readonly kind: "tiles";
      readonly picture: number;
      readonly sharp: readonly TileKey[];
      readonly rough: readonly TileKey[];
    }
  /** One step to undo. With `addsColumn`, a table that has no column for classes gets one. */
  | {
      readonly kind: "edit";
      readonly version: number;
      readonly edits: readonly LabelEdit[];
      readonly addsColumn?: boolean;
    }
  /** Null takes a decision back. */
  | {
      readonly kind: "decide";
      readonly key: string;
      readonly decision: "accepted" | "rejected" | null;
    }
  | { readonly kind: "details"; readonly region: number }
  | { readonly kind: "tighten"; readonly time: Interval; readonly drop: number }
  | { readonly kind: "gallery"; readonly value: string; readonly first: number }
  | { readonly kind: "saveSettings" }
  | ({ readonly kind: "sound" } & SoundRequest);

export type FromPreview =
  | EngineRequest
  | { readonly kind: "ready"; readonly choices: Choices }
  | { readonly kind: "reveal"; readonly line: number }
  | { readonly kind: "view"; readonly time: Interval; readonly band: Interval }
  | { readonly kind: "pickRecording" | "pickPredictions" | "openText" }
  /** Another label file of the project, which need not exist yet. */
  | { readonly kind: "open"; readonly path: string }
  /** For a host that has no commands of its own for these. */
  | { readonly kind: "save" | "undo" | "redo" | "revert" | "saveAside" };

/** From the engine to the preview, by way of the host. */
export type EngineAnswer =
  | { readonly kind: "scene"; readonly scene: Scene }
  /** The last scene, if there is one, stays. */
  | {
      readonly kind: "trouble";
      readonly message: string;
      readonly needsRecording: boolean;
      readonly recordings: readonly string[];
    }
  | { readonly kind: "tile"; readonly tile: Tile }
  /** `samples` are to be played at `sampleRate`, and cover `time`. */
  | {
      readonly kind: "sound";
      readonly samples: Float32Array;
      readonly sampleRate: number;
      readonly time: Interval;
    }
  | { readonly kind: "overview"; readonly overview: Overview }
  | { readonly kind: "gallery"; readonly gallery: Gallery }
  | { readonly kind: "predictions"; readonly predictions: Predictions }
  /** A row's other columns. */
  | {
      readonly kind: "details";
      readonly region: number;
      readonly columns: readonly (readonly [string, string])[];
    }
  /** As in `Labels`, for this span of time. */
  | ({ readonly kind: "tightened"; readonly time: Interval } & Pick<
      Labels,
      "patches" | "patchRegions" | "version"
    >)
  | { readonly kind: "notice"; readonly message: string }
  /** With `needsColumn`, the same edits would do with `addsColumn`. */
  | { readonly kind: "refused"; readonly message: string; readonly needsColumn?: boolean };

export type ToPreview =
  | EngineAnswer
  | { readonly kind: "cursor"; readonly line: number }
  | { readonly kind: "signal"; readonly path: string }
  | { readonly kind: "review"; readonly path: string }
  | { readonly kind: "problems"; readonly problems: readonly Problem[] }
  /** From a host that saves. `isOutdated`: the file was changed elsewhere, beside unsaved edits. */
  | {
      readonly kind: "saving";
      readonly unsaved: readonly string[];
      readonly isDirty: boolean;
      readonly isOutdated: boolean;
    };

export interface DocumentState {
  readonly path: string;
  readonly text: string;
  readonly version: number;
  readonly isDirty: boolean;
  /** The folder whose recordings are one project. */
  readonly root: string;
  /** Its config's plugins run only if the config and each plugin lie in these. */
  readonly trustedFolders: readonly string[];
}

export type ToEngine =
  EngineRequest | { readonly kind: "document"; readonly document: DocumentState };

export type FromEngine =
  | EngineAnswer
  | { readonly kind: "problems"; readonly problems: readonly Problem[] }
  | { readonly kind: "textEdits"; readonly version: number; readonly edits: readonly TextEdit[] };
