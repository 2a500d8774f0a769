// All that shapes a unit's files, as one hash. Files whose hash is unchanged need no drawing.
import type { TileSettings } from "../../description.js";
import type { Unit } from "../../plan.js";
import { hashOf } from "./hash.js";
import type { ExportOptions } from "./options.js";
import { pluginFingerprint } from "./plugin-files.js";
import type { RecordingSource } from "./recording-source.js";

/** Goes up when tfm draws the same inputs otherwise, so that older files are drawn again. */
const DRAWING_VERSION = 1;

/** Ascending. Within a unit, a region goes by its position here, which no other unit's labels move. */
export const regionIdsOf = ({ runs }: Unit): number[] =>
  [...new Set(runs.flatMap(({ regions }) => regions.map(({ id }) => id)))].sort((a, b) => a - b);

/** Of what all units share. Plugins count by their code, unless they only read labels. */
export function settingsKey(settings: TileSettings, registry: ExportOptions["registry"]): string {
  const { spectrogramTypes, maskFormats, datasetFormats, signalFormats, recipe } = registry ?? {};
  const draws = [spectrogramTypes, maskFormats, datasetFormats, signalFormats].some(
    (plugins) => plugins?.length,
  );
  return hashOf([DRAWING_VERSION, settings, draws ? pluginFingerprint(recipe?.paths ?? []) : null]);
}

/** `sources` has one for each of the unit's runs. */
export function unitKey(shared: string, unit: Unit, sources: readonly RecordingSource[]): string {
  const positions = new Map(regionIdsOf(unit).map((id, position) => [id, position]));
  const runs = JSON.stringify(unit.runs, (name, value: unknown) => {
    // Whole, as a label's own columns may also be named "recording" or "id".
    if (name === "extra") return JSON.stringify(value);
    if (name === "recording") return undefined;
    return name === "id" && typeof value === "number" ? positions.get(value) : value;
  });
  const recordings = sources.map(({ name, options, stamp }) => [name, options, stamp]);
  return hashOf([shared, unit.split, unit.number, runs, recordings]);
}
