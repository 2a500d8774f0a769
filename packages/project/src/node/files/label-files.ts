import { TfmError } from "@tfm/core";
import { checkIsOptions, misspeltKeys, unusedOptions, withoutIndex } from "@tfm/core/internal";
import type { SignalInfo } from "@tfm/dsp";
import { readSigmfArchiveMetadata } from "@tfm/io";
import { archiveAround, readWhole, sourceAt } from "@tfm/io/internal/node";
import { type LabelFile, type LabelOptions, parseLabels } from "@tfm/labels";
import { readLabels } from "@tfm/labels/node";
import { listRecordings, selectRecording } from "../../pairing/select-recording.js";
import { isSigmfArchive } from "./sigmf-bundles.js";

/** How label files are read. */
export type LabelReading = Pick<LabelOptions, (typeof LABEL_READING)[number]>;

const LABEL_READING = [
  "labelColumn",
  "columns",
  "frequencyUnit",
  "timeUnit",
  "where",
  "contour",
  "contourWidth",
  "shapes",
  "encoding",
  "sheet",
  "sampleRate",
  "timeExpansion",
  "recordingInfo",
  "registry",
  "badRows",
] as const;

/** Those of any options that say how label files are read. */
export const readingOf = (options: LabelReading): LabelReading =>
  Object.fromEntries(LABEL_READING.map((name) => [name, options[name]]));

/** The bytes of a metadata file, which may lie in an archive, or of those in an archive of one. */
export async function readSigmfMetadata(path: string): Promise<Uint8Array | undefined> {
  const source = await sourceAt(path);
  return isSigmfArchive(path)
    ? readSigmfArchiveMetadata(source)
    : readWhole(source, "Check that this is not the data file.");
}

async function readAnywhere(path: string, reading: LabelReading): Promise<LabelFile> {
  if (!isSigmfArchive(path) && !(await archiveAround(path))) return readLabels(path, reading);
  const metadata = await readSigmfMetadata(path);
  if (metadata) return parseLabels(metadata, { ...reading, name: path, format: "sigmf" });
  throw new TfmError(
    "invalid-sigmf",
    "This is not a SigMF archive, which is a tar file of the metadata and the data. Pack it again.",
    { file: path },
  );
}

/** As `readLabels`, and also for the annotations in a SigMF archive. Other options are passed over. */
export async function readLabelFile(path: string, options: LabelReading = {}): Promise<LabelFile> {
  options = withoutIndex(options, arguments);
  checkIsOptions("readLabelFile", options);
  const unused = unusedOptions(
    "readLabelFile",
    LABEL_READING,
    misspeltKeys(LABEL_READING, options),
  );
  const labels = await readAnywhere(path, readingOf(options));
  return unused.length > 0 ? { ...labels, problems: [...unused, ...labels.problems] } : labels;
}

export const countsSamples = ({ timeUnit, sampleRate }: LabelFile): boolean =>
  timeUnit === "samples" || sampleRate !== undefined;

/**
 * Labels that count samples are read again, once their recording's rate is known: it outranks any
 * that the file states. `read` reads the whole file.
 */
export async function recountSamples(
  labels: LabelFile,
  { sampleRate }: SignalInfo,
  read: (sampleRate: number) => Promise<LabelFile> | LabelFile,
): Promise<LabelFile> {
  if (!countsSamples(labels) || sampleRate === undefined || sampleRate === labels.sampleRate)
    return labels;
  const all = await read(sampleRate);
  return selectRecording(all, listRecordings(all).length > 1 ? labels.recording : undefined);
}
