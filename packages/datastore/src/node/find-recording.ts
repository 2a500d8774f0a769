import { readdir, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import { checkOptionNames, compareText, listOf, type Problem, quote } from "@tfm/core";
import { fileError } from "@tfm/core/node";
import { extensionOf, fold, partsOf } from "../file-names.js";
import { type RecordingMatcher, recordingMatcher } from "../match-recording.js";
import { recordingExtensions } from "./recording-files.js";

/** What helps to find a recording. */
export interface FindRecordingOptions {
  /** The name inside the label file. Its folder may be a placeholder, or another system's. */
  readonly recording?: string;
  /** What recordings end in, such as ".wav". By default those of the built-in signal formats. */
  readonly extensions?: readonly string[];
}

/** The outcome of looking for a label file's recording. */
export interface FoundRecording {
  /** Undefined unless exactly one file fits best. */
  readonly path: string | undefined;
  /** The paths of all that fit best. */
  readonly candidates: readonly string[];
  /** A warning if there is none, if there are several, or if the one only resembles the name. */
  readonly problems: readonly Problem[];
}

const isFile = (path: string) =>
  stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  );

/** The files in a folder, links to files included. */
async function fileNamesIn(folder: string): Promise<string[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((cause: unknown) => {
    throw fileError(cause, folder);
  });
  const names: string[] = [];
  for (const entry of entries) {
    const isLinked = entry.isSymbolicLink() && (await isFile(join(folder, entry.name)));
    if (entry.isFile() || isLinked) names.push(entry.name);
  }
  return names.sort(compareText);
}

/** Where a name with a folder leads from `folder`, if there is such a file. */
async function followPath(folder: string, written: string): Promise<string | undefined> {
  const parts = partsOf(written);
  // A label file must not be able to make Windows contact a server.
  const isNetworkPath = parts[0] === "" && parts[1] === "";
  if (parts.length === 1 || isNetworkPath) return undefined;
  const path = isAbsolute(written) ? written : join(folder, parts.join("/"));
  return (await isFile(path)) ? path : undefined;
}

export interface FinderSettings {
  readonly extensions: readonly string[];
  /** A sentence on how to get the right recording. */
  readonly remedy: string;
  /** Whether the file at a path is known to hold labels, and so is no recording. */
  readonly isLabelFile?: (path: string) => boolean;
}

/** `findRecording` for many label files: each folder is listed once. */
export function recordingFinder({ extensions, remedy, isLabelFile }: FinderSettings) {
  const matchers = new Map<string, RecordingMatcher>();
  async function matcherOf(folder: string): Promise<RecordingMatcher> {
    const isLabels = isLabelFile && ((name: string) => isLabelFile(join(folder, name)));
    const matcher =
      matchers.get(folder) ?? recordingMatcher(await fileNamesIn(folder), extensions, isLabels);
    matchers.set(folder, matcher);
    return matcher;
  }

  return async (labelPath: string, recording = ""): Promise<FoundRecording> => {
    const folder = dirname(labelPath);
    const isReadable = extensions.map(fold).includes(extensionOf(recording));
    const written = isReadable ? await followPath(folder, recording) : undefined;
    if (written !== undefined) return { path: written, candidates: [written], problems: [] };

    const { names, certain } = (await matcherOf(folder))(basename(labelPath), recording);
    const candidates = names.map((name) => join(folder, name));
    const path = candidates.length === 1 ? candidates[0] : undefined;
    const warn = (code: string, cause: string): FoundRecording => ({
      path,
      candidates,
      problems: [{ severity: "warning", code, message: `${cause}. ${remedy}`, file: labelPath }],
    });
    const sought = recording ? `called ${quote(partsOf(recording).at(-1))}` : "of the same name";
    const absence = `There is no recording ${sought} beside these labels in a format that can be read`;
    if (names.length === 0) return warn("recording-not-found", absence);
    if (names.length > 1)
      return warn("ambiguous-recording", `The recording could be any of ${listOf(names)}`);
    if (certain) return { path, candidates, problems: [] };
    const guess = `Took ${quote(names[0])}, since there is no recording ${sought}. The right one may be another`;
    return warn("loose-recording-match", guess);
  };
}

/**
 * Finds a label file's recording: at the path inside the file if that exists, else in the same
 * folder, by the name inside the file or by the label file's own name, in any letter case.
 */
export async function findRecording(
  labelPath: string,
  options: FindRecordingOptions = {},
): Promise<FoundRecording> {
  checkOptionNames("findRecording", ["recording", "extensions"], options);
  const { recording, extensions = recordingExtensions() } = options;
  return recordingFinder({ extensions, remedy: "Name it with --signal." })(labelPath, recording);
}
