import { basename, dirname, relative } from "node:path";
import { checkOptionNames, listOf, type Problem, quote } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { DetectSignalOptions } from "@tfm/io";
import { UNREAD_EXTENSIONS } from "@tfm/io/internal/node";
import { baseNameOf } from "../../pairing/file-names.js";
import { foldersOf } from "../../pairing/places.js";
import { recordingExtensions } from "../files/recording-files.js";
import { adviceFor } from "../files/unread-recordings.js";
import { walk } from "../files/walk.js";
import { type Finding, recordingSearch, type SearchSettings } from "./recording-search.js";

/** What helps to find a recording. */
export interface FindRecordingOptions {
  /** The name inside the label file. Its folder may be a placeholder, or another system's. */
  readonly recording?: string;
  /** A folder to look in first, with all its subfolders. */
  readonly signalDir?: string;
  /** What recordings end in, such as ".wav". By default those of all the signal formats. */
  readonly extensions?: readonly string[];
  readonly registry?: DetectSignalOptions["registry"];
}

/** The outcome of looking for a label file's recording. */
export interface FoundRecording {
  /** Undefined unless exactly one file fits best. */
  readonly path: string | undefined;
  /** The paths of all that fit best. */
  readonly candidates: readonly string[];
  /** A warning if there is none, if there are several, or if the one is in doubt. A note if it was converted. */
  readonly problems: readonly Problem[];
}

export interface FinderSettings extends SearchSettings {
  readonly signalDir?: string | undefined;
  /** A sentence on how to get the right recording. */
  readonly remedy: string;
}

/** With what the search met on its way. */
export interface SearchedRecording extends FoundRecording {
  /** The recording, if it is in a format that is not read. */
  readonly unread?: string;
  /** A recording of the right name whose folder contradicts the labels. */
  readonly ruledOut?: string;
}

function problemOf(
  { paths, fit, isDoubtful, ruledOut }: Finding,
  labelPath: string,
  recording: string,
  remedy: string,
): Omit<Problem, "file"> | undefined {
  const warning = (code: string, cause: string, advice = remedy) =>
    ({ severity: "warning", code, message: `${cause}. ${advice}` }) as const;
  const shown = (path: string) => relative(dirname(labelPath), path);
  const names = paths.map(shown);
  const sought = recording ? `called ${quote(baseNameOf(recording))}` : "of the same name";
  if (names.length === 0) {
    const cause = `There is no recording ${sought} near these labels`;
    if (ruledOut === undefined) return warning("recording-not-found", cause);
    return warning("recording-not-found", cause, notTaken(shown(ruledOut)));
  }
  if (names.length > 1)
    return warning("ambiguous-recording", `The recording could be any of ${listOf(names)}`);
  if (isDoubtful) {
    const place = foldersOf(recording).length > 0 ? quote(recording) : "that of these labels";
    const cause = `Took ${quote(names[0])}, though its folder is unlike ${place}. It may be another site's or day's`;
    return warning("loose-recording-match", cause, "Name the right folder with --signal-dir.");
  }
  if (fit === "exact") return undefined;
  const cause = `Took ${quote(names[0])}, since there is no recording ${sought}`;
  return fit === "converted"
    ? { severity: "note", code: "loose-recording-match", message: `${cause}.` }
    : warning("loose-recording-match", `${cause}. The right one may be another`);
}

/** For a recording of the right name whose folder contradicts the labels. */
export const notTaken = (path: string): string =>
  `${quote(path)} was not taken, as its folder is another site's or day's. If it is the right one, name that folder with --signal-dir.`;

/** Whether one recording was found, with no doubt. */
export const isSure = ({ problems }: Pick<FoundRecording, "problems">): boolean =>
  problems.every(({ severity, code }) => severity === "note" || code === "folder-not-read");

/** `findRecording` for many label files: each folder is listed once. */
export async function recordingFinder(settings: FinderSettings, passedOver?: Problem[]) {
  const { signalDir, remedy } = settings;
  const walking = { includeSubfolders: true, problems: passedOver };
  const listed = signalDir === undefined ? [] : await walk(signalDir, walking);
  const findReadable = recordingSearch(settings, listed);
  const findUnread = recordingSearch({ ...settings, extensions: UNREAD_EXTENSIONS }, listed);

  return async (
    labelPath: string,
    recording = "",
    namesakes: readonly string[] = [],
  ): Promise<SearchedRecording> => {
    const finding = await findReadable(labelPath, recording, namesakes);
    const { paths: candidates, ruledOut } = finding;
    const problem = problemOf(finding, labelPath, recording, remedy);
    const problems = problem ? [{ ...problem, file: labelPath }] : [];
    const found = {
      path: candidates.length === 1 ? candidates[0] : undefined,
      candidates,
      problems,
    };
    if (candidates.length > 0) return found;
    const { paths, fit } = await findUnread(labelPath, recording, namesakes);
    const unread = fit === "exact" || fit === "converted" ? paths[0] : undefined;
    if (unread === undefined) return { ...found, ruledOut };
    const message = `The recording ${quote(basename(unread))} is ${adviceFor(unread)}`;
    return { ...found, unread, problems: [{ ...problems[0]!, message }] };
  };
}

/** For one label file, which may be asked about several recordings. */
export function finderFor(
  { signalDir, registry, extensions }: FindRecordingOptions,
  passedOver?: Problem[],
) {
  return recordingFinder(
    {
      extensions: extensions ?? recordingExtensions(registry),
      signalDir,
      remedy: "Name it with --signal, or its folder with --signal-dir.",
    },
    passedOver,
  );
}

/**
 * Finds a label file's recording, by the name inside the file or by the label file's own name, in
 * any letter case: under `signalDir`, at the path inside the file, beside it, or in a folder nearby.
 * A recording in another site's or day's folder is not taken.
 */
export async function findRecording(
  labelPath: string,
  options: FindRecordingOptions = {},
): Promise<FoundRecording> {
  options = withoutIndex(options, arguments);
  checkOptionNames("findRecording", ["recording", "signalDir", "extensions", "registry"], options);
  const passedOver: Problem[] = [];
  const find = await finderFor(options, passedOver);
  const { path, candidates, problems } = await find(labelPath, options.recording);
  return { path, candidates, problems: [...problems, ...passedOver] };
}
