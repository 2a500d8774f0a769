import { checkOptionNames, type OptionSchema, quote, resolveOptions, TfmError } from "@tfm/core";
import type { Normalize, Shape, SpectrogramRegistry } from "@tfm/dsp";
import { normalizeRecord } from "@tfm/dsp/internal";
import type { Region, Value } from "@tfm/labels";
import type { MaskFormat, MaskRegistry } from "./mask-format.js";

/**
 * Who gets a pixel that two values claim: `true` or `false` for logical values, the lowest
 * (`ascending`) or highest value, the `smallest` region, the first in a list of all values, or the
 * first by a comparator.
 */
export type MaskPriority =
  | boolean
  | "ascending"
  | "descending"
  | "smallest"
  | readonly Value[]
  | ((a: Region, b: Region) => number);

/**
 * Inclusive limits in seconds and Hz, or without a sample rate in samples and rad/sample. Regions
 * outside them are left out, and reported.
 */
export interface SizeFilter {
  readonly minTimeDuration?: number;
  readonly maxTimeDuration?: number;
  readonly minFrequencyBandwidth?: number;
  readonly maxFrequencyBandwidth?: number;
}

/** The properties of a time-frequency mask. */
export interface MaskProperties<
  Format extends string | MaskFormat = string | MaskFormat,
> extends SizeFilter {
  /** In Hz, for signals that do not carry their own. Without any, limits are samples and rad/sample. */
  readonly sampleRate?: number;
  /** `pixel` (the default), `boundingbox`, `table`, `xywh`, `xyMinMax`, or a plugin or its name. */
  readonly maskFormat?: Format;
  /** The options of a plugin's format. They may also follow its name, as in `heat:sigma=3`. */
  readonly maskFormatOptions?: Readonly<Record<string, unknown>>;
  /** [rows, columns] of both mask and map. By default the spectrogram's own. */
  readonly maskSize?: Shape;
  /** Makes string values categorical: these are the classes, in this order. */
  readonly categories?: readonly string[];
  /** Ascending indices into `categories`. Regions of the others are left out, and reported. */
  readonly selectedCategories?: readonly number[];
  /** Fixes the list of classes, so that several masks share their class indices. */
  readonly values?: readonly Value[];
  /** What two values on one pixel lead to. Default `error`, unless a `maskPriority` is given. */
  readonly overlapAction?: "error" | "prioritizeByList";
  /** Default `true` for logical values, and `ascending` for others. */
  readonly maskPriority?: MaskPriority;
  /** Whether a pixel that a region covers only in part belongs to it. Default false. */
  readonly includePartialBins?: boolean;
  /** Keeps only the pixels of each region's sound, down to this many dB below its peak. True is 25. */
  readonly tighten?: boolean | number;
  /** Of the map. Default `none`. */
  readonly normalize?: Normalize;
  /** Default `yaxis`. */
  readonly freqLocation?: "yaxis" | "xaxis";
  readonly registry?: MaskRegistry & SpectrogramRegistry;
}

/** A mask's properties with every default filled in. The classes are in the mask's `categories` and `values`. */
export type ResolvedMaskProperties<Format extends string | MaskFormat = string | MaskFormat> =
  MaskProperties<Format> &
    Required<
      Omit<
        MaskProperties<Format>,
        "sampleRate" | "maskSize" | "categories" | "selectedCategories" | "values" | "registry"
      >
    >;

export const DEFAULT_PROPERTIES = {
  maskFormat: "pixel",
  minTimeDuration: 0,
  maxTimeDuration: Infinity,
  minFrequencyBandwidth: 0,
  maxFrequencyBandwidth: Infinity,
  includePartialBins: false,
  tighten: false,
  normalize: "none",
  freqLocation: "yaxis",
} as const;

/** `given` over `defaults`, frozen. Undefined values count as left out. */
export function withDefaults(defaults: object, given: object): object {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return Object.freeze({ ...defaults, ...Object.fromEntries(stated) });
}

type ListProperty =
  | "maskFormat"
  | "maskFormatOptions"
  | "maskSize"
  | "categories"
  | "selectedCategories"
  | "values"
  | "maskPriority"
  | "registry";

const LIST_PROPERTIES: readonly ListProperty[] = [
  "maskFormat",
  "maskFormatOptions",
  "maskSize",
  "categories",
  "selectedCategories",
  "values",
  "maskPriority",
  "registry",
];

const limit = (description: string) =>
  ({
    type: "number",
    minimum: 0,
    description,
    alternative: { description: "Infinity", accepts: (value: unknown) => value === Infinity },
  }) as const;

export const SOUND_OPTIONS: OptionSchema<Pick<MaskProperties, "tighten" | "normalize">> = {
  tighten: {
    type: "number",
    exclusiveMinimum: 0,
    unit: "dB",
    description:
      "Keep only the pixels of each region's sound, down to this far below its peak. True is 25.",
    alternative: { description: "true or false", accepts: (value) => typeof value === "boolean" },
  },
  normalize: {
    type: "string",
    description: "floor for levels above each row's noise, pcen, or none.",
  },
};

const scalarSchema: OptionSchema<Omit<MaskProperties, ListProperty>> = {
  sampleRate: { type: "number", exclusiveMinimum: 0, unit: "Hz", description: "Sample rate" },
  minTimeDuration: limit("Shortest region"),
  maxTimeDuration: limit("Longest region"),
  minFrequencyBandwidth: limit("Narrowest region"),
  maxFrequencyBandwidth: limit("Widest region"),
  overlapAction: { type: "string", enum: ["error", "prioritizeByList"], description: "On overlap" },
  includePartialBins: { type: "boolean", description: "Take partly covered pixels" },
  ...SOUND_OPTIONS,
  freqLocation: { type: "string", enum: ["yaxis", "xaxis"], description: "Frequency's axis" },
};

function checkOrder(properties: SizeFilter, least: keyof SizeFilter, most: keyof SizeFilter): void {
  const [low = 0, high = Infinity] = [properties[least], properties[most]];
  if (low > high) {
    throw new TfmError(
      "invalid-option",
      `${least} (${low}) is above ${most} (${high}), so no region could pass. Swap them.`,
    );
  }
}

function checkSize(size: unknown): void {
  const isCount = (cells: unknown) => Number.isInteger(cells) && Number(cells) > 0;
  if (size === undefined || (Array.isArray(size) && size.length === 2 && size.every(isCount)))
    return;
  throw new TfmError(
    "invalid-option",
    `maskSize is ${quote(size)}, but must be [rows, columns], both whole numbers above 0.`,
  );
}

/** A frozen copy. Classes, priority and format are checked where they are resolved. */
export function checkedProperties<Properties extends MaskProperties>(
  given: Properties,
): Properties {
  checkOptionNames("timeFrequencyMask", [...Object.keys(scalarSchema), ...LIST_PROPERTIES], given);
  const entries: [string, unknown][] = Object.entries(given);
  resolveOptions(
    "timeFrequencyMask",
    scalarSchema,
    Object.fromEntries(entries.filter(([name]) => name in scalarSchema)),
  );
  checkOrder(given, "minTimeDuration", "maxTimeDuration");
  checkOrder(given, "minFrequencyBandwidth", "maxFrequencyBandwidth");
  checkSize(given.maskSize);
  normalizeRecord(given.normalize);
  const copies = entries.map(([name, value]) => [
    name,
    Array.isArray(value) ? Object.freeze(value.slice()) : value,
  ]);
  return Object.freeze(Object.fromEntries(copies) as Properties);
}
