import { stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { count, TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { decodeText, isJsonObject } from "@tfm/core/text";
import type { ManifestEntry } from "../../description.js";
import type { TileIndex } from "../../import/prediction.js";
import { readDatasetDescription } from "../read-description.js";

/** Just under the longest string that V8 holds. */
const LARGEST_FILE = 500 * 2 ** 20;

export async function readBytes(file: string): Promise<Uint8Array> {
  const source = await fileSource(file);
  if (source.size <= LARGEST_FILE) return source.read(0, source.size);
  throw new TfmError(
    "file-too-large",
    `The file has more than ${count(LARGEST_FILE, "byte")}. Split it.`,
    { file },
  );
}

export const readText = async (file: string): Promise<string> =>
  decodeText(await readBytes(file)).text;

function entryOf(line: string, recordings: ReadonlySet<unknown>): ManifestEntry | undefined {
  let entry: unknown;
  try {
    entry = JSON.parse(line);
  } catch {
    return undefined;
  }
  const isSound =
    isJsonObject(entry) &&
    typeof entry.id === "string" &&
    recordings.has(entry.recording) &&
    Array.isArray(entry.time) &&
    [entry.time[0], entry.channel, entry.centerFrequency ?? 0].every(Number.isFinite) &&
    isJsonObject(entry.files);
  return isSound ? (entry as ManifestEntry) : undefined;
}

/** An export's description and tiles, given its folder or its dataset.json. */
export async function readTileIndex(
  path: string,
): Promise<TileIndex & { readonly folder: string }> {
  const dataset = await readDatasetDescription(path);
  const folder = (await stat(path)).isDirectory() ? path : dirname(path);
  const damaged = (what: string, file: string, line?: number) =>
    new TfmError("invalid-dataset", `${what} is damaged. Export the dataset again.`, {
      file,
      line,
    });
  for (const { name, duration, sampleRate } of dataset.recordings) {
    if (typeof name !== "string" || !(duration >= 0 && sampleRate > 0))
      throw damaged("The list of recordings", join(folder, "dataset.json"));
  }
  const recordings = new Set(dataset.recordings.map(({ name }) => name));
  const file = join(folder, "manifest.jsonl");
  const tiles = (await readText(file)).split("\n").flatMap((line, i) => {
    if (line.trim() === "") return [];
    const entry = entryOf(line, recordings);
    if (!entry) throw damaged("This tile", file, i + 1);
    return [entry];
  });
  return {
    folder,
    dataset,
    byId: new Map(tiles.map((tile) => [tile.id, tile])),
    byNumber: new Map(tiles.map((tile) => [tile.imageId, tile])),
  };
}
