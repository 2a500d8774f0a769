import { checkOptionNames, quote, TfmError } from "@tfm/core";
import type { DatasetFormat } from "@tfm/dataset";
import type { SpectrogramType } from "@tfm/dsp";
import type { SignalFormat } from "@tfm/io";
import type { BinaryLabelFormat, LabelFormat } from "@tfm/labels";
import type { MaskFormat } from "@tfm/mask";
import { type PluginToolkit, toolkit } from "./toolkit.js";

const API_VERSION = 1;

/** Spectrogram types and formats beside the built-in ones. Any call that takes a `registry` takes this. */
export interface PluginRegistry {
  readonly spectrogramTypes?: readonly SpectrogramType[];
  readonly maskFormats?: readonly MaskFormat[];
  readonly labelFormats?: readonly (LabelFormat | BinaryLabelFormat)[];
  readonly signalFormats?: readonly SignalFormat[];
  readonly datasetFormats?: readonly DatasetFormat[];
}

/** What a plugin's module exports as its default. */
export interface TfmPlugin extends PluginRegistry {
  readonly name: string;
  /** The version of the interfaces that it was written for. */
  readonly apiVersion: typeof API_VERSION;
}

/** A default export that makes its plugin from the parts of tfm that it is handed. */
export type PluginFactory = (tfm: PluginToolkit) => TfmPlugin;

export type Kind = keyof PluginRegistry;

/** Each kind's name in messages, and the members that it must have with their types. */
export const KINDS: Readonly<
  Record<Kind, { readonly noun: string; readonly needs: Readonly<Record<string, string>> }>
> = {
  spectrogramTypes: { noun: "spectrogram type", needs: { options: "object", analyze: "function" } },
  maskFormats: {
    noun: "mask format",
    needs: {
      figure: "string",
      needsPixels: "boolean",
      extension: "string",
      make: "function",
      encode: "function",
    },
  },
  labelFormats: { noun: "label format", needs: { sniff: "function", read: "function" } },
  signalFormats: {
    noun: "signal format",
    needs: { extensions: "object", sniff: "function", open: "function" },
  },
  datasetFormats: { noun: "dataset format", needs: { maps: "string", tileFiles: "function" } },
};

export const KIND_NAMES = Object.keys(KINDS) as Kind[];

const BINARY_LABEL_NEEDS = { sniffBytes: "function", readBytes: "function" };

/** The members that this entry must have, with their types. */
function needsOf(kind: Kind, entry: object): Readonly<Record<string, string>> {
  const isBinary = kind === "labelFormats" && ("readBytes" in entry || "sniffBytes" in entry);
  const needs = isBinary ? BINARY_LABEL_NEEDS : KINDS[kind].needs;
  return { name: "string", description: "string", ...needs };
}

function checkEntries(owner: string, kind: Kind, entries: unknown): void {
  const { noun } = KINDS[kind];
  if (!Array.isArray(entries))
    throw new TfmError("invalid-plugin", `${owner} has ${kind} of ${quote(entries)}. Give a list.`);
  for (const entry of entries.map((each) => Object(each) as Record<string, unknown>)) {
    const [key, type] =
      Object.entries(needsOf(kind, entry)).find(
        ([name, wanted]) => typeof entry[name] !== wanted,
      ) ?? [];
    if (key !== undefined) {
      throw new TfmError(
        "invalid-plugin",
        `${owner} has a ${noun}, ${quote(entry.name)}, whose ${key} is ${quote(entry[key])}. It must be of type ${type!}.`,
      );
    }
    if (!/^[\w.-]+$/.test(String(entry.name))) {
      throw new TfmError(
        "invalid-plugin",
        `${owner} has a ${noun} named ${quote(entry.name)}. Use letters, digits, dots and dashes, which a flag can hold.`,
      );
    }
  }
}

/** Checks a plugin, and gives it back with its own types. */
export function definePlugin<const Definition extends TfmPlugin>(plugin: Definition): Definition {
  const { name, apiVersion } = Object(plugin) as Record<string, unknown>;
  if (typeof name !== "string" || name === "") {
    throw new TfmError(
      "invalid-plugin",
      "This is no plugin. Export { name, apiVersion: 1, ... } as the module's default, or a function that returns it.",
    );
  }
  const owner = `The plugin ${quote(name)}`;
  if (apiVersion !== API_VERSION) {
    const remedy =
      typeof apiVersion === "number" && apiVersion > API_VERSION
        ? "Upgrade tfm."
        : `Set apiVersion to ${API_VERSION}.`;
    throw new TfmError(
      "plugin-version",
      `${owner} has the apiVersion ${quote(apiVersion)}, and this tfm takes ${API_VERSION}. ${remedy}`,
    );
  }
  checkOptionNames(owner, ["name", "apiVersion", ...KIND_NAMES], plugin);
  for (const kind of KIND_NAMES) checkEntries(owner, kind, plugin[kind] ?? []);
  return plugin;
}

/** The checked plugin of a module's default export. */
export const pluginOf = (given: TfmPlugin | PluginFactory): TfmPlugin =>
  definePlugin(typeof given === "function" ? given(toolkit) : given);
