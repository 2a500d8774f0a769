import {
  count,
  type OptionSchema,
  type OptionSpec,
  quote,
  resolveOptions,
  TfmError,
} from "@tfm/core";
import { isJsonObject } from "@tfm/core/text";
import { normalizeRecord } from "@tfm/dsp/internal";
import { SOUND_OPTIONS } from "@tfm/mask/internal";
import type { ProjectSettings } from "./project.js";

export const TILE_OPTIONS: OptionSchema<
  Pick<ProjectSettings, "tile" | "tileOverlap" | "multipleOf">
> = {
  tile: {
    type: "number",
    exclusiveMinimum: 0,
    unit: "s",
    description: "A tile's duration, in seconds.",
  },
  tileOverlap: {
    type: "number",
    minimum: 0,
    maximum: 99,
    unit: "%",
    description: "How much of a tile the next one shares, in percent.",
  },
  multipleOf: {
    type: "integer",
    minimum: 1,
    maximum: 4096,
    description: "What both sides of a tile divide by, such as 32.",
  },
};

/** Which samples tiles are made of. */
export const READING_OPTIONS: OptionSchema<{ iq?: boolean; timeExpansion?: number }> = {
  iq: { type: "boolean", description: "Read a stereo recording as I and Q." },
  timeExpansion: {
    type: "number",
    exclusiveMinimum: 0,
    description: "How many times slower than real time the recordings are stored.",
  },
};

export const IGNORE_VALUE_OPTION: OptionSpec = {
  type: "integer",
  minimum: 1,
  maximum: 0xffff,
  description: "What unknown pixels and padding get in a pixel mask, such as 255.",
};

export const CHANNEL_OPTION: OptionSpec = {
  type: "integer",
  minimum: 0,
  description: 'From 0, so Raven\'s 1 is 0, or "mix" for the mean of all.',
  alternative: { description: '"mix"', accepts: (value) => value === "mix" },
};

function refuse(name: string, value: unknown, remedy: string): never {
  throw new TfmError("invalid-option", `${name} is ${quote(value)}. ${remedy}`);
}

/** Far above any model's input or screen. Each row and column has a cost of its own, however few pixels. */
const LARGEST_SIZE = [2 ** 16, 2 ** 22] as const;

function checkSizeLimit(size: unknown): void {
  if (!Array.isArray(size) || !LARGEST_SIZE.some((most, i) => size[i] > most)) return;
  const [rows, columns] = [count(LARGEST_SIZE[0], "row"), count(LARGEST_SIZE[1], "column")];
  const message = `A size of ${size.join(" × ")} pixels is too large. Give --size at most ${rows} and ${columns}.`;
  throw new TfmError("map-too-large", message);
}

/** The settings without those that are null, which count as left out. A grid checks its own. */
export function checkedSettings<Settings extends ProjectSettings>(given: Settings): Settings {
  const present = Object.entries(given).filter(([, value]) => value !== null);
  const settings = Object.fromEntries(present) as Settings;
  const {
    tile,
    tileOverlap,
    multipleOf,
    classes = [],
    rename = {},
    ignore = [],
    ignoreValue,
  } = settings;
  resolveOptions("The settings", TILE_OPTIONS, { tile, tileOverlap, multipleOf });
  checkSizeLimit(settings.size);
  const { tighten, normalize } = settings;
  resolveOptions("The settings", SOUND_OPTIONS, { tighten, normalize });
  normalizeRecord(normalize);
  if (!Array.isArray(classes)) refuse("classes", classes, "Give a list of names.");
  if (new Set(classes).size < classes.length) refuse("classes", classes, "List each once.");
  resolveOptions("The settings", { ignoreValue: IGNORE_VALUE_OPTION }, { ignoreValue });
  if (!Array.isArray(ignore) || ignore.some((name) => typeof name !== "string"))
    refuse("ignore", ignore, "Give a list of names.");
  if (!isJsonObject(rename)) refuse("rename", rename, "Give an object of new names by old ones.");
  return settings;
}
