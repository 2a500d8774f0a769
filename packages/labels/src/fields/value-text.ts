import type { WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";
import { note, warning } from "../remarks.js";

const REMARKS = {
  text: note(
    "values-as-text",
    "Numbers and true or false are written as text, and read back as text.",
  ),
  trimmed: warning(
    "text-trimmed",
    "Spaces around a text were left out. A text of nothing else is no value.",
  ),
  control: warning(
    "text-changed",
    "NUL characters in a text became spaces, and its line ends became LF.",
  ),
};

/** Any data as the text that a reader will give back. Lists and objects become JSON. */
export function textOf(data: unknown, context: WriteContext, region?: Region): string {
  if (data === undefined || data === null) return "";
  if (typeof data === "number" || typeof data === "boolean") return String(data);
  if (typeof data !== "string") return JSON.stringify(data);
  const plain = data.replace(/\r\n?/g, "\n").replaceAll("\0", " ");
  if (plain !== data) context.report(REMARKS.control, region);
  if (plain.trim() !== plain) context.report(REMARKS.trimmed, region);
  return plain.trim();
}

/** A region's value as text, which is empty for no value. */
export function valueText(region: Region, context: WriteContext): string {
  if (typeof (region.value ?? "") !== "string") context.report(REMARKS.text, region);
  return textOf(region.value, context, region);
}
