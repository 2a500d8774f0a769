import { stat } from "node:fs/promises";
import { dirname, relative, resolve, sep } from "node:path";
import { checkIsOptions } from "@tfm/core/internal";
import { fileSource, writeFiles } from "@tfm/core/node";
import { decodeText } from "@tfm/core/text";
import type { LabelContent } from "../label-file.js";
import { checkSize } from "../limits.js";
import type { Region } from "../region.js";
import {
  formatLabels,
  type FormatLabelsOptions,
  type FormattedLabels,
  writableFormat,
} from "../write/format-labels.js";

/** How to write a label file. Its format is told from its name, unless given. */
export interface WriteLabelsOptions extends Omit<FormatLabelsOptions, "name" | "pathOf"> {
  /** Where a recording is on disk. By default its name is a path from the labels' own file. */
  readonly locate?: (recording: string) => string;
}

async function existingText(path: string): Promise<string | undefined> {
  const stats = await stat(path).catch(() => undefined);
  if (!stats?.isFile() || stats.size === 0) return undefined;
  checkSize(stats.size, path);
  const source = await fileSource(path);
  return decodeText(await source.read(0, source.size)).text;
}

/** Writes a label file, whole or not at all. SigMF metadata that is there keeps all but its annotations. */
export async function writeLabels(
  path: string,
  labels: readonly Region[] | (LabelContent & { readonly name?: string }),
  options: WriteLabelsOptions = {},
): Promise<FormattedLabels> {
  checkIsOptions("writeLabels", options);
  const home = dirname((labels as { name?: string } | undefined)?.name ?? ".");
  const {
    locate = (recording: string) => resolve(home, recording.replaceAll("\\", "/")),
    ...rest
  } = options;
  const isSigmf = writableFormat({ ...rest, name: path }).name === "sigmf";
  const formatted = formatLabels(labels, {
    ...rest,
    name: path,
    base: (isSigmf ? await existingText(path) : undefined) ?? rest.base,
    pathOf: (recording) => relative(dirname(path), locate(recording)).replaceAll(sep, "/"),
  });
  await writeFiles({ [path]: formatted.text });
  return formatted;
}
