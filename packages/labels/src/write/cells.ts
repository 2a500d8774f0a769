import type { Region } from "../region.js";
import type { WriteContext } from "./label-writer.js";
import { note, warning } from "./parts.js";

const FLATTENED = warning(
  "line-breaks-lost",
  "Tabs and line breaks in a text became spaces, as the format cannot hold them.",
);
const QUOTED = note(
  "text-quoted",
  "A text in quotes got further quotes, so that it reads back the same.",
);

/** Whether a reader would take the quotes around `text` for a spreadsheet's. */
const looksQuoted = (text: string) =>
  text.length > 1 &&
  text.startsWith('"') &&
  text.endsWith('"') &&
  !text.slice(1, -1).replaceAll('""', "").includes('"');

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
