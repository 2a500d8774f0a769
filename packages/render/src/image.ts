import { checkOptionNames, resolveOptions } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import {
  getTFMap,
  type Grid,
  type MapView,
  orientGrid,
  type SignalLike,
  type SpectrogramContext,
  type SpectrogramOptions,
  type TFMap,
} from "@tfm/dsp";
import { automaticDbRange } from "./automatic-range.js";
import { type Colormap, colormapSpec, paletteOf } from "./colormap.js";
import { checkDbRange, checkMap, type DbRange, decibelsOf, levelsOf } from "./levels.js";

/** A map in colour, one pixel a cell, with the highest frequency (or time) in row 0. */
export interface Image {
  /** Red, green and blue of each pixel, row by row. */
  readonly data: Uint8Array;
  readonly shape: readonly [rows: number, columns: number, channels: 3];
  readonly grid: Grid;
  /** The range that was used. Pass it again to colour another map alike. */
  readonly dbRange: DbRange;
}

/** How levels become colours. Linear power is coloured by its dB too. */
export interface ColorOptions {
  /** Default `viridis`. */
  readonly colormap?: Colormap;
  /** By default from the map's lower quartile to its peak, so it differs from map to map. */
  readonly dbRange?: DbRange;
}

type MapSettings = SpectrogramContext & MapView;

/** The colours, and those settings of `getTFMap` that an image has use for. */
export type ImageOptions = ColorOptions &
  Pick<
    MapSettings,
    "sampleRate" | "normalize" | "size" | "time" | "band" | "freqLocation" | "registry"
  >;

export const COLOR_OPTIONS = ["colormap", "dbRange"];
const MAP_OPTIONS = ["sampleRate", "normalize", "size", "time", "band", "freqLocation", "registry"];

/** Checked `ColorOptions`. */
export interface Colors {
  readonly palette: Uint8Array;
  readonly dbRange: DbRange | undefined;
}

export function resolveColors(owner: string, { colormap, dbRange }: ColorOptions): Colors {
  const schema = { colormap: colormapSpec };
  const resolved = resolveOptions<{ colormap: Colormap }>(owner, schema, { colormap });
  return { palette: paletteOf(resolved.colormap), dbRange: checkDbRange(dbRange) };
}

function paint(map: TFMap, { palette, dbRange: given }: Colors): Image {
  const decibels = decibelsOf(map);
  const dbRange = given ?? map.levelRange ?? automaticDbRange(decibels, map.grid);
  const levels = levelsOf(decibels, dbRange);
  const [rows, columns] = map.grid.shape;
  const isFlipped = map.grid.orientation.firstRow === "lowest";
  const data = new Uint8Array(levels.length * 3);
  for (let row = 0, out = 0; row < rows; row++) {
    const start = (isFlipped ? rows - 1 - row : row) * columns;
    for (let i = start; i < start + columns; i++, out += 3) {
      const color = levels[i]! * 3;
      data[out] = palette[color]!;
      data[out + 1] = palette[color + 1]!;
      data[out + 2] = palette[color + 2]!;
    }
  }
  const grid = orientGrid(map.grid, { firstRow: "highest" });
  return { data, shape: [rows, columns, 3], grid, dbRange };
}

/** Colours a map. */
export function mapToImage(map: TFMap, options: ColorOptions = {}): Image {
  options = withoutIndex(options, arguments);
  checkOptionNames("mapToImage", COLOR_OPTIONS, options);
  checkMap(map);
  return paint(map, resolveColors("mapToImage", options));
}

/** A signal's map as an image. With training's settings, inference sees what training saw. */
export function signalToImage(
  spectrogramOptions: SpectrogramOptions,
  signal: SignalLike,
  options: ImageOptions = {},
): Image {
  checkOptionNames("signalToImage", [...MAP_OPTIONS, ...COLOR_OPTIONS], options);
  const { colormap, dbRange, ...settings } = options;
  const colors = resolveColors("signalToImage", { colormap, dbRange });
  return paint(getTFMap(spectrogramOptions, signal, settings), colors);
}
