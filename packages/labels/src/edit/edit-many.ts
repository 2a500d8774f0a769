// One edit costs two readings of the file, so thousands of them in turn would take minutes.
import { TfmError } from "@tfm/core";
import { requireFormat } from "../detect.js";
import { type LabelEdit, refuse, type RegionChange, type TextEdit } from "../label-edit.js";
import type { LabelFile } from "../label-file.js";
import { type LabelOptions, parseLabels } from "../parse.js";
import { applyEdits } from "../ranges/text-ranges.js";
import type { Region } from "../region.js";
import { changeOf, editLabels } from "./edit-labels.js";

/** A relabel or a removal. */
export type RowEdit = Exclude<LabelEdit, { kind: "add" }>;

type RowChange = Extract<RegionChange, { before: Region }>;
type Planner = (text: string, change: RowChange, labels: LabelFile) => readonly TextEdit[];
type Strategy = (edit: RowEdit, change: RowChange) => readonly TextEdit[];

/**
 * Plans each change on an excerpt: what precedes the first region, the region's own lines, and all
 * from the last region on. That is a file of the same format wherever a region starts a line.
 */
function onExcerpts(text: string, labels: LabelFile, plan: Planner): Strategy {
  const { regions } = labels;
  const lineStarts = [
    0,
    ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length),
  ];
  const startOf = (index: number) => lineStarts[regions[index]!.line! - 1]!;
  const head = text.slice(0, startOf(0));
  const tail = text.slice(startOf(regions.length - 1));
  const line = regions[0]!.line!;
  return ({ index }, change) => {
    const lines = regions[index + 1]!.line! - change.before.line!;
    if (!(lines > 0)) refuse("This region does not have lines of its own.");
    const [start, end] = [startOf(index), startOf(index + 1)];
    const excerpt = head + text.slice(start, end) + tail;
    const before = { ...change.before, line };
    const own = {
      ...labels,
      regions: [before, { ...regions.at(-1)!, line: line + lines }],
      problems: [],
    };
    const edited = applyEdits(excerpt, inOrder(plan(excerpt, { ...change, before }, own)));
    if (!edited.startsWith(head) || !edited.endsWith(tail))
      refuse("This edit reaches past its lines.");
    return [{ start, end, text: edited.slice(head.length, edited.length - tail.length) }];
  };
}

const inOrder = (ranges: readonly TextEdit[]) => ranges.toSorted((a, b) => a.start - b.start);

const essenceOf = ({ time, frequency, value, score, ignore, channel, recording }: Region) =>
  JSON.stringify([
    time,
    frequency,
    value === null ? null : String(value),
    score,
    ignore,
    channel,
    recording,
  ]);

/** Undefined unless the result holds just the expected regions. `edits` leave out the last region. */
function editAtOnce(
  text: string,
  edits: readonly RowEdit[],
  labels: LabelFile,
  options: LabelOptions,
) {
  const format = requireFormat(text, options);
  const plan: Planner = (part, change, own) =>
    format.edit?.(part, change, { ...options, labels: own }).edits ?? [];
  const changes = edits.map((edit) => changeOf(edit, labels.regions) as RowChange);
  const afters = new Map(changes.map(({ before, after }) => [before, after]));
  const expected = labels.regions.flatMap((region) =>
    afters.has(region) ? (afters.get(region) ?? []) : region,
  );
  const strategies: Strategy[] = [
    onExcerpts(text, labels, plan),
    (_, change) => plan(text, change, labels),
  ];
  for (const rangesOf of strategies) {
    try {
      const result = applyEdits(
        text,
        inOrder(edits.flatMap((edit, i) => rangesOf(edit, changes[i]!))),
      );
      const now = parseLabels(result, options);
      const isAsExpected = now.regions.map(essenceOf).join() === expected.map(essenceOf).join();
      if (isAsExpected && now.format === labels.format) return result;
    } catch (error) {
      if (!(error instanceof TfmError || error instanceof SyntaxError)) throw error;
    }
  }
  return undefined;
}

/** The text that `editLabels` would give with each edit in turn. Indices count in the file as it is now. */
export function editMany(text: string, edits: readonly RowEdit[], options: LabelOptions): string {
  const inTurn = (from: string, left: readonly RowEdit[]) =>
    // From the last, so that no edit moves a region that is still to come.
    left
      .toSorted((a, b) => b.index - a.index)
      .reduce((sofar, edit) => applyEdits(sofar, editLabels(sofar, edit, options)), from);
  if (edits.length < 2) return inTurn(text, edits);

  // The last region goes alone, as it may take the comma or the line end before it.
  const labels = parseLabels(text, options);
  const last = edits.find(({ index }) => index === labels.regions.length - 1);
  const others = edits.filter((edit) => edit !== last);
  const result = editAtOnce(text, others, labels, options);
  if (result === undefined) return inTurn(text, edits);
  const removed = others.filter(({ kind }) => kind === "remove").length;
  return last ? inTurn(result, [{ ...last, index: last.index - removed }]) : result;
}
