// From what the user did to regions, to one change of the label file's text.
import { listOf, quote, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import {
  editLabels,
  formatLabels,
  type LabelEdit,
  parseLabels,
  type Region,
  type TextEdit,
} from "@tfm/labels";
import { applyEdits, editMany, FREQUENCY_DECIMALS, TIME_DECIMALS } from "@tfm/labels/internal";
import { baseNameOf, classOf } from "@tfm/project/internal";
import type { Reading } from "./read-document.js";

export const NEEDS_COLUMN = "needs-column";

/** One range, so that an editor takes it as one step. */
function difference(before: string, after: string): TextEdit[] {
  const shortest = Math.min(before.length, after.length);
  let start = 0;
  while (start < shortest && before[start] === after[start]) start++;
  // An editor cannot replace half a line end, or half a character.
  if (/[\r\ud800-\udbff]/.test(before[start - 1] ?? "")) start--;
  let kept = 0;
  while (kept < shortest - start && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  if (/[\n\udc00-\udfff]/.test(kept > 0 ? before.at(-kept)! : "")) kept--;
  return [{ start, end: before.length - kept, text: after.slice(start, after.length - kept) }];
}

/** As an edit writes them. A drag gives fifteen digits. */
const rounded = (limits: Interval, decimals: number): Interval => [
  Number(limits[0].toFixed(decimals)),
  Number(limits[1].toFixed(decimals)),
];

function firstText(
  drawn: Region,
  { file, recording, registry }: Reading,
  labelColumn: string | undefined,
): string {
  const frequency =
    drawn.frequency &&
    rounded(drawn.frequency, recording.sampleRate ? FREQUENCY_DECIMALS : TIME_DECIMALS);
  const region = { ...drawn, time: rounded(drawn.time, TIME_DECIMALS), frequency };
  const { name, sampleRate, centerFrequency, complex, length } = recording;
  const facts = { sampleRate, centerFrequency, complex, duration: length / (sampleRate ?? 1) };
  const format = /\.selections?(?:\.table)?\.txt$|\.(?!txt$)[^.]+$/i.test(file.name)
    ? undefined
    : "audacity";
  return formatLabels(
    { regions: [region], recording: baseNameOf(name), labelColumn },
    { ...facts, format, name: file.name, registry },
  ).text;
}

function withClassColumn(text: string, { file, options }: Reading, name = "Annotation"): string {
  const lines = text.split(/(?<=\n)/);
  const firstRow = (file.regions[0]?.line ?? Infinity) - 1;
  const header = lines.findLastIndex((line, i) => i < firstRow && line.trim() !== "");
  const separator = ["\t", ";", ","].find((each) => lines[header]?.includes(each)) ?? "\t";
  const widened = lines
    .map((line, i) =>
      i < header || line.trim() === ""
        ? line
        : line.replace(/\r?\n?$/, (end) => separator + (i === header ? name : "") + end),
    )
    .join("");
  const limitsOf = (regions: readonly Region[]) =>
    JSON.stringify(regions.map(({ time, frequency }) => [time, frequency]));
  if (limitsOf(parseLabels(widened, options).regions) === limitsOf(file.regions)) return widened;
  throw new TfmError(
    "cannot-edit",
    `This table cannot be given a column here. Add one named ${name} in its text.`,
  );
}

const valueOf = (edit: LabelEdit) =>
  edit.kind === "add" ? edit.region.value : edit.kind === "change" ? edit.value : undefined;
const indexOf = (edit: LabelEdit) => (edit.kind === "add" ? -1 : edit.index);

interface Habits {
  /** Whether a table without a column for classes is to get one. */
  readonly addsColumn?: boolean;
  /** What the project's other tables call that column. */
  readonly usualColumn?: string;
}

/** `edits` count in the whole file as it is now. */
export function textEditsFor(
  text: string,
  edits: readonly LabelEdit[],
  reading: Reading,
  { addsColumn = false, usualColumn }: Habits = {},
): TextEdit[] {
  const { labelColumn, columns } = reading.config;
  const named = labelColumn ?? columns?.value;
  const classColumn = typeof named === "string" ? named : usualColumn;
  const { file, options, isBlank } = reading;
  const lacksColumn =
    file.problems.some(({ code }) => code === "no-label-column") && edits.some(valueOf);
  let result = lacksColumn && addsColumn ? withClassColumn(text, reading, classColumn) : text;
  try {
    result = editMany(
      result,
      edits.filter((edit) => edit.kind !== "add"),
      options,
    );
    for (const edit of edits.filter((each) => each.kind === "add"))
      result =
        isBlank && result === text
          ? firstText(edit.region, reading, classColumn)
          : applyEdits(result, editLabels(result, edit, options));
  } catch (error) {
    if (lacksColumn && !addsColumn)
      throw new TfmError(NEEDS_COLUMN, "This table has no column for classes.");
    throw error;
  }
  if (result === text) throw new TfmError("cannot-edit", "That changes nothing.");
  return difference(text, result);
}

/** After a relabel: the other columns that name the old class, as a Species Code does. */
export function staleColumns(
  edits: readonly LabelEdit[],
  { file: { regions } }: Reading,
): string | undefined {
  const relabel = edits.find((edit) => edit.kind === "change" && edit.value !== undefined);
  const changed = relabel && regions[indexOf(relabel)];
  if (!changed || classOf(changed) === valueOf(relabel)) return undefined;
  const stale = Object.entries(changed.extra ?? {}).filter(([name, cell]) => {
    const isAlike = ({ extra }: Region) => extra?.[name] === cell;
    const goesWithClass = regions.every(
      (other) => isAlike(other) === (classOf(other) === classOf(changed)),
    );
    const isShared = regions.filter(isAlike).length > 1 && !regions.every(isAlike);
    return (
      typeof cell === "string" &&
      goesWithClass &&
      (isShared || /species|code|name|taxon/i.test(name)) &&
      !/file|path/i.test(name)
    );
  });
  if (stale.length === 0) return undefined;
  return `Only the class was changed. The row still has ${listOf(stale, ([name, cell]) => `${quote(cell)} under ${quote(name)}`)}: correct that in the text.`;
}
