import { TfmError } from "@tfm/core";
import { checkIsOptions, misnamedFields } from "@tfm/core/internal";
import {
  type Grid,
  labelSpectrogramOptions,
  type MapView,
  planSpectrogram,
  type ReadOptions,
  type Signal,
  type SignalInfo,
  type SignalLike,
  type SignalSource,
  type SpectrogramContext,
  type SpectrogramOptions,
  type SpectrogramPlan,
  type TFMap,
  toSignal,
} from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";
import { chooseMaskFormat } from "./choose-format.js";
import { classesOf } from "./classes.js";
import { drawPlaced } from "./drawing.js";
import type { MaskOf } from "./formats/index.js";
import type { IfMaybeRows, LooseLabelData, RegionRow } from "./label-rows.js";
import {
  checkedView,
  type DrawnMask,
  type MaskOptions,
  type MaskResult,
  type MaskView,
} from "./mask-call.js";
import type { MaskFormat, PixelType } from "./mask-format.js";
import { hasPixels } from "./paint/boxed-region.js";
import { canTighten, type Tightening } from "./piece-pixels.js";
import type { Placed } from "./pieces.js";
import { type Layout, placeRegions, rectangleOf } from "./place.js";
import type { Placement } from "./placement.js";
import { overlapRule, regionOrder } from "./priority.js";
import {
  checkedProperties,
  DEFAULT_PROPERTIES,
  type MaskProperties,
  type ResolvedMaskProperties,
  withDefaults,
} from "./properties.js";
import { checkedRegions } from "./regions.js";
import { selectRegions } from "./selection.js";
import { arrayListener, sourceListener } from "./tighten/listener.js";
import {
  dropOf,
  type MapWithSounds,
  type Search,
  type Sounds,
  withSoundsOf,
} from "./tighten/sound.js";
import { secondsAsSamples, strayShapes } from "./unit-doubts.js";
import { findUnknownPixels, type UnknownPixels } from "./unknown-pixels.js";

/** Regions with the settings that turn them into a mask for any signal. It never changes. */
export class TimeFrequencyMask<Format extends string | MaskFormat = string | MaskFormat> {
  readonly regions: readonly Region[];
  /** With their defaults. */
  readonly spectrogramOptions: SpectrogramOptions;
  /** As they were given. */
  readonly properties: MaskProperties<Format>;
  readonly format: MaskFormat;
  /** The format's own options, with their defaults. */
  readonly formatOptions: Readonly<Record<string, unknown>>;
  /** Every category, selected or not. Without `categories` among the properties, every value. */
  readonly categories: readonly Value[];
  /** Indices into `categories`. */
  readonly selectedCategories: readonly number[];
  /** The classes. Class index k means `values[k - 1]`. */
  readonly values: readonly Value[];
  readonly #layout: Layout;
  /** A project has chosen and checked its regions already. */
  readonly #placement: Placement | undefined;

  /** @internal */
  constructor(
    regions: readonly Region[],
    options: SpectrogramOptions,
    properties: MaskProperties<Format>,
    placement?: Placement,
  ) {
    checkIsOptions("timeFrequencyMask", options);
    this.#placement = placement;
    this.regions = regions;
    this.properties = checkedProperties(properties);
    const { registry, maskPriority } = this.properties;
    this.spectrogramOptions = Object.freeze(
      labelSpectrogramOptions(options.type, options, { registry }),
    );
    ({ format: this.format, options: this.formatOptions } = chooseMaskFormat(this.properties));
    const classes = classesOf(regions, this.properties);
    const { needsPixels } = this.format;
    this.#layout = {
      regions,
      classes,
      properties: this.properties,
      placement: placement ?? {},
      needsPixels,
    };
    this.categories = classes.categories;
    this.selectedCategories = classes.selectedCategories;
    this.values = classes.values;
    // A faulty priority is refused here, not at the first overlap.
    regionOrder(maskPriority, this.values);
    Object.freeze(this);
  }

  /** The properties with their defaults. */
  get resolvedProperties(): ResolvedMaskProperties<Format> {
    const defaults = {
      ...DEFAULT_PROPERTIES,
      maskFormatOptions: this.formatOptions,
      ...overlapRule(this.properties, this.values),
    };
    return withDefaults(defaults, this.properties) as ResolvedMaskProperties<Format>;
  }

  /** A copy with some properties changed. `undefined` restores a default, and a new format has its own options. */
  with<Next extends string | MaskFormat = Format>(
    changes: MaskProperties<Next>,
  ): TimeFrequencyMask<Next> {
    checkIsOptions("with", changes);
    const { maskFormatOptions, ...others } = this.properties;
    const kept = "maskFormat" in changes ? others : this.properties;
    const properties = { ...kept, ...changes } as MaskProperties<Next>;
    return new TimeFrequencyMask(
      this.regions,
      this.spectrogramOptions,
      properties,
      this.#placement,
    );
  }

  /** The spectrogram that the mask lies on. With `tighten` it carries the regions' sounds, for `drawMask`. */
  getMap(signal: SignalLike, view: MaskView = {}): TFMap {
    checkIsOptions("getMap", view);
    const samples = toSignal(signal);
    return this.#mapOf(samples, this.#view(view));
  }

  /** The mask and the spectrogram of a signal in memory. */
  getMask<Pixels extends PixelType = "perpixel">(
    signal: SignalLike,
    options: MaskOptions<Pixels> = {},
  ): MaskResult<MaskOf<Format, Pixels>> {
    const samples = toSignal(signal);
    if (this.#needsMap) {
      const map = this.#mapOf(samples, this.#gridOf(samples, options));
      return {
        ...this.drawMask(map, { pixelType: options.pixelType, channel: options.channel }),
        map,
      };
    }
    const drawn = this.drawMask(samples, options);
    return { ...drawn, map: this.#plan(samples).getMap(samples, drawn.grid) };
  }

  /** As `getMask`, for a recording that is read by range. Regions of other channels and recordings are filtered. */
  async readMask<Pixels extends PixelType = "perpixel">(
    source: SignalSource,
    settings: MaskOptions<Pixels> & ReadOptions = {},
  ): Promise<MaskResult<MaskOf<Format, Pixels>>> {
    checkIsOptions("readMask", settings);
    const { channel = 0, reuse, abortSignal, onProgress, ...given } = settings;
    // A source of one channel may be any channel of the labelled recording, or their mix.
    const options = source.channels > 1 ? { ...given, channel } : given;
    const grid = this.#gridOf(source, options);
    const drawn = this.#needsMap ? undefined : this.#drawFor(source, grid, options);
    const reading = { channel, reuse, abortSignal, onProgress };
    let map = await this.#plan(source).readMap(source, grid, reading);
    if (this.#drop !== undefined) {
      const listen = sourceListener(this.spectrogramOptions, source, this.#context, reading);
      map = withSoundsOf(map, await listen(this.searchesOn(grid), this.#drop, map));
    }
    return { ...(drawn ?? this.#drawFor(source, grid, options, map)), map } as MaskResult<
      MaskOf<Format, Pixels>
    >;
  }

  /**
   * The mask alone, with no FFT: for a signal, its length in samples, a grid taken as it is, or a
   * map's grid. With `tighten`, or a format with `needsMap`, it takes only a map of this mask.
   */
  drawMask<Pixels extends PixelType = "perpixel">(
    target: number | SignalLike | SignalInfo | Grid | TFMap,
    options: MaskOptions<Pixels> = {},
  ): DrawnMask<MaskOf<Format, Pixels>> {
    const isMap = typeof target === "object" && "grid" in target;
    const grid = this.#gridOf(isMap ? target.grid : target, options);
    const drawn = this.#drawFor(target, grid, options, isMap ? target : undefined);
    return drawn as DrawnMask<MaskOf<Format, Pixels>>;
  }

  /** Also checks the options of a call. */
  #gridOf(target: number | SignalLike | SignalInfo | Grid, options: MaskOptions): Grid {
    const isGrid = typeof target === "object" && "timeEdges" in target;
    const view = checkedView(options, isGrid);
    return isGrid ? target : this.#plan(target).getGrid(this.#view(view));
  }

  #drawFor(
    target: unknown,
    grid: Grid,
    { pixelType = "perpixel", channel }: MaskOptions,
    map?: TFMap,
  ): DrawnMask<unknown> {
    const placed = this.placeFor(target, grid, map, channel);
    const { mask, report } = drawPlaced(this, placed, pixelType, map);
    return { mask, grid, report };
  }

  /**
   * As `place`, for those of the regions that are about `target`.
   * @internal
   */
  placeFor(target: unknown, grid: Grid, map?: TFMap, channel?: number): Placed {
    const sounds = this.#soundsIn(map);
    if (this.#placement) return this.place(grid, sounds);
    const { regions, properties } = this;
    const { leftOut, problems } = selectRegions(regions, target, channel);
    const layout = { ...this.#layout, placement: { leftOut } };
    const ofUnits =
      grid.timeUnit === "samples" ? secondsAsSamples(regions, properties.sampleRate) : [];
    return {
      ...placeRegions(layout, grid, this.#tightening(sounds)),
      problems: [...misnamedFields(regions), ...strayShapes(regions), ...ofUnits, ...problems],
    };
  }

  /**
   * The regions' pixels on a grid, before overlaps are settled. Without `sounds` none is tightened.
   * @internal
   */
  place(grid: Grid, sounds?: Sounds): Placed {
    return placeRegions(this.#layout, grid, this.#tightening(sounds));
  }

  /**
   * What `tighten` must search, for a mask on this grid.
   * @internal
   */
  searchesOn(grid: Grid): Search[] {
    return this.place(grid)
      .pieces.filter(hasPixels)
      .map(({ region }) => rectangleOf(region, grid))
      .filter(canTighten);
  }

  /**
   * Where the mask says nothing on a grid, apart from the rims of tightened regions.
   * @internal
   */
  unknownOn(grid: Grid, margin: number): Omit<UnknownPixels, "doubtful"> {
    return findUnknownPixels(this.#layout, grid, margin);
  }

  get #drop(): number | undefined {
    return dropOf(this.properties.tighten);
  }

  get #needsMap(): boolean {
    return this.format.needsMap === true || this.#drop !== undefined;
  }

  get #context(): SpectrogramContext {
    const { sampleRate, normalize, registry } = this.properties;
    return { sampleRate, normalize, registry };
  }

  #tightening(sounds: Sounds | undefined): Tightening | undefined {
    return sounds && this.#drop !== undefined ? { sounds, drop: this.#drop } : undefined;
  }

  #soundsIn(map: MapWithSounds | undefined): Sounds | undefined {
    if (map?.sounds || this.#drop === undefined) return map?.sounds;
    const message =
      "A tightened mask needs the samples. Call getMask or readMask, or pass a map that this mask gave.";
    throw new TfmError("needs-samples", message);
  }

  #mapOf(samples: Signal, view: MapView | Grid): TFMap {
    const map = this.#plan(samples).getMap(samples, view);
    if (this.#drop === undefined) return map;
    const listen = arrayListener(this.spectrogramOptions, samples, this.#context);
    return withSoundsOf(map, listen(this.searchesOn(map.grid), this.#drop, map));
  }

  #plan(signal: number | SignalLike | SignalInfo): SpectrogramPlan {
    return planSpectrogram(this.spectrogramOptions, signal, this.#context);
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
