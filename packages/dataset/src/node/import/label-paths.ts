import { lstat } from "node:fs/promises";
import { join } from "node:path";
import { count, quote, TfmError } from "@tfm/core";
import { groupBy } from "@tfm/core/internal";
import { fold, partsOf, stemOf } from "@tfm/project/internal";
import type { DatasetRecording } from "../../description.js";

/** Each recording's label file. Recordings that differ only in their extension keep it. */
export function labelPathsFor(
  recordings: readonly Pick<DatasetRecording, "name">[],
  out: string,
  extension: string,
): string[] {
  const namesakes = groupBy(recordings, ({ name }) => fold(stemOf(name)));
  const paths = recordings.map(({ name }) => {
    const parts = partsOf(namesakes.get(fold(stemOf(name)))!.length > 1 ? name : stemOf(name));
    if (parts.some((part) => part === "" || part === ".." || part.includes("\0")))
      throw new TfmError(
        "invalid-dataset",
        `The recording ${quote(name)} would lead out of the output folder. Export the dataset again.`,
      );
    return join(out, ...parts) + extension;
  });
  const shared = [...groupBy(paths, (path) => path).values()].find(({ length }) => length > 1);
  if (!shared) return paths;
  throw new TfmError(
    "output-clash",
    "Two recordings would share this label file. Rename one, and export again.",
    { file: shared[0] },
  );
}

/** Those of the paths that exist. Unless they may be overwritten, any is an error. */
export async function checkExisting(
  paths: readonly string[],
  overwrite = false,
): Promise<Set<string>> {
  const stats = await Promise.all(paths.map((path) => lstat(path).catch(() => undefined)));
  const existing = paths.filter((_, i) => stats[i]);
  if (existing.length === 0 || overwrite) return new Set(existing);
  const message = `${count(existing.length, "label file")} would be replaced, starting with this one. Name another --out, or add --overwrite.`;
  throw new TfmError("output-exists", message, { file: existing[0] });
}
