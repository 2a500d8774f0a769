import { readdir, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join } from "node:path";
import { checkOptionNames, compareText, listOf, type Problem, quote } from "@tfm/core";
import { fileError } from "@tfm/core/node";
import { signalFormats } from "@tfm/io";
import { extensionOf, fold, partsOf } from "../file-names.js";
import { matchRecording } from "../match-recording.js";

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

const HOW_TO_NAME = "Name it with --signal.";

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

/**
 * Finds a label file's recording: at the path inside the file if that exists, else in the same
 * folder, by the name inside the file or by the label file's own name, in any letter case.
 */
export async function findRecording(
  labelPath: string,
  options: FindRecordingOptions = {},
): Promise<FoundRecording> {
  checkOptionNames("findRecording", ["recording", "extensions"], options);
  const { recording = "", extensions = signalFormats.flatMap((format) => format.extensions) } =
    options;
  const folder = dirname(labelPath);
  const isReadable = extensions.map(fold).includes(extensionOf(recording));
  const written = isReadable ? await followPath(folder, recording) : undefined;
  if (written !== undefined) return { path: written, candidates: [written], problems: [] };

  const listing = await fileNamesIn(folder);
  const { names, certain } = matchRecording(basename(labelPath), listing, {
    recording,
    extensions,
  });
  const candidates = names.map((name) => join(folder, name));
  const path = candidates.length === 1 ? candidates[0] : undefined;
  const warn = (code: string, message: string): FoundRecording => ({
    path,
    candidates,
    problems: [{ severity: "warning", code, message, file: labelPath }],
  });
  const sought = recording ? `called ${quote(partsOf(recording).at(-1))}` : "of the same name";
  const absence = `There is no recording ${sought} beside these labels in a format that can be read`;
  if (names.length === 0) return warn("recording-not-found", `${absence}. ${HOW_TO_NAME}`);
  if (names.length > 1) {
    return warn(
      "ambiguous-recording",
      `The recording could be any of ${listOf(names)}. ${HOW_TO_NAME}`,
    );
  }
  if (certain) return { path, candidates, problems: [] };
  const message = `Took ${quote(names[0])}, since there is no recording ${sought}. If it is the wrong one, name the right one with --signal.`;
  return warn("loose-recording-match", message);
}
