import { listOf, quote, suggest, TfmError } from "@tfm/core";
import { isMissing, isNumber } from "@tfm/core/text";
import type { LabelContext } from "../label-context.js";
import { columnKey, type Table } from "./table.js";

export const HOW_TO_CHOOSE = "Choose with --label-column (labelColumn in the library).";

/** What people call their label column, the likeliest first. */
const USUAL_KEYS = [
  ...["Species", "Annotation", "Annotations", "Label", "Labels", "Class", "Class Label"],
  ...["Event Label", "Common Name"],
  ...["Species Code", "Species eBird Code", "Scientific Name", "Sound Type", "Call Type"],
  ...["Category", "Tag", "Tags", "Species ID", "Class ID", "Name"],
].map(columnKey);
/** Free text, which serves only if nothing else does. */
const REMARK = /comment|note|remark/;
/** Columns that say where, when or by whom. */
const BOOKKEEPING =
  /(?:file|filename|path|date|time|annotator|observer|^view|^channel|^selection)s?$/;
/** Raven's measurements end in their unit. */
const MEASUREMENT = /\((?:s|ms|k?Hz|Hz\/ms|dB[^()]*|k?U|bits|samples|frames|%)\)$/i;

/** The position in `names` of the column that the caller asked for, in any letter case. */
export function chosenColumn(names: readonly string[], wanted: string, line?: number): number {
  const key = columnKey(wanted);
  const exact = names.indexOf(wanted);
  const column = exact >= 0 ? exact : names.findIndex((name) => key && columnKey(name) === key);
  if (column >= 0) return column;
  const message = `There is no label column ${quote(wanted)}. ${suggest(wanted, names)}`;
  throw new TfmError("unknown-label-column", message, { line });
}

function rankOf(key: string): number {
  const usual = USUAL_KEYS.indexOf(key);
  return usual >= 0 ? usual : USUAL_KEYS.length + Number(REMARK.test(key));
}

/** Those of `columns` that hold text somewhere. Under a usual name, numbers count too. */
function filledColumns(table: Omit<Table, "delimiter">, columns: readonly number[]): number[] {
  const unseen = new Set(columns);
  const takesNumbers = table.keys.map((key) => USUAL_KEYS.includes(key));
  for (const { cells } of table.rows()) {
    if (unseen.size === 0) break;
    cells.forEach((cell, i) => {
      if (unseen.has(i) && !isMissing(cell) && (takesNumbers[i] || !isNumber(cell))) {
        unseen.delete(i);
      }
    });
  }
  return columns.filter((column) => !unseen.has(column));
}

/** The column to take values from, or -1. It is none of `used`, unless the caller chose it. */
export function findLabelColumn(
  table: Omit<Table, "delimiter">,
  used: ReadonlySet<number>,
  context: Pick<LabelContext, "labelColumn" | "report">,
): number {
  const { names, keys, headerLine: line } = table;
  if (context.labelColumn !== undefined) return chosenColumn(names, context.labelColumn, line);

  const candidates = [...keys.keys()]
    .filter((i) => !used.has(i) && !BOOKKEEPING.test(keys[i]!) && !MEASUREMENT.test(names[i]!))
    .sort((a, b) => rankOf(keys[a]!) - rankOf(keys[b]!));
  const [best, ...others] = filledColumns(table, candidates);
  const column = best ?? candidates.find((i) => USUAL_KEYS.includes(keys[i]!)) ?? -1;
  const nameOf = (i: number) => quote(names[i]);
  if (column < 0) {
    const choice = candidates.length > 0 && `${listOf(candidates, nameOf)} could serve.`;
    const message = `No column holds labels, so the regions have no value.${choice ? ` ${choice} ${HOW_TO_CHOOSE}` : ""}`;
    context.report({ severity: "note", code: "no-label-column", message, line });
  } else if (others.length > 0 || !USUAL_KEYS.includes(keys[column]!)) {
    const rivals = others.length > 0 ? `, not from ${listOf(others, nameOf)}` : "";
    const message = `Values come from ${nameOf(column)}${rivals}. ${HOW_TO_CHOOSE}`;
    context.report({ severity: "note", code: "label-column", message, line });
  }
  return column;
}
