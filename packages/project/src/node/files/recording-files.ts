import { listSignalFormats, type SignalRegistry } from "@tfm/io";
import { fold } from "../../pairing/file-names.js";
import type { FoundFile } from "./walk.js";

/** What the recordings of the built-in formats, and of a registry's, end in. */
export const recordingExtensions = (registry?: SignalRegistry): string[] =>
  listSignalFormats(registry).flatMap((format) => format.extensions);

/**
 * The files that were named or that end in one of `extensions`, in any letter case. A SigMF pair is
 * one recording, and goes by its data file.
 */
export function recordingsAmong(
  files: readonly FoundFile[],
  extensions: readonly string[],
): FoundFile[] {
  const endings = extensions.map(fold);
  const kept = files.filter(
    ({ path, isNamed }) => isNamed || endings.some((ending) => fold(path).endsWith(ending)),
  );
  const paths = new Set(kept.map(({ path }) => fold(path)));
  const hasData = (path: string) =>
    path.endsWith(".sigmf-meta") && paths.has(path.replace(/meta$/, "data"));
  return kept.filter(({ path }) => !hasData(fold(path)));
}
