import { basename, dirname } from "node:path";
import { checkOptionNames, quote, TfmError } from "@tfm/core";
import { stemOf } from "@tfm/core/internal";
import type { SignalFileList } from "@tfm/labels";
import { NAME_PARTS, type NamePart, namePartReader } from "./name-part.js";
import { signalDatastore } from "./signal-datastore.js";

/** Which files of a folder get a label. They are those of `signalDatastore`, in its order. */
export interface PathLabelOptions {
  /** Default true. */
  readonly includeSubfolders?: boolean;
  /** Such as ".wav". By default every known format of recordings. */
  readonly fileExtensions?: string | readonly string[];
}

/** A label for each file. */
export interface PathLabels {
  readonly labels: string[];
  /** Absolute. */
  readonly files: string[];
}

const SEARCH = ["includeSubfolders", "fileExtensions"];

async function filesAt(
  location: string | readonly string[] | SignalFileList,
  options: PathLabelOptions,
): Promise<string[]> {
  const { includeSubfolders, fileExtensions } = options;
  if ([location].flat().every((path) => typeof path === "string")) {
    const paths = location as string | readonly string[];
    if (Array.isArray(paths) && paths.length === 0) return [];
    return filesAt(
      await signalDatastore(paths, {
        includeSubfolders: includeSubfolders ?? true,
        fileExtensions,
      }),
      {},
    );
  }
  const { signalFiles } = Object(location) as Partial<SignalFileList>;
  if (!signalFiles)
    throw new TfmError(
      "invalid-option",
      `${quote(location)} names no files. Give paths, or a datastore of files, awaited.`,
    );
  if ((includeSubfolders ?? fileExtensions) !== undefined)
    throw new TfmError(
      "invalid-option",
      "A datastore has its files already. Leave includeSubfolders and fileExtensions out.",
    );
  return signalFiles.map(({ path }) => path);
}

/** Labels each file by the name of the folder that holds it, as MATLAB's `folders2labels` does. */
export async function foldersToLabels(
  location: string | readonly string[] | SignalFileList,
  options: PathLabelOptions = {},
): Promise<PathLabels> {
  checkOptionNames("foldersToLabels", SEARCH, options);
  const files = await filesAt(location, options);
  return { labels: files.map((file) => basename(dirname(file))), files };
}

/** Labels each file by its name without the extension, or a part of that, as MATLAB's `filenames2labels` does. */
export async function filenamesToLabels(
  location: string | readonly string[] | SignalFileList,
  options: PathLabelOptions & NamePart = {},
): Promise<PathLabels> {
  checkOptionNames("filenamesToLabels", [...SEARCH, ...NAME_PARTS], options);
  const partOf = namePartReader(options);
  const files = await filesAt(location, options);
  const labels = files.map((file) => {
    const name = stemOf(basename(file));
    const label = partOf(name);
    if (label) return label;
    const message = `${quote(name)} has no such part, so it would get no label. Change what is extracted, or leave the file out.`;
    throw new TfmError("no-label-in-name", message, { file });
  });
  return { labels, files };
}
