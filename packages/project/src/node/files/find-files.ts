import { count, listOf, type Problem } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { detectSignalFormat, type DetectSignalOptions } from "@tfm/io";
import { archiveAround } from "@tfm/io/internal/node";
import type { DetectLabelOptions } from "@tfm/labels";
import { holdsBinaryLabels, identifyFile, loadCodePage } from "@tfm/labels/internal/node";
import { collectErrors } from "../collect-errors.js";
import type { LabelReading } from "./label-files.js";
import { recordingExtensions, recordingsAmong } from "./recording-files.js";
import { isSigmfArchive, withMembers } from "./sigmf-bundles.js";
import { unreadAmong } from "./unread-recordings.js";
import { type FoundFile, walk, type WalkOptions } from "./walk.js";

export interface FindFilesOptions
  extends
    Pick<WalkOptions, "abortSignal" | "includeSubfolders">,
    Pick<LabelReading, "columns" | "encoding"> {
  readonly registry?: DetectLabelOptions["registry"] & DetectSignalOptions["registry"];
}

/** The files at some paths, by kind. */
export interface FoundFiles {
  readonly recordings: readonly FoundFile[];
  readonly labelFiles: readonly FoundFile[];
  /** Recordings in formats that are not read, without a converted copy beside them. */
  readonly unread: readonly FoundFile[];
  readonly problems: readonly Problem[];
}

/** Endings that both recordings and label files have, so that the content must decide. */
export const EITHER = /\.(?:csv|tsv|txt|json|sigmf-meta)$/i;
/** Recordings and other programs' labels both come as MAT files. */
const MAT = /\.mat$/i;
const WORKBOOK = /\.xls[xm]$/i;
/** A damaged file of such a name is an error, not a file to pass over. */
const SURELY_LABELS = /\.(?:selections\.txt|textgrid|svl|eaf|wav\.data)$/i;
const SAVED_SET = /\.tfm\.json$/i;

/**
 * A saved set may repeat the label files that it was made from. So one that was not named counts only
 * where there are no others, or if it is all that a recording of its name has.
 */
function soleSets(
  sets: readonly FoundFile[],
  { recordings, labelFiles }: Pick<FoundFiles, "recordings" | "labelFiles">,
) {
  if (labelFiles.length === 0) return sets;
  const startOf = ({ path }: FoundFile) => `${path.replace(SAVED_SET, "")}.`;
  const hasNamesake = (set: FoundFile, files: readonly FoundFile[]) =>
    files.some(({ path }) => path.startsWith(startOf(set)));
  return sets.filter((set) => hasNamesake(set, recordings) && !hasNamesake(set, labelFiles));
}

/** Tells recordings from label files, and says which files are neither. */
export async function findFiles(
  paths: string | readonly string[],
  options: FindFilesOptions,
): Promise<FoundFiles> {
  const { registry, columns, encoding, abortSignal } = options;
  // A wrong name is one error, not one for each file.
  await loadCodePage(encoding);
  const problems: Problem[] = [];
  const files = await withMembers(await walk(paths, { ...options, problems }), problems);
  const known = new Set(recordingsAmong(files, recordingExtensions(registry)));
  const recordings: FoundFile[] = [];
  const labelFiles: FoundFile[] = [];
  const others: FoundFile[] = [];

  /** Undefined for a file whose labels cannot be read, which gets a warning of its own. */
  async function holdsLabels(file: FoundFile): Promise<boolean | undefined> {
    if (SAVED_SET.test(file.path) && !file.isNamed) return false;
    if (isSigmfArchive(file.path) || SURELY_LABELS.test(file.path)) return true;
    if (await archiveAround(file.path)) return true;
    const isWorkbook = WORKBOOK.test(file.path);
    if (file.isNamed && isWorkbook) return true;
    if (!file.isNamed && known.has(file) && !EITHER.test(file.path) && !MAT.test(file.path))
      return holdsBinaryLabels(file.path, registry);
    // Positions would fit any text with numbers in it.
    const detection = {
      registry,
      encoding,
      columns: isWorkbook || typeof columns?.start !== "number" ? columns : undefined,
    };
    const { holdsLabels: isRead, unread } = await identifyFile(file.path, detection);
    // The reader refuses a file that was named, and says why.
    if (isRead || (unread && file.isNamed)) return true;
    if (unread) {
      const message = `Passed over, so any labels in it are left out. ${unread}`;
      problems.push({ severity: "warning", code: "labels-not-read", message, file: file.path });
      return undefined;
    }
    if (!EITHER.test(file.path) || !(file.isNamed || columns)) return false;
    // Text that the user named, or has mapped columns for, gets the label reader's verdict.
    return (
      (file.isNamed || /\.[ct]sv$/i.test(file.path)) &&
      !(await detectSignalFormat(await fileSource(file.path), { registry }))
    );
  }

  for (const file of files) {
    abortSignal?.throwIfAborted();
    const isLabels = await collectErrors(file.path, problems, () => holdsLabels(file));
    if (isLabels !== undefined)
      (isLabels ? labelFiles : known.has(file) ? recordings : others).push(file);
  }
  const sets = others.filter(({ path }) => SAVED_SET.test(path));
  const taken = new Set([...labelFiles, ...soleSets(sets, { recordings, labelFiles })]);
  const unread = unreadAmong(others, recordings);
  const passedOver = others.filter((file) => !unread.has(file) && !taken.has(file));
  if (passedOver.length > 0) {
    const message = `Passed over ${count(passedOver.length, "file")} that tfm does not take as a recording or as labels: ${listOf(passedOver.map(({ name }) => name))}. Name one by its own path to have it read.`;
    problems.push({ severity: "note", code: "other-files", message });
  }
  return {
    recordings,
    labelFiles: files.filter((file) => taken.has(file)),
    unread: [...unread],
    problems,
  };
}
