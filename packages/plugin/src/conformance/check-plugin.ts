import { type Plugin, quote, TfmError } from "@tfm/core";
import { refuseMisspelt } from "@tfm/core/internal";
import { builtIns, createRegistry } from "../create-registry.js";
import { type Kind, KINDS, type TfmPlugin } from "../define-plugin.js";
import type { Check } from "./check.js";
import { datasetChecks } from "./dataset-format.js";
import { labelChecks } from "./label-format.js";
import { maskChecks } from "./mask-format.js";
import { type SampleFiles, signalChecks } from "./signal-format.js";
import { spectrogramChecks } from "./spectrogram-type.js";

/** What the checks cannot make up, each by the name of its type or format. */
export interface ConformanceSamples {
  /** Options for 3 s at 16 kHz, where a type's defaults do not suit that. */
  readonly options?: Readonly<Record<string, object>>;
  /** A label file's content. Needed for a format without a writer. */
  readonly labels?: Readonly<Record<string, string | Uint8Array>>;
  /** A small recording's files by name, the one to open first. Needed for every signal format. */
  readonly recordings?: Readonly<Record<string, SampleFiles>>;
}

/** Tries all that a plugin holds. Gives the claims that were checked, or throws with those that fail. */
export async function checkPlugin(
  plugin: TfmPlugin,
  samples: ConformanceSamples = {},
): Promise<string[]> {
  refuseMisspelt("checkPlugin", ["options", "labels", "recordings"], samples);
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
    ...of("maskFormats", plugin.maskFormats, maskChecks),
    ...of("labelFormats", plugin.labelFormats, (format) =>
      labelChecks(format, samples.labels?.[format.name], isBuiltIn),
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
