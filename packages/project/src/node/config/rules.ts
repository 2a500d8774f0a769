// What each setting may be. The checker and the published JSON Schema both follow from this.
import type { OptionSchema } from "@tfm/core";
import { colormapNames } from "@tfm/core/internal";
import { isJsonObject, type JsonObject } from "@tfm/core/text";
import { GIVEN_ROLES, SHAPE_OPTIONS } from "@tfm/labels/internal";
import { SOUND_OPTIONS } from "@tfm/mask/internal";
import {
  CHANNEL_OPTION,
  IGNORE_VALUE_OPTION,
  READING_OPTIONS,
  TILE_OPTIONS,
} from "../../check-settings.js";
import { SCORED_OPTION } from "../../pairing/scored-files.js";
import type { TfmConfig } from "./settings.js";

/** A setting that is more than one number, word or switch. */
interface CompoundRule {
  readonly schema: JsonObject;
  /** Ends the sentence "It must be …". */
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
}

const PRIORITY_RULES = ["smallest", "ascending", "descending", "error"];
const ROLES: readonly string[] = GIVEN_ROLES;

const isText = (value: unknown) => typeof value === "string";
const isCount = (value: unknown) => Number.isInteger(value) && Number(value) >= 1;
const isList = (value: unknown, isItem: (item: unknown) => boolean): value is unknown[] =>
  Array.isArray(value) && value.every(isItem);
const isNames = (value: unknown) => isList(value, isText) && new Set(value).size === value.length;

const NAMES = { type: "array", items: { type: "string" }, uniqueItems: true };
const COUNT = { type: "integer", minimum: 1 };
const pairOf = (items: object) => ({ type: "array", items, minItems: 2, maxItems: 2 });
const text = (description: string) => ({ type: "string", description }) as const;
const share = (description: string) =>
  ({ type: "number", minimum: 0, maximum: 1, description }) as const;
const positive = (unit: string, description: string) =>
  ({ type: "number", exclusiveMinimum: 0, unit, description }) as const;

const interval = (description: string, example: string): CompoundRule => ({
  schema: { ...pairOf({ type: "number" }), description },
  expected: `two numbers, the lower first, such as ${example}`,
  accepts: (value) =>
    isList(value, Number.isFinite) && value.length === 2 && Number(value[0]) < Number(value[1]),
});

const names = (description: string, example: string): CompoundRule => ({
  schema: { ...NAMES, description },
  expected: `a list of different names, such as ${example}`,
  accepts: isNames,
});

const BAND = interval("In Hz.", "[500, 8000]");

export const COMPOUND_RULES = {
  spectrogram: {
    schema: {
      type: "object",
      required: ["type"],
      properties: { type: { type: "string" } },
      description: "The type of spectrogram, with its options.",
    },
    expected: 'a type with its options, such as {"type": "stft", "windowLength": 512}',
    accepts: (value) => isJsonObject(value) && isText(value.type),
  },
  size: {
    schema: { ...pairOf(COUNT), description: "Rows and columns to resample the map to." },
    expected: "rows and columns, such as [256, 1024]",
    accepts: (value) => isList(value, isCount) && value.length === 2,
  },
  band: {
    schema: {
      anyOf: [BAND.schema, { const: "auto" }],
      description: 'Only this band, in Hz. "auto" is the one that the labels use.',
    },
    expected: `${BAND.expected}, or "auto"`,
    accepts: (value) => value === "auto" || BAND.accepts(value),
  },
  dbRange: interval("The levels at the ends of the colour map, in dB.", "[-100, -20]"),
  priority: {
    schema: {
      anyOf: [{ enum: PRIORITY_RULES }, NAMES],
      description: "Who wins an overlap: a rule, or classes with the winner first.",
    },
    expected: `${PRIORITY_RULES.join(", ")} or a list of classes, such as ["owl", "frog"]`,
    accepts: (value) => PRIORITY_RULES.some((rule) => rule === value) || isNames(value),
  },
  columns: {
    schema: {
      type: "object",
      propertyNames: { enum: ROLES },
      additionalProperties: { anyOf: [{ type: "string" }, COUNT] },
      description: "A table's columns, by name or by position from 1.",
    },
    expected: `a name or a position from 1 for any of ${ROLES.join(", ")}`,
    accepts: (value) =>
      isJsonObject(value) &&
      Object.entries(value).every(
        ([role, column]) => ROLES.includes(role) && (isText(column) || isCount(column)),
      ),
  },
  where: {
    schema: { ...NAMES, description: "Only the rows that meet these conditions." },
    expected: 'a list of conditions, such as ["Accepted=TRUE", "score>=0.5"]',
    accepts: (value) => isList(value, (item) => isText(item) && /.[=<>]/.test(item)),
  },
  channel: {
    schema: {
      anyOf: [{ type: "integer", minimum: 0 }, { const: "mix" }],
      description: CHANNEL_OPTION.description,
    },
    expected: 'a whole number at least 0, or "mix"',
    accepts: (value) => value === "mix" || (Number.isInteger(value) && Number(value) >= 0),
  },
  classes: names("The classes to export, in the order of their ids.", '["owl", "frog"]'),
  ignore: names("Classes that are unknown spans: neither a class nor background.", '["owl?"]'),
  rename: {
    schema: {
      type: "object",
      additionalProperties: { type: "string" },
      description: "New names of classes, by their old ones.",
    },
    expected: 'new names by old ones, such as {"fish?": "fish"}',
    accepts: (value) => isJsonObject(value) && Object.values(value).every(isText),
  },
  split: {
    schema: {
      type: "array",
      items: { type: "number", minimum: 0 },
      contains: { type: "number", exclusiveMinimum: 0 },
      maxItems: 3,
      description: "Shares of train, val and test.",
    },
    expected: "up to three shares, such as [80, 10, 10]",
    accepts: (value) =>
      isList(value, (part) => Number.isFinite(part) && Number(part) >= 0) &&
      value.length <= 3 &&
      value.some(Boolean),
  },
  tighten: {
    schema: {
      anyOf: [{ type: "boolean" }, { type: "number", exclusiveMinimum: 0 }],
      description: SOUND_OPTIONS.tighten.description,
    },
    expected: "true, false or a number of dB above 0",
    accepts: (value) => typeof value === "boolean" || (Number.isFinite(value) && Number(value) > 0),
  },
  plugins: names("Modules that add formats and spectrogram types.", '["./my-format.js"]'),
} satisfies Partial<Record<keyof TfmConfig, CompoundRule>>;

export const SIMPLE_RULES: OptionSchema<Omit<TfmConfig, keyof typeof COMPOUND_RULES>> = {
  colormap: { ...text("The colours of figures and tiles."), enum: colormapNames },
  maskFormat: text(
    "pixel, boundingbox, xywh, xyMinMax, table, or a plugin's, with any options as in heat:sigma=3.",
  ),
  pixelType: { ...text("A class index a pixel, or a page a class."), enum: ["perpixel", "binary"] },
  partialBins: {
    type: "boolean",
    description: "Also take the pixels that a box covers only in part.",
  },
  ignoreValue: IGNORE_VALUE_OPTION,
  encoding: text("The code page of label files that are not Unicode, such as shift_jis."),
  sheet: text("The one sheet of a workbook to read."),
  labelColumn: text("The column that holds the labels."),
  frequencyUnit: { ...text("For a table that states none."), enum: ["Hz", "kHz"] },
  timeUnit: { ...text("For a table that states none."), enum: ["s", "ms", "samples"] },
  sampleRate: positive("Hz", "For a recording that states none, in Hz."),
  centerFrequency: positive("Hz", "For a radio recording that states none, in Hz."),
  dataType: text("For raw samples: cf32_le, ci16_le, cu8 or any SigMF datatype."),
  variable: text("The signal in a MAT file, or its column in a CSV file."),
  sampleRateVariable: text("The rate in a MAT file."),
  signalDir: text("A folder to look for recordings in, relative to this file."),
  ...SHAPE_OPTIONS,
  normalize: SOUND_OPTIONS.normalize,
  ...SCORED_OPTION,
  ...READING_OPTIONS,
  format: text("What an export writes: png, npy, yolo, yolo-seg, coco, webdataset or clips."),
  ...TILE_OPTIONS,
  minVisible: share("List a cut box only if the tile shows this share of it."),
  minOverlap: {
    type: "number",
    minimum: 0,
    description: "The least of a region, in seconds, that puts its class on a tile.",
  },
  perRegion: {
    type: "boolean",
    description: "A tile around each region, in place of tiles in a row.",
  },
  keepEmpty: share("The share of the tiles without labels to keep."),
  includeUnlabeled: {
    type: "boolean",
    description: "Also export recordings that have no label file.",
  },
  splits: text("A table of recording and split, or an earlier export, relative to this file."),
  update: { type: "boolean", description: "Bring an export up to date, and keep its splits." },
  groupBy: text("What stays in one split: recording, folder, column:NAME or pattern:REGEX."),
  seed: { type: "integer", minimum: 0, description: "For the splits and keepEmpty." },
  jobs: { type: "integer", minimum: 1, maximum: 1024, description: "Threads of an export." },
};
