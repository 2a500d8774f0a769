import { checkOptionNames, quote, resolveOptions, TfmError } from "@tfm/core";
import { isJsonObject, type JsonObject } from "@tfm/core/text";
import { listSpectrogramTypes, spectrogramSchema } from "@tfm/dsp";
import { COMPOUND_RULES, SIMPLE_RULES } from "./rules.js";
import type { TfmConfig } from "./settings.js";

export const FORMAT_VERSION = 1;

export const CONFIG_KEYS = [...Object.keys(COMPOUND_RULES), ...Object.keys(SIMPLE_RULES)];

const invalid = (message: string) => new TfmError("invalid-config", message);

export function asObject(value: unknown): JsonObject {
  if (isJsonObject(value)) return value;
  throw invalid('The settings must stand in one object, such as {"colormap": "gray"}.');
}

function checkVersion(version: unknown): void {
  if (version === FORMAT_VERSION) return;
  if (typeof version === "number" && version > FORMAT_VERSION) {
    const message = `This file has formatVersion ${version}, and this tfm reads ${FORMAT_VERSION}. Update tfm.`;
    throw new TfmError("newer-format-version", message);
  }
  throw invalid(`formatVersion is ${quote(version)}, but must be ${FORMAT_VERSION}.`);
}

/** A type that is not built in may be a plugin's, so it is checked where it is used. */
function checkSpectrogram({ type, ...options }: JsonObject): void {
  const builtIn = listSpectrogramTypes().find(({ name }) => name === type);
  if (builtIn)
    resolveOptions(`The ${builtIn.name} spectrogram`, spectrogramSchema(builtIn), options);
}

/** The settings in a parsed file. Throws, without a place, at the first that is wrong. */
export function checkConfig(content: unknown): TfmConfig {
  const { $schema = "", formatVersion = FORMAT_VERSION, ...settings } = asObject(content);
  checkVersion(formatVersion);
  if (typeof $schema !== "string") throw invalid("$schema must be a path or an address.");
  checkOptionNames("The config", CONFIG_KEYS, settings);
  for (const [key, value] of Object.entries(settings)) {
    if (value === null) throw invalid(`${key} is null. Give it a value, or remove it.`);
    if (key in COMPOUND_RULES) {
      const { accepts, expected } = COMPOUND_RULES[key as keyof typeof COMPOUND_RULES];
      if (!accepts(value)) throw invalid(`${key} is ${quote(value)}, but must be ${expected}.`);
    } else resolveOptions("The config", SIMPLE_RULES, { [key]: value });
  }
  if (isJsonObject(settings.spectrogram)) checkSpectrogram(settings.spectrogram);
  return settings;
}
