import type { OptionSchema, Plugin, Registry } from "@tfm/core";
import type { Grid, Interval, PixelBox, Shape, TFMap } from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";

/** `perpixel`: one class index a pixel. `binary`: one page of 0 and 1 a class. */
export type PixelType = "perpixel" | "binary";

/** What every built-in mask carries. */
export interface MaskBase {
  /** The classes. Class index k means `values[k - 1]`. */
  readonly values: readonly Value[];
  readonly grid: Grid;
}

/** One class index a pixel, row-major, and 0 where there is no label. */
export interface PerPixelMask extends MaskBase {
  readonly pixelType: "perpixel";
  /** Uint8Array up to 255 classes, and wider past that. */
  readonly data: Uint8Array | Uint16Array | Uint32Array;
  readonly shape: Shape;
}

/** Page p is 1 where `values[p]` is. Overlaps are kept. */
export interface BinaryMask extends MaskBase {
  readonly pixelType: "binary";
  readonly data: Uint8Array;
  readonly shape: readonly [pages: number, rows: number, columns: number];
}

/** A region that passed the filters, with its place on the grid. */
export interface PlacedRegion {
  readonly region: Region;
  /** Its position in the mask's list of regions. */
  readonly index: number;
  readonly value: Value;
  /** From 1. */
  readonly classIndex: number;
  /** As given, but rounded to whole samples if there is no sample rate. If tightened, its pixels' bounds. */
  readonly time: Interval;
  /** As given, or else the grid's whole band. */
  readonly frequency: Interval;
  /** True if it misses the grid or starts after the signal's end. */
  readonly outside: boolean;
  /** The bounds of its pixels, before overlaps are settled. Undefined if it has none. */
  readonly box: PixelBox | undefined;
  /** For a shape or a tightened region: its pixels, as boxes that do not overlap. Any other fills `box`. */
  readonly patches?: readonly PixelBox[];
  /**
   * For a tightened region: the pixels that may or may not be of its sound.
   * @internal
   */
  readonly doubtful?: readonly PixelBox[];
  /**
   * For a tightened region: when its sound starts and ends, on this grid or beyond. Unknown for a long one.
   * @internal
   */
  readonly heard?: Interval;
  /**
   * Set if it was to be tightened, and nothing stood out in it.
   * @internal
   */
  readonly keptBox?: true;
  /**
   * The region before it was tightened, or cut to the recording or at a retune, which is what "smallest" compares.
   * @internal
   */
  readonly whole?: Pick<PlacedRegion, "time" | "frequency">;
}

/** What a mask format makes its result from. */
export interface MaskInput<Options extends object = object> extends MaskBase {
  /** The format's own options, checked and with their defaults. Empty if it has none. */
  readonly options: Options;
  /** The spectrogram on `grid`, for a format with `needsMap`. Do not change it, or keep its data. */
  readonly map?: TFMap;
  /** In their original order. */
  readonly regions: readonly PlacedRegion[];
  /** What the caller asked for. A format may ignore it. */
  readonly pixelType: PixelType;
  /** The regions with the winner of any overlap first: by the mask's priority, or the default one. */
  ranked(): PlacedRegion[];
  /** Settles overlaps by the mask's priority, and reports the regions that end up hidden. */
  perPixel(): PerPixelMask;
  binary(): BinaryMask;
}

/** A way to express regions on a grid. */
export interface MaskFormat<Mask = unknown, Options extends object = object> extends Plugin {
  /** How `plotMask` shows it: as a second panel, as rectangles on the map, or as the map alone. */
  readonly figure: "pixels" | "boxes" | "map";
  /** True if a region needs a pixel to appear. Those without one are then reported as too small. */
  readonly needsPixels: boolean;
  /** The end of its file's name, such as `npy`. */
  readonly extension: string;
  /** True if `make` reads the spectrogram, which is then computed first. */
  readonly needsMap?: boolean;
  /** What may follow its name, as in `heat:sigma=3`. The editor builds controls from it. */
  readonly options?: OptionSchema<Options>;
  make(input: MaskInput<Options>): Mask;
  /** The file's content: text, or bytes in parts. */
  encode(mask: Mask): string | readonly Uint8Array[];
}

/** Further mask formats, found by name. */
export type MaskRegistry = Registry<"maskFormats", MaskFormat>;
