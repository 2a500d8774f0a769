import { fileSource } from "@tfm/core/node";
import { HEAD_LENGTH } from "@tfm/core/text";
import { requireFormat } from "../detect.js";
import type { LabelFile } from "../label-file.js";
import { checkSize } from "../limits.js";
import { type LabelOptions, parseLabels } from "../parse.js";

/** Reads a label file. A binary, unknown or oversized one is refused from its first 64 KiB. */
export async function readLabels(path: string, options: LabelOptions = {}): Promise<LabelFile> {
  const named = { ...options, name: options.name ?? path };
  const source = await fileSource(path);
  requireFormat(await source.read(0, HEAD_LENGTH), named);
  checkSize(source.size, named.name);
  return parseLabels(await source.read(0, source.size), named);
}
