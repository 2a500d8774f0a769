import { count, quote, TfmError } from "@tfm/core";
import { misnamedFields } from "@tfm/core/internal";
import { decodeText } from "@tfm/core/text";
import { requireFormat } from "../detect.js";
import { type LabelEdit, refuse, type RegionChange, type TextEdit } from "../label-edit.js";
import { type LabelOptions, parseLabels } from "../parse.js";
import { applyEdits } from "../ranges/text-ranges.js";
import type { Region, Value } from "../region.js";
import { verifyEdit } from "./verify-edit.js";

function invalid(message: string): never {
  throw new TfmError("invalid-argument", message);
}

function checkInterval(what: string, limits: unknown): void {
  const [from, to] = Array.isArray(limits) && limits.length === 2 ? (limits as unknown[]) : [];
  if (typeof from === "number" && typeof to === "number" && isFinite(from) && from <= to) return;
  invalid(`The ${what} is ${quote(limits)}. Give two numbers, the lower first.`);
}

/** An edit has no list of problems, and limits under another name would be lost from the file. */
function checkLimitNames(given: object): void {
  const limits = Object.entries(given).filter(([, value]) => Array.isArray(value));
  const [problem] = misnamedFields([Object.fromEntries(limits)]);
  if (problem) invalid(problem.message);
}

/** No format keeps spaces around a text, or tells an empty one from none. */
const tidy = (value: Value | null) => (typeof value === "string" ? value.trim() || null : value);

export function changeOf(edit: LabelEdit, regions: readonly Region[]): RegionChange {
  if (!["add", "change", "remove"].includes(edit.kind)) {
    invalid(`The edit's kind is ${quote(edit.kind)}. Give "add", "change" or "remove".`);
  }
  checkLimitNames(edit.kind === "add" ? edit.region : edit);
  if (edit.kind === "add") {
    const { time, frequency = null, value } = edit.region;
    checkInterval("time", time);
    if (frequency) checkInterval("frequency", frequency);
    return { after: { ...edit.region, frequency, value: tidy(value ?? null) } };
  }
  const before = Number.isInteger(edit.index) ? regions[edit.index] : undefined;
  if (!before) {
    const has = count(regions.length, "region");
    invalid(`There is no region ${quote(edit.index)}. The file has ${has}, counted from 0.`);
  }
  if (edit.kind === "remove") return { before };
  if (edit.time) checkInterval("time", edit.time);
  if (edit.frequency) checkInterval("frequency", edit.frequency);
  const { time = before.time, frequency = before.frequency } = edit;
  if (before.shape && String([time, frequency]) !== String([before.time, before.frequency])) {
    const message =
      "This region's limits are those of its shape, and cannot be moved apart from it. Edit its points in the text, or remove it and draw a box.";
    throw new TfmError("cannot-edit", message, { line: before.line });
  }
  const value = edit.value === undefined ? before.value : tidy(edit.value);
  return { before, after: { ...before, time, frequency, value } };
}

/**
 * The ranges of a label file's text to replace, in order, so that one region is added, changed or
 * removed and all else stays as written. The result is read back with the same options: unless it
 * holds just the expected regions, a TfmError with the code "cannot-edit" says why.
 */
export function editLabels(text: string, edit: LabelEdit, options: LabelOptions = {}): TextEdit[] {
  if (typeof text !== "string") invalid("Edits are ranges of text. Pass the file as a string.");
  if (text.startsWith("PK\x03\x04") || /\.xls[xm]$/i.test(options.name ?? "")) {
    const message =
      "A workbook cannot be edited. Change it in a spreadsheet program, or convert it to CSV first.";
    throw new TfmError("cannot-edit", message, { file: options.name });
  }
  const labels = parseLabels(text, options);
  const change = changeOf(edit, labels.regions);
  try {
    const format = requireFormat(text, options);
    if (!format.edit) refuse(`${format.name} files cannot be edited. Convert this one first.`);
    const plan = format.edit(decodeText(text).text, change, { ...options, labels });
    const mark = text.startsWith("\ufeff") ? 1 : 0;
    const edits = plan.edits
      .map((range) => ({ start: range.start + mark, end: range.end + mark, text: range.text }))
      .filter((range) => text.slice(range.start, range.end) !== range.text)
      .sort((a, b) => a.start - b.start || a.end - b.end);
    verifyEdit(labels, parseLabels(applyEdits(text, edits), options), change, plan);
    return edits;
  } catch (cause) {
    if (!(cause instanceof TfmError)) throw cause;
    const lead = cause.code === "cannot-edit" ? "" : "The file could not be read after this edit. ";
    const place = { file: options.name, line: change.before?.line, cause };
    throw new TfmError("cannot-edit", lead + cause.detail, place);
  }
}
