import { type OptionSchema, quote, resolveOptions, TfmError } from "@tfm/core";
import { isJsonObject } from "@tfm/core/text";
import type { ProjectSettings } from "./project.js";

export const TILE_OPTIONS: OptionSchema<Pick<ProjectSettings, "tile" | "tileOverlap">> = {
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
};

function refuse(name: string, value: unknown, remedy: string): never {
  throw new TfmError("invalid-option", `${name} is ${quote(value)}. ${remedy}`);
}

/** The settings without those that are null, which count as left out. A grid checks its own. */
export function checkedSettings<Settings extends ProjectSettings>(given: Settings): Settings {
  const present = Object.entries(given).filter(([, value]) => value !== null);
  const settings = Object.fromEntries(present) as Settings;
  const { tile, tileOverlap, classes = [], rename = {} } = settings;
  resolveOptions("The settings", TILE_OPTIONS, { tile, tileOverlap });
  if (!Array.isArray(classes)) refuse("classes", classes, "Give a list of names.");
  if (new Set(classes).size < classes.length) refuse("classes", classes, "List each once.");
  if (!isJsonObject(rename)) refuse("rename", rename, "Give an object of new names by old ones.");
  return settings;
}
