import { type OptionSpec, quote, TfmError } from "@tfm/core";
import { colormapNames } from "@tfm/core/internal";
import { COLORMAP_TABLES } from "./colormap-tables.js";

export { colormapNames };

/** A name, or a function from a level (0 quietest, 1 loudest) to red, green and blue in 0 to 255. */
export type Colormap =
  (typeof colormapNames)[number] | ((level: number) => readonly [number, number, number]);

/** How many colours a colour map is sampled at. */
export const LEVELS = 256;

export const colormapSpec: OptionSpec = {
  type: "string",
  description: "The colours of the map",
  default: "viridis",
  enum: colormapNames,
  alternative: { description: "a function", accepts: (value) => typeof value === "function" },
};

/** Colours written as rrggbb, one after another, as three bytes each. */
export const bytesOfHex = (hex: string): Uint8Array =>
  Uint8Array.from(hex.match(/[\da-f]{2}/g) ?? [], (pair) => parseInt(pair, 16));

const isColor = (color: unknown): color is number[] =>
  Array.isArray(color) &&
  color.length === 3 &&
  color.every((channel) => typeof channel === "number" && channel >= 0 && channel <= 255);

const gray = (level: number) => [255 * level, 255 * level, 255 * level];

function sample(colorAt: (level: number) => unknown): Uint8Array {
  const palette = new Uint8Array(LEVELS * 3);
  for (let i = 0; i < LEVELS; i++) {
    const level = i / (LEVELS - 1);
    const color = colorAt(level);
    if (!isColor(color)) {
      const message = `colormap gives ${quote(color)} at ${level}, but must give [red, green, blue], each from 0 to 255.`;
      throw new TfmError("invalid-option", message);
    }
    palette.set(color.map(Math.round), i * 3);
  }
  return palette;
}

function namedPalette(name: Extract<Colormap, string>): Uint8Array {
  if (name === "gray") return sample(gray);
  if (name === "gray-reversed") return sample((level) => gray(1 - level));
  return bytesOfHex(COLORMAP_TABLES[name]);
}

const palettes = new Map<string, Uint8Array>();

/** A colour map's `LEVELS` colours, three bytes each, quietest first. */
export function paletteOf(colormap: Colormap): Uint8Array {
  if (typeof colormap === "function") return sample(colormap);
  if (!palettes.has(colormap)) palettes.set(colormap, namedPalette(colormap));
  return palettes.get(colormap)!.slice();
}
