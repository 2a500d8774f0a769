import { mkdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { TfmError } from "../errors.js";
import { fileError } from "./file-error.js";

/** Text (written as UTF-8), bytes, or bytes in parts. */
export type FileContent = string | Uint8Array | readonly Uint8Array[];

/**
 * Writes files by path, creating their folders. All are written under temporary names before the
 * first is renamed, so a failure leaves no half-written file and no mix of old and new.
 */
export async function writeFiles(files: Readonly<Record<string, FileContent>>): Promise<void> {
  const staged = Object.entries(files).map(([path, content]) => ({
    path,
    content,
    temporary: join(dirname(path), `.tfm-${Math.random().toString(36).slice(2)}.tmp`),
  }));
  let current = "";
  try {
    for (const { path, content, temporary } of staged) {
      current = path;
      await mkdir(dirname(path), { recursive: true });
      if ((await stat(path).catch(() => undefined))?.isDirectory()) {
        throw new TfmError("not-a-file", "This is a folder. Name a file.", { file: path });
      }
      await writeFile(temporary, content, { flag: "wx" });
    }
    for (const { path, temporary } of staged) {
      current = path;
      await rename(temporary, path);
    }
  } catch (cause) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw fileError(cause, current);
  }
}
