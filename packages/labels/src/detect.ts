import { findPlugin, listPlugins, type Registry, TfmError } from "@tfm/core";
import { refuseMisspelt, withoutIndex } from "@tfm/core/internal";
import { asListed, findBinaryFormat } from "./binary-formats.js";
import { platformCodePage } from "./encodings/code-page.js";
import { decodeLabelHead } from "./encodings/decode-labels.js";
import { BUILT_IN_FORMATS, LAST_RESORT } from "./formats/index.js";
import type { LabelColumns } from "./label-context.js";
import type { BinaryLabelFormat, LabelFormat } from "./label-format.js";
import { describeUnread } from "./unread-formats.js";

/** Label formats besides the built-in ones. */
export type LabelRegistry = Registry<"labelFormats", LabelFormat | BinaryLabelFormat>;

/** What helps to tell a file's format. */
export interface DetectLabelOptions {
  /** A path or file name, for messages and as a hint of the format. */
  readonly name?: string;
  /** For a table of boxes whose columns have unusual names, or none. */
  readonly columns?: LabelColumns;
  /** The code page of a file that is not Unicode, such as `shift_jis`. By default Windows-1252. */
  readonly encoding?: string;
  /** Further formats. They are tried before the built-in ones. */
  readonly registry?: LabelRegistry;
}

/** The label formats in the order in which they are tried: a registry's, then the built-in ones. */
export function listLabelFormats(registry?: LabelRegistry): LabelFormat[] {
  return listPlugins("label format", registry?.labelFormats ?? [], BUILT_IN_FORMATS).map(asListed);
}

/** The format of these bytes, if it is a binary one. Those are tried before any text is decoded. */
export const binaryFormatOf = (
  content: Uint8Array | string,
  options: DetectLabelOptions & { readonly format?: string },
) => findBinaryFormat(listLabelFormats(options.registry), content, options);

/** A file's format, told from its first 64 KiB. Undefined if it is not a label file. */
export function detectLabelFormat(
  content: Uint8Array | string,
  options: DetectLabelOptions = {},
): LabelFormat | undefined {
  options = withoutIndex(options, arguments);
  refuseMisspelt("detectLabelFormat", ["name", "columns", "encoding", "registry"], options);
  const binary = binaryFormatOf(content, { name: options.name, registry: options.registry });
  if (binary) return binary;
  const head = decodeLabelHead(content, platformCodePage(options.encoding));
  if (head === undefined) return undefined;
  const { registry, name, columns } = options;
  const found = listLabelFormats(registry).find((format) => format.sniff(head, name, columns));
  // A file of a kind that is not read may pass for a table, whose units would then be wrong.
  const isUnread =
    found && BUILT_IN_FORMATS.includes(found) && !columns && describeUnread(head, name);
  return isUnread ? undefined : found;
}

/** The format that was asked for, or else detected. The first 64 KiB of `content` suffice. */
export function requireFormat(
  content: Uint8Array | string,
  options: DetectLabelOptions & { readonly format?: string },
): LabelFormat {
  const binary = binaryFormatOf(content, options);
  if (binary) return binary;
  const place = { file: options.name };
  const head = decodeLabelHead(content, platformCodePage(options.encoding));
  if (head === undefined) {
    const message =
      describeUnread(content, options.name) ??
      "This file holds NUL bytes, so it is binary or damaged, not text. If it is a recording, name its label file. If it is a spreadsheet, save it as CSV in UTF-8. If it holds binary labels, name a plugin that reads them.";
    throw new TfmError("not-a-label-file", message, place);
  }
  const formats = listLabelFormats(options.registry);
  if (options.format !== undefined) return findPlugin("label format", formats, options.format);
  const detected = detectLabelFormat(content, options);
  if (detected) return detected;
  const unread = describeUnread(content, options.name);
  if (unread) throw new TfmError("unknown-label-format", unread, place);
  if (options.columns) return LAST_RESORT.format;
  const known = `This is in none of the known label formats (${formats.map(({ name }) => name).join(", ")}).`;
  const refusal = LAST_RESORT.refuse(
    head,
    `${known} Check its first lines, or export it as one of these.`,
  );
  if (!refusal) return LAST_RESORT.format;
  throw new TfmError("unknown-label-format", refusal.message, { ...place, line: refusal.line });
}
