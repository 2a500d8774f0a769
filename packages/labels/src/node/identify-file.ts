import { TfmError } from "@tfm/core";
import { fileSource } from "@tfm/core/node";
import { HEAD_LENGTH } from "@tfm/core/text";
import { readsBytes } from "../binary-formats.js";
import { binaryFormatOf, detectLabelFormat, type DetectLabelOptions } from "../detect.js";
import { decodeLabelHead } from "../encodings/decode-labels.js";
import { describeUnread } from "../unread-formats.js";
import { loadCodePage } from "./load-code-page.js";
import { isWorkbook } from "./workbook/is-workbook.js";

/** What a file holds, as far as labels go. */
export interface FileIdentity {
  readonly holdsLabels: boolean;
  /** If it may hold labels that cannot be read: what it is, and how to get them. */
  readonly unread?: string;
}

async function identifyWorkbook(path: string, options: DetectLabelOptions): Promise<FileIdentity> {
  const { identifySheets } = await import("./workbook/read-workbook.js");
  try {
    return await identifySheets(await fileSource(path), options);
  } catch (error) {
    if (!(error instanceof TfmError)) throw error;
    return { holdsLabels: false, unread: error.detail };
  }
}

/** Whether a plugin's binary format claims a file. Without such a format, it is not opened. */
export async function holdsBinaryLabels(
  path: string,
  registry: DetectLabelOptions["registry"],
): Promise<boolean> {
  if (!registry?.labelFormats?.some(readsBytes)) return false;
  const head = await (await fileSource(path)).read(0, HEAD_LENGTH);
  return binaryFormatOf(head, { name: path, registry }) !== undefined;
}

/** `detectLabelFormat` for a file on disk, which may be a workbook, or of a kind that is not read. */
export async function identifyFile(path: string, given: DetectLabelOptions): Promise<FileIdentity> {
  const options = { ...given, name: path, encoding: undefined };
  const head = await (await fileSource(path)).read(0, HEAD_LENGTH);
  if (binaryFormatOf(head, options)) return { holdsLabels: true };
  if (isWorkbook(head, path)) return identifyWorkbook(path, options);
  const content = decodeLabelHead(head, await loadCodePage(given.encoding)) ?? head;
  if (detectLabelFormat(content, options)) return { holdsLabels: true };
  return { holdsLabels: false, unread: describeUnread(content, path) };
}
