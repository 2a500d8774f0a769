import { checkOptionNames, findPlugin, quote, TfmError } from "@tfm/core";
import {
  type Grid,
  labelSpectrogramOptions,
  type MapView,
  planSpectrogram,
  type ReadOptions,
  type SignalInfo,
  type SignalLike,
  type SignalSource,
  type SpectrogramOptions,
  type SpectrogramPlan,
  type TFMap,
  toSignal,
} from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";
import { classesOf } from "./classes.js";
import { listMaskFormats, type MaskOf } from "./formats/index.js";
import type { IfMaybeRows, LooseLabelData, RegionRow } from "./label-rows.js";
import type { MaskFormat, PixelType } from "./mask-format.js";
import { hasPixels } from "./paint/boxed-region.js";
import { hiddenFate, paintBinary, paintPerPixel } from "./paint/paint.js";
import { type Placed, reportOfPieces } from "./pieces.js";
import { type Layout, placeRegions } from "./place.js";
import type { Placement } from "./placement.js";
import { type RegionOrder, regionOrder } from "./priority.js";
import { checkedProperties, type MaskProperties } from "./properties.js";
import { checkedRegions } from "./regions.js";
import type { MaskReport } from "./report.js";
import { findUnknownPixels, type UnknownPixels } from "./unknown-pixels.js";

/** The part of a signal to take. Its size and `freqLocation` are properties of the mask. */
export type MaskView = Omit<MapView, "size" | "freqLocation">;

/** Options of one call for a mask. */
export interface MaskOptions<Pixels extends PixelType = PixelType> extends MaskView {
  /** Default `perpixel`. Formats of boxes ignore it. */
  readonly pixelType?: Pixels;
}

/** A mask, where its pixels are, and what became of each region. */
export interface DrawnMask<Mask> {
  readonly mask: Mask;
  readonly grid: Grid;
  readonly report: MaskReport;
}

/** A mask with the spectrogram under it. */
export interface MaskResult<Mask> extends DrawnMask<Mask> {
  readonly map: TFMap;
}

const OPTION_NAMES = ["pixelType", "columns", "time", "band", "firstRow"];

/** Regions with the settings that turn them into a mask for any signal. It never changes. */
export class TimeFrequencyMask<Format extends string | MaskFormat = string | MaskFormat> {
  readonly regions: readonly Region[];
  /** With their defaults. */
  readonly spectrogramOptions: SpectrogramOptions;
  /** As they were given. */
  readonly properties: MaskProperties<Format>;
  readonly format: MaskFormat;
  /** The classes. Class index k means `values[k - 1]`. */
  readonly values: readonly Value[];
  readonly #layout: Layout;
  /** Undefined if overlaps are an error. */
  readonly #order: RegionOrder | undefined;

  /** @internal */
  constructor(
    regions: readonly Region[],
    options: SpectrogramOptions,
    properties: MaskProperties<Format>,
    placement: Placement = {},
  ) {
    this.regions = regions;
    this.properties = checkedProperties(properties);
    const { registry, maskFormat = "pixel", maskPriority, overlapAction } = this.properties;
    this.spectrogramOptions = Object.freeze(
      labelSpectrogramOptions(options.type, options, { registry }),
    );
    this.format =
      typeof maskFormat === "object"
        ? maskFormat
        : findPlugin("mask format", listMaskFormats(registry), maskFormat);
    const classes = classesOf(regions, this.properties);
    const { needsPixels } = this.format;
    this.#layout = { regions, classes, properties: this.properties, placement, needsPixels };
    this.values = classes.values;
    const order = regionOrder(maskPriority, this.values);
    const prioritizes = overlapAction
      ? overlapAction === "prioritizeByList"
      : maskPriority !== undefined;
    this.#order = prioritizes ? order : undefined;
    Object.freeze(this);
  }

  /** A copy with some properties changed. `undefined` restores a default. */
  with<Next extends string | MaskFormat = Format>(
    changes: MaskProperties<Next>,
  ): TimeFrequencyMask<Next> {
    const properties = { ...this.properties, ...changes } as MaskProperties<Next>;
    return new TimeFrequencyMask(
      this.regions,
      this.spectrogramOptions,
      properties,
      this.#layout.placement,
    );
  }

  /** The spectrogram that the mask lies on. */
  getMap(signal: SignalLike, view: MaskView = {}): TFMap {
    const samples = toSignal(signal);
    return this.#plan(samples).getMap(samples, this.#view(view));
  }

  /** The mask and the spectrogram of a signal in memory. */
  getMask<Pixels extends PixelType = "perpixel">(
    signal: SignalLike,
    options: MaskOptions<Pixels> = {},
  ): MaskResult<MaskOf<Format, Pixels>> {
    const samples = toSignal(signal);
    const drawn = this.drawMask(samples, options);
    return { ...drawn, map: this.#plan(samples).getMap(samples, drawn.grid) };
  }

  /** As `getMask`, for a recording that is read by range. */
  async readMask<Pixels extends PixelType = "perpixel">(
    source: SignalSource,
    { channel, reuse, abortSignal, onProgress, ...options }: MaskOptions<Pixels> & ReadOptions = {},
  ): Promise<MaskResult<MaskOf<Format, Pixels>>> {
    const drawn = this.drawMask(source, options);
    const map = await this.#plan(source).readMap(source, drawn.grid, {
      channel,
      reuse,
      abortSignal,
      onProgress,
    });
    return { ...drawn, map };
  }

  /** The mask alone, with no FFT: for a signal, its length in samples, or a grid taken as it is. */
  drawMask<Pixels extends PixelType = "perpixel">(
    target: number | SignalLike | SignalInfo | Grid,
    options: MaskOptions<Pixels> = {},
  ): DrawnMask<MaskOf<Format, Pixels>> {
    const isGrid = typeof target === "object" && "timeEdges" in target;
    checkOptionNames(
      isGrid ? "A mask on a given grid" : "A mask",
      isGrid ? ["pixelType"] : OPTION_NAMES,
      options,
    );
    const { pixelType = "perpixel", ...view } = options;
    if (!["perpixel", "binary"].includes(pixelType)) {
      throw new TfmError(
        "invalid-option",
        `pixelType is ${quote(pixelType)}, but must be "perpixel" or "binary".`,
      );
    }
    const grid = isGrid ? target : this.#plan(target).getGrid(this.#view(view));
    return this.#draw(grid, pixelType) as DrawnMask<MaskOf<Format, Pixels>>;
  }

  /**
   * The regions' pixels on a grid, before overlaps are settled.
   * @internal
   */
  place(grid: Grid): Placed {
    return placeRegions(this.#layout, grid);
  }

  /**
   * Where the mask says nothing on a grid.
   * @internal
   */
  unknownOn(grid: Grid, margin: number): UnknownPixels {
    return findUnknownPixels(this.#layout, grid, margin);
  }

  #draw(grid: Grid, pixelType: PixelType): DrawnMask<unknown> {
    const { regions, format, values } = this;
    const placed = this.place(grid);
    const { pieces } = placed;
    const mask = format.make({
      grid,
      values,
      regions: pieces,
      pixelType,
      ranked: () => pieces.toSorted(regionOrder(this.properties.maskPriority, values)),
      binary: () => paintBinary({ grid, values }, pieces.filter(hasPixels)),
      perPixel: () => {
        const painted = paintPerPixel({ grid, values }, pieces.filter(hasPixels), this.#order);
        for (const piece of painted.hidden)
          placed.pieceFates.set(piece, hiddenFate(painted.mask, piece));
        return painted.mask;
      },
    });
    return { mask, grid, report: reportOfPieces(regions, placed) };
  }

  #plan(signal: number | SignalLike | SignalInfo): SpectrogramPlan {
    return planSpectrogram(this.spectrogramOptions, signal, this.properties);
  }

  #view(view: MaskView): MapView {
    return { ...view, size: this.properties.maskSize, freqLocation: this.properties.freqLocation };
  }
}

/** A mask of a label that is known only at run time, as those of a loaded or extended set are. */
export function timeFrequencyMask<
  Format extends string | MaskFormat = "pixel",
  Data extends LooseLabelData = LooseLabelData,
>(
  rows: IfMaybeRows<Data>,
  spectrogramOptions?: SpectrogramOptions,
  properties?: MaskProperties<Format>,
): TimeFrequencyMask<Format>;
/** Checks regions and settings once, and gives the mask for any signal from then on. */
export function timeFrequencyMask<Format extends string | MaskFormat = "pixel">(
  regions: readonly RegionRow[],
  spectrogramOptions?: SpectrogramOptions,
  properties?: MaskProperties<Format>,
): TimeFrequencyMask<Format>;
export function timeFrequencyMask(
  rows: unknown,
  spectrogramOptions: SpectrogramOptions = labelSpectrogramOptions(),
  properties: MaskProperties = {},
): TimeFrequencyMask {
  const regions = rows as readonly Region[];
  return new TimeFrequencyMask(checkedRegions(regions), spectrogramOptions, properties);
}

/** As `timeFrequencyMask`, for regions of a project. */
export function placedMask<Format extends string | MaskFormat = "pixel">(
  regions: readonly Region[],
  placement: Placement,
  properties: MaskProperties<Format>,
  spectrogramOptions: SpectrogramOptions = labelSpectrogramOptions(),
): TimeFrequencyMask<Format> {
  return new TimeFrequencyMask(checkedRegions(regions), spectrogramOptions, properties, placement);
}

/** The pixels of a mask's unknown spans and padding on a grid, whose sound stops `margin` seconds before the recording's end. */
export const unknownPixels = (tfMask: TimeFrequencyMask, grid: Grid, margin = 0): UnknownPixels =>
  tfMask.unknownOn(grid, margin);
