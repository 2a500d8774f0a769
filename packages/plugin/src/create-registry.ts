import { type Plugin, quote, TfmError } from "@tfm/core";
import { listDatasetFormats } from "@tfm/dataset";
import { listSpectrogramTypes } from "@tfm/dsp";
import { listSignalFormats } from "@tfm/io";
import { type LabelFormat, listLabelFormats } from "@tfm/labels";
import { listMaskFormats } from "@tfm/mask";
import {
  KIND_NAMES,
  KINDS,
  type PluginFactory,
  pluginOf,
  type PluginRegistry,
  type TfmPlugin,
} from "./define-plugin.js";
import { guarded } from "./guard.js";

/** tfm's own spectrogram types and formats, which come through the same door as any plugin's. */
export const builtIns = (): Required<Omit<TfmPlugin, "labelFormats">> & {
  readonly labelFormats: readonly LabelFormat[];
} => ({
  name: "built-in",
  apiVersion: 1,
  spectrogramTypes: listSpectrogramTypes(),
  maskFormats: listMaskFormats(),
  labelFormats: listLabelFormats(),
  signalFormats: listSignalFormats(),
  datasetFormats: listDatasetFormats(),
});

/** One registry of all these plugins. A clash of names, and later any fault in one, names the plugin. */
export function createRegistry(plugins: readonly (TfmPlugin | PluginFactory)[]): PluginRegistry {
  const checked = [...new Set(plugins)].map(pluginOf);
  const own = builtIns();
  const lists = KIND_NAMES.map((kind) => {
    const { noun } = KINDS[kind];
    const fixed = own[kind].flatMap(({ name, givesWay }) => (givesWay ? [] : name));
    const owners = new Map(fixed.map((name) => [name, "tfm itself"]));
    const entries = checked.flatMap((plugin) =>
      (plugin[kind] ?? []).map((entry: Plugin) => {
        const other = owners.get(entry.name);
        if (other !== undefined) {
          throw new TfmError(
            "plugin-clash",
            `The plugin ${quote(plugin.name)} has a ${noun} named ${quote(entry.name)}, and so has ${other}. Rename it, or load only one.`,
          );
        }
        owners.set(entry.name, `the plugin ${quote(plugin.name)}`);
        return guarded(
          entry,
          `The ${noun} ${quote(entry.name)} of the plugin ${quote(plugin.name)}`,
        );
      }),
    );
    return [kind, entries];
  });
  return Object.fromEntries(lists) as PluginRegistry;
}
