import type { WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";
import { note, warning } from "../remarks.js";

const FLATTENED = warning(
  "line-breaks-lost",
  "Tabs and line breaks in a text became spaces, as the format cannot hold them.",
);
const QUOTED = note(
  "text-quoted",
  "A text that starts with a quote got further quotes, so that it reads back the same.",
);

/** Whether a reader would take a leading quote for a spreadsheet's, closed here or in a later cell. */
const looksQuoted = (text: string) =>
  text.startsWith('"') && !text.slice(1).replaceAll('""', "").slice(0, -1).includes('"');

export const inQuotes = (text: string): string => `"${text.replaceAll('"', '""')}"`;

export function onOneLine(text: string, context: WriteContext, region?: Region): string {
  const flat = text.replace(/[\t\n]/g, " ");
  if (flat !== text) context.report(FLATTENED, region);
  return flat;
}

/** A cell for Raven or Audacity, which know no quoting. */
export function tabCell(text: string, context: WriteContext, region?: Region): string {
  const flat = onOneLine(text, context, region);
  if (!looksQuoted(flat)) return flat;
  context.report(QUOTED, region);
  return inQuotes(flat);
}
