// The options that an update repeats, and those that it cannot change.
import { relative, resolve } from "node:path";
import { listOf, type Problem, TfmError } from "@tfm/core";
import { withForwardSlashes } from "@tfm/core/internal/node";
import type { Interval } from "@tfm/dsp";
import { normalizeRecord } from "@tfm/dsp/internal";
import type { TileSettings } from "../../description.js";
import type { ExportRecord } from "../../export-record.js";
import type { ExportOptions } from "./options.js";

/** They are about one run, and not about the set. */
const OF_ONE_RUN: readonly string[] = [
  ...["jobs", "overwrite", "update", "like", "splits"],
  ...["registry", "onProblem", "onProgress", "abortSignal"],
];
const PATHS: readonly string[] = ["signal", "signalDir"];

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const entriesOf = (options: object) =>
  Object.entries<unknown>({ ...options }).filter(([, value]) => value !== undefined);

/** For the record in `out`: by name, and with paths from there, so that both folders can move. */
export function optionsToKeep(options: ExportOptions, out: string): ExportRecord["options"] {
  const kept = entriesOf(options)
    .filter(([name]) => !OF_ONE_RUN.includes(name))
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(
      ([name, value]) =>
        [
          name,
          PATHS.includes(name) ? withForwardSlashes(relative(out, String(value))) : value,
        ] as const,
    );
  return Object.fromEntries(kept);
}

/** Whether a band ends within two rows of each outer edge. */
function isBandOf(edges: readonly number[], [low, high]: Interval): boolean {
  const isNear = (hertz: number, edge: number, inner: number) =>
    Math.abs(hertz - edge) <= Math.abs(inner - edge);
  return isNear(low, edges[0]!, edges[2]!) && isNear(high, edges.at(-1)!, edges.at(-3)!);
}

/** For each option that fixes the tiles or the groups, whether its value would give those that there are. */
function agreement({ format, spectrogram, normalize, tiling }: TileSettings, given: ExportOptions) {
  const { shape, duration, stride, frequencyEdges } = tiling;
  const column = duration / shape[1];
  const resolved = new Map<string, unknown>(Object.entries(spectrogram));
  return new Map(
    Object.entries({
      format: given.format === format,
      spectrogram: entriesOf(given.spectrogram ?? {}).every(([name, value]) =>
        isSame(resolved.get(name) ?? value, value),
      ),
      normalize: normalizeRecord(given.normalize).normalize === normalize,
      size: isSame(given.size, shape),
      tile: Math.abs(given.tile! - duration) <= column,
      tileOverlap: Math.abs(duration * (1 - given.tileOverlap! / 100) - stride) <= column,
      multipleOf: shape.every((side) => side % given.multipleOf! === 0),
      band: typeof given.band === "object" && isBandOf(frequencyEdges, given.band),
      groupBy: given.groupBy === "recording",
    }),
  );
}

export function refuseChange(what: string): never {
  const message = `--update keeps the export's ${what}. Leave that out, or make the set anew with --overwrite, and with --splits and this folder to keep the splits.`;
  throw new TfmError("export-changed", message);
}

/** The record's options, under those that were given now. A note names any that this changes. */
export function optionsForUpdate(
  record: ExportRecord,
  given: ExportOptions,
  out: string,
  problems: Problem[],
): ExportOptions {
  const { classes } = record.settings;
  const agrees = agreement(record.settings, given);
  const differing = entriesOf(optionsToKeep(given, out)).flatMap(([name, value]) =>
    isSame(value, record.options[name]) ? [] : name,
  );
  const refused = differing.filter(
    (name) => agrees.get(name) === false || (name === "groupBy" && name in record.options),
  );
  if (refused.length > 0) refuseChange(`${listOf(refused, String)}, and another was given`);
  if (given.classes && !classes.every((name, i) => name === given.classes![i]))
    refuseChange(`class ids, so --classes must start with ${listOf(classes)}`);

  const changed = differing.filter((name) => !agrees.has(name));
  if (changed.length > 0) {
    const message = `From now on the export keeps the ${listOf(changed, String)} that you gave.`;
    problems.push({ severity: "note", code: "setting-changed", message });
  }
  const kept = entriesOf(record.options).map(
    ([name, value]) => [name, PATHS.includes(name) ? resolve(out, String(value)) : value] as const,
  );
  return { ...Object.fromEntries([...kept, ...entriesOf(given)]), like: undefined };
}
