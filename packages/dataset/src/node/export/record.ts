// The export's record on disk, and what stands in for it in an export of the first release.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TfmError } from "@tfm/core";
import { isJsonObject } from "@tfm/core/text";
import { EXPORT_STATE } from "@tfm/project/internal/node";
import type { DatasetDescription } from "../../description.js";
import { type ExportRecord, rangesOfTiles, RECORD_VERSION } from "../../export-record.js";
import { stemOfTile } from "../../tile-ids.js";
import { readDatasetDescription } from "../read-description.js";
import type { UnitResult } from "./jobs.js";
import { journalFolder, listBatches, readJournal, withFileErrors } from "./journal.js";

export const recordPath = (out: string): string => join(out, EXPORT_STATE, "record.json");

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Undefined if the folder has none. */
export function readRecord(out: string): ExportRecord | undefined {
  const file = recordPath(out);
  if (!existsSync(file)) return undefined;
  const json = parsed(withFileErrors(file, () => readFileSync(file, "utf8")));
  const version = isJsonObject(json) ? json.formatVersion : undefined;
  if (typeof version === "number" && version > RECORD_VERSION) {
    const message = `This export's record has format version ${version}, and this tfm reads up to version ${RECORD_VERSION}. Upgrade tfm.`;
    throw new TfmError("newer-format-version", message, { file });
  }
  const isSound =
    isJsonObject(json) &&
    [json.options, json.settings, json.split].every(isJsonObject) &&
    [json.recordings, json.units, json.channels].every(Array.isArray);
  if (isSound) return json as unknown as ExportRecord;
  const message =
    "The export's record is damaged. Delete this file: tfm then goes by dataset.json.";
  throw new TfmError("invalid-dataset", message, { file });
}

/** That release stored no options but these. Its list of lost regions gives two more away. */
function optionsOf(dataset: DatasetDescription, channels: readonly number[], out: string) {
  const { groupBy, seed, keepEmpty, rename, classes, channel } = dataset;
  const file = join(out, "lost.jsonl");
  const lost = existsSync(file) ? readFileSync(file, "utf8") : "";
  return {
    ...{ groupBy, seed, keepEmpty, rename, channel },
    ...(lost.includes('"reason":"its class is not selected"') && { classes }),
    ...(lost.includes('"filtered","reason":"is on channel') && { channel: channels[0] }),
  };
}

/** Pieced together from dataset.json and the journals. */
async function recordFromFiles(out: string): Promise<ExportRecord> {
  const dataset = await readDatasetDescription(out);
  const units = listBatches(out).flatMap((name) => {
    const [, split, number] = /^unit-(.+)-(\d+)$/.exec(name) ?? [];
    const tiles = readJournal<UnitResult | null>(out, name)?.result?.tiles;
    return split === undefined || !tiles ? [] : { split, number: Number(number), tiles };
  });
  const tiles = units.flatMap((unit) => unit.tiles);
  const stems = new Map(tiles.map(({ recording, id }) => [recording, stemOfTile(id)]));
  const channels = [...new Set(tiles.map(({ channel }) => channel))].sort((a, b) => a - b);
  return {
    formatVersion: RECORD_VERSION,
    options: optionsOf(dataset, channels, out),
    settings: dataset,
    split: dataset.split,
    // One other than 0 may have come from --channel.
    channels: channels.length === 1 ? channels : [],
    recordings: dataset.recordings.map(({ name, duration, group, split, blocks }) => ({
      name,
      duration,
      group,
      split,
      ...(blocks && { blocks }),
      stem: stems.get(name),
    })),
    units: units.map((unit) => ({ ...unit, tiles: rangesOfTiles(unit.tiles) })),
    nextImageId: tiles.reduce((most, { imageId }) => Math.max(most, imageId), 0) + 1,
  };
}

/** What the export in `out` was, if there is one. `isComplete`: whether all its options are known. */
export async function earlierExport(
  out: string,
): Promise<{ record: ExportRecord; isComplete: boolean } | undefined> {
  const record = readRecord(out);
  if (record) return { record, isComplete: true };
  const isExport = existsSync(journalFolder(out)) && existsSync(join(out, "dataset.json"));
  return isExport ? { record: await recordFromFiles(out), isComplete: false } : undefined;
}
