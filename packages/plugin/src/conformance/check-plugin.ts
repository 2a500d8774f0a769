import { type Plugin, quote, TfmError } from "@tfm/core";
import { refuseMisspelt, withoutIndex } from "@tfm/core/internal";
import { builtIns, createRegistry } from "../create-registry.js";
import {
  type Kind,
  KINDS,
  type PluginFactory,
  pluginOf,
  type TfmPlugin,
} from "../define-plugin.js";
import type { Check } from "./check.js";
import { datasetChecks } from "./dataset-format.js";
import { binaryLabelChecks, labelChecks } from "./label-format.js";
import { maskChecks } from "./mask-format.js";
import { type SampleFiles, signalChecks } from "./signal-format.js";
import { spectrogramChecks } from "./spectrogram-type.js";

/** What the checks cannot make up, each by the name of its type or format. */
export interface ConformanceSamples {
  /** Options of a spectrogram type or a mask format, where its defaults do not suit 3 s at 16 kHz. */
  readonly options?: Readonly<Record<string, object>>;
  /** A label file's content. Needed for a format without a writer. */
  readonly labels?: Readonly<Record<string, string | Uint8Array>>;
  /** A small recording's files by name, the one to open first. Needed for every signal format. */
  readonly recordings?: Readonly<Record<string, SampleFiles>>;
}

/** Tries all that a plugin holds. Gives the claims that were checked, or throws with those that fail. */
export async function checkPlugin(
  given: TfmPlugin | PluginFactory,
  samples: ConformanceSamples = {},
): Promise<string[]> {
  samples = withoutIndex(samples, arguments);
  refuseMisspelt("checkPlugin", ["options", "labels", "recordings"], samples);
  const plugin = pluginOf(given);
  const own = builtIns();
  const isBuiltIn = plugin.name === own.name;
  if (!isBuiltIn) createRegistry([plugin]);
  const of = <Entry extends Plugin>(
    kind: Kind,
    entries: readonly Entry[] = [],
    checksOf: (entry: Entry) => Check[],
  ) =>
    entries.flatMap((entry) =>
      checksOf(entry).map(([claim, run]): Check => [
        `${KINDS[kind].noun} ${quote(entry.name)}: ${claim}`,
        run,
      ]),
    );
  const checks = [
    ...of("spectrogramTypes", plugin.spectrogramTypes, (type) =>
      spectrogramChecks(type, samples.options?.[type.name] ?? {}, isBuiltIn),
    ),
    ...of("maskFormats", plugin.maskFormats, (format) =>
      maskChecks(format, samples.options?.[format.name]),
    ),
    ...of("labelFormats", plugin.labelFormats, (format) =>
      "readBytes" in format
        ? binaryLabelChecks(format, samples.labels?.[format.name])
        : labelChecks(format, samples.labels?.[format.name], isBuiltIn),
    ),
    ...of("signalFormats", plugin.signalFormats, (format) =>
      signalChecks(format, samples.recordings?.[format.name], isBuiltIn),
    ),
    ...of("datasetFormats", plugin.datasetFormats, datasetChecks),
  ];
  const failures = [];
  for (const [claim, run] of checks) {
    try {
      await run();
    } catch (error) {
      failures.push(`- ${claim}, but ${error instanceof Error ? error.message : String(error)}`);
    }
  }
  if (failures.length === 0) return checks.map(([claim]) => claim);
  throw new TfmError(
    "plugin-nonconforming",
    `The plugin ${quote(plugin.name)} fails ${failures.length} of ${checks.length} checks. These should hold:\n${failures.join("\n")}`,
  );
}
