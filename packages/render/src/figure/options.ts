import { checkOptionNames, type OptionSchema, resolveOptions } from "@tfm/core";
import { type ColorOptions, type Colors, resolveColors } from "../image.js";
import type { FrequencyUnit, TimeUnit } from "./axis.js";

/** What every figure takes. Sizes are in CSS pixels, 96 to the inch. */
export interface PageOptions {
  readonly title?: string;
  /** A small line under the title, such as the settings. */
  readonly subtitle?: string;
  /** Default 900. */
  readonly width?: number;
  /** By default, what the panels and the legend need. */
  readonly height?: number;
  /** By default, what suits the axis. `us` is microseconds. */
  readonly timeUnit?: TimeUnit;
}

/** Checked `PageOptions`. */
export type PageSettings = PageOptions & { readonly width: number };

export const PAGE_SCHEMA: OptionSchema<PageSettings> = {
  title: { type: "string", description: "The heading" },
  subtitle: { type: "string", description: "A small line under the heading" },
  width: { type: "integer", description: "The width", minimum: 320, maximum: 4000, default: 900 },
  height: { type: "integer", description: "The height", minimum: 160, maximum: 4000 },
  timeUnit: {
    type: "string",
    description: "The time axis's unit",
    enum: ["us", "ms", "s", "min", "h", "samples"],
  },
};

/** How a figure of a map looks. */
export interface PlotOptions extends PageOptions, ColorOptions {
  /** For a pixel mask: one panel (`perpixel`, the default), or a small panel a value (`binary`). */
  readonly pixelType?: "perpixel" | "binary";
  /** For a pixel mask: also draw each region's box and text on the map. Default false. */
  readonly outlines?: boolean;
  /** By default, what suits the axis. */
  readonly frequencyUnit?: FrequencyUnit;
}

type Plain = Omit<PlotOptions, keyof ColorOptions> &
  Required<Pick<PlotOptions, "pixelType" | "outlines" | "width">>;

/** Checked `PlotOptions`, with their defaults. */
export type PlotSettings = Plain & Colors;

const SCHEMA: OptionSchema<Plain> = {
  pixelType: {
    type: "string",
    description: "One mask panel, or one a value",
    enum: ["perpixel", "binary"],
    default: "perpixel",
  },
  outlines: { type: "boolean", description: "Boxes on a pixel figure's map", default: false },
  ...PAGE_SCHEMA,
  frequencyUnit: {
    type: "string",
    description: "The frequency axis's unit",
    enum: ["Hz", "kHz", "MHz", "GHz", "rad/sample"],
  },
};

export function resolvePlotOptions(owner: string, options: PlotOptions): PlotSettings {
  checkOptionNames(owner, [...Object.keys(SCHEMA), "colormap", "dbRange"], options);
  const { colormap, dbRange, ...plain } = options;
  return {
    ...resolveOptions<Plain>(owner, SCHEMA, plain),
    ...resolveColors(owner, { colormap, dbRange }),
  };
}
