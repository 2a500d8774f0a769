import { checkIsOptions, withoutIndex } from "@tfm/core/internal";
import { fileSource } from "@tfm/core/node";
import { HEAD_LENGTH } from "@tfm/core/text";
import { binaryFormatOf, requireFormat } from "../detect.js";
import { decodeLabelHead, decodeLabels } from "../encodings/decode-labels.js";
import type { LabelFile } from "../label-file.js";
import { checkSize } from "../limits.js";
import { type LabelOptions, parseLabels } from "../parse.js";
import { loadCodePage } from "./load-code-page.js";
import { isWorkbook } from "./workbook/is-workbook.js";

/**
 * Reads a label file, which may be an Excel workbook. An unknown or oversized one is refused
 * from its first 64 KiB.
 */
export async function readLabels(path: string, options: LabelOptions = {}): Promise<LabelFile> {
  options = withoutIndex(options, arguments);
  checkIsOptions("readLabels", options);
  const named = { ...options, name: options.name ?? path, encoding: undefined };
  const codePage = await loadCodePage(options.encoding);
  const source = await fileSource(path);
  const head = await source.read(0, HEAD_LENGTH);
  if (binaryFormatOf(head, named)) {
    checkSize(source.size, named.name);
    return parseLabels(await source.read(0, source.size), named);
  }
  if (isWorkbook(head, path) || isWorkbook(head, named.name)) {
    const { readWorkbook } = await import("./workbook/read-workbook.js");
    return readWorkbook(source, named);
  }
  requireFormat(decodeLabelHead(head, codePage) ?? head, named);
  checkSize(source.size, named.name);
  const { text, doubt, ...savedAs } = decodeLabels(await source.read(0, source.size), codePage);
  const labels = parseLabels(text, named);
  const problems = [...(doubt ? [{ ...doubt, file: named.name }] : []), ...labels.problems];
  return {
    ...labels,
    ...savedAs,
    problems: problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)),
  };
}
