import { TfmError } from "@tfm/core";
import { HEAD_LENGTH } from "@tfm/core/text";
import type { BinaryLabelFormat, LabelFormat } from "./label-format.js";

export const readsBytes = <Format extends LabelFormat | BinaryLabelFormat>(
  format: Format,
): format is Format & BinaryLabelFormat => "readBytes" in format;

/** A binary format among those of text: it knows no text, and refuses any that it is given. */
export function asListed(format: LabelFormat | BinaryLabelFormat): LabelFormat {
  if ("read" in format) return format;
  const listed: LabelFormat & BinaryLabelFormat = {
    name: format.name,
    description: format.description,
    sniffBytes: (head, name) => format.sniffBytes(head, name),
    readBytes: (bytes, context) => format.readBytes(bytes, context),
    sniff: () => false,
    read() {
      const message = `${format.name} files are binary, and this is text. Pass the file's bytes.`;
      throw new TfmError("invalid-argument", message);
    },
  };
  return listed;
}

/** The binary one of `formats` that is asked for by `format`, or else that knows these bytes. */
export function findBinaryFormat(
  formats: readonly LabelFormat[],
  content: Uint8Array | string,
  { name, format }: { readonly name?: string; readonly format?: string },
): (LabelFormat & BinaryLabelFormat) | undefined {
  const binary = formats.filter(readsBytes);
  if (typeof content === "string" || binary.length === 0) return undefined;
  if (format !== undefined) return binary.find((each) => each.name === format);
  // A copy, so that a DataView of its buffer starts where the file does.
  const head = new Uint8Array(content.subarray(0, HEAD_LENGTH));
  return binary.find((each) => each.sniffBytes(head, name));
}
