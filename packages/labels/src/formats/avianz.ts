// A JSON list: a header, then a segment each as [start, end, low, high, labels].
import { quote } from "@tfm/core";
import { isJsonObject, type JsonObject, parseJson } from "@tfm/core/text";
import type { Interval } from "@tfm/dsp";
import { fieldChecks } from "../fields/field-checks.js";
import type { LabelContext } from "../label-context.js";
import type { LabelFormat } from "../label-format.js";
import type { Region } from "../region.js";
import { note, Tally, warning } from "../remarks.js";
import { chosenColumn } from "../tables/label-column.js";

const check = fieldChecks("invalid-avianz");

const UNKNOWN = "Don't Know";
/** What AviaNZ writes in place of a species: the second during a review. */
const NO_SPECIES = [UNKNOWN, "-To Be Deleted-"];
const LABEL_KEYS = ["species", "calltype", "filter"];
/** Early versions stored a share of the picture's height, which rounding could take past 1. */
const LARGEST_SHARE = 1.1;

const REMARKS = {
  unknown: note(
    "unknown-span",
    `A segment marked "${UNKNOWN}", or with a certainty of 0, is unknown: neither a class nor background.`,
  ),
  unsure: note("unsure-label", "A label's certainty is below 100. It is kept, with that score."),
  shares: warning(
    "band-not-in-hertz",
    "An early AviaNZ stored this box's band as shares of its picture, so it spans the whole band. Draw it again to keep the band.",
  ),
};

const NEW_START = /^\s*\[\s*\{[^{}]*"(?:Operator|Reviewer)"\s*:[^{}]*\}\s*(?:\]|,\s*\[\s*[-\d])/;
const OLD_START = /^\s*\[\s*\[\s*-1\s*,[^,[\]]*,\s*"/;
const BARE_START = /^\s*\[\s*\[(?:\s*-?\d[\d.e+-]*\s*,){4}\s*(?:\[\s*)?["{]/;
/** A review's log and a backup start as the labels do, and lie beside them. */
const BYPRODUCT = /\.(?:corrections[^\\/]*|backup)$/i;

const isHeader = (item: unknown) => isJsonObject(item) || (Array.isArray(item) && item[0] === -1);

/** Before version 2 a label was a name, with a question mark if in doubt. */
function labelOf(written: unknown): JsonObject {
  if (typeof written !== "string") return check.object(written, "A segment's label");
  const isUnsure = written.endsWith("?");
  return { species: isUnsure ? written.slice(0, -1) : written, certainty: isUnsure ? 50 : 100 };
}

function meaningOf(label: JsonObject, key: string): Omit<Region, "time" | "frequency"> {
  const species = check.text(label.species, '"species"');
  const score =
    label.certainty === undefined ? undefined : check.number(label.certainty, '"certainty"');
  const others = Object.entries(label).filter(([name]) => name !== key && name !== "certainty");
  const extra = Object.fromEntries(others);
  if (NO_SPECIES.includes(species)) return { value: null, ignore: true, extra };
  const value = check.text(label[key], quote(key)) || null;
  return score === 0 ? { value, ignore: true, extra } : { value, score, extra };
}

/** A region for each label of a segment, which messages call `what`. */
function regionsOf(segment: unknown, what: string, key: string, line: number, tally: Tally) {
  if (!Array.isArray(segment) || segment.length !== 5) {
    throw check.invalid(what, segment, "a list of start, end, low, high and labels");
  }
  const limit = (i: number, name: string) => check.number(segment[i], `${what}'s ${name}`);
  const time: Interval = [limit(0, "start"), limit(1, "end")];
  const band: Interval = [limit(2, "low frequency"), limit(3, "high frequency")];
  const isWhole = band.every((edge) => edge >= 0 && edge < LARGEST_SHARE);
  if (isWhole && band.some((edge) => edge > 0)) tally.add(REMARKS.shares, line);
  const labels: unknown[] = [segment[4]].flat();
  return (labels.length > 0 ? labels : [UNKNOWN]).map((label): Region => {
    const meaning = meaningOf(labelOf(label), key);
    if (meaning.ignore) tally.add(REMARKS.unknown, line);
    if ((meaning.score ?? 100) < 100) tally.add(REMARKS.unsure, line);
    return { time, frequency: isWhole ? null : band, ...meaning, line };
  });
}

function read(text: string, context: LabelContext) {
  const { value: root, rootLines } = parseJson(text);
  const items = check.list(root, "An AviaNZ file");
  const labelColumn = LABEL_KEYS[chosenColumn(LABEL_KEYS, context.labelColumn ?? "species")]!;
  const first = isHeader(items[0]) ? 1 : 0;
  const regions: Region[] = [];
  const tally = new Tally();
  for (const [i, segment] of items.slice(first).entries()) {
    const line = rootLines?.[first + i] ?? 1;
    context.readRow(line, () => {
      for (const region of regionsOf(segment, `Segment ${i + 1}`, labelColumn, line, tally)) {
        regions.push(region);
      }
    });
  }
  tally.reportTo(context);
  return { regions, labelColumn };
}

export const avianz: LabelFormat = {
  name: "avianz",
  givesWay: true,
  description: "AviaNZ segments (.data)",
  sniff: (head, name = "") =>
    !BYPRODUCT.test(name) &&
    (NEW_START.test(head.slice(0, 4096)) ||
      OLD_START.test(head) ||
      BARE_START.test(head) ||
      (/\.wav\.data$/i.test(name) && /^\s*\[/.test(head))),
  read,
};
