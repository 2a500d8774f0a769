// Whether an edited file holds the regions that it should.
import { count, quote } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import { FREQUENCY_DECIMALS, TIME_DECIMALS } from "../fields/edit-limits.js";
import { cellNumber } from "../fields/scores.js";
import { type EditPlan, refuse, type RegionChange } from "../label-edit.js";
import type { LabelFile } from "../label-file.js";
import type { Region } from "../region.js";

function isNear(a: Interval | null | undefined, b: Interval | null | undefined, step = 0): boolean {
  if (!a || !b) return !a && !b;
  const near = (x: number, y: number) => x === y || Math.abs(x - y) <= step;
  return near(a[0], b[0]) && near(a[1], b[1]);
}

function hasSameExtra({ extra: a = {} }: Region, { extra: b = {} }: Region): boolean {
  const keys = Object.keys(a);
  return (
    keys.length === Object.keys(b).length &&
    keys.every((key) => a[key] === b[key] || JSON.stringify(a[key]) === JSON.stringify(b[key]))
  );
}

const isSame = (a: Region, b: Region | undefined) =>
  b !== undefined &&
  isNear(a.time, b.time) &&
  isNear(a.frequency, b.frequency) &&
  a.value === b.value &&
  a.recording === b.recording &&
  a.channel === b.channel &&
  a.score === b.score &&
  !a.ignore === !b.ignore &&
  hasSameExtra(a, b);

/** A new region's further columns are not written, nor need a score be that is one of them. */
const isInExtra = ({ score, extra = {} }: Region) =>
  Object.values(extra).some((cell) => cellNumber(cell) === score);

function checkEdited(wanted: Region, found: Region, { timeStep }: EditPlan, isNew: boolean) {
  const textOf = ({ value }: Region) => (value === null ? null : String(value));
  // An end may be the sum of three rounded numbers.
  const holds = {
    time: isNear(wanted.time, found.time, 2 * (timeStep ?? 10 ** -TIME_DECIMALS)),
    frequency: isNear(wanted.frequency, found.frequency, 10 ** -FREQUENCY_DECIMALS),
    value: textOf(wanted) === textOf(found),
    recording: !wanted.recording || !found.recording || wanted.recording === found.recording,
    channel: wanted.channel === undefined || wanted.channel === (found.channel ?? 0),
    score:
      wanted.score === found.score || (isNew && found.score === undefined && isInExtra(wanted)),
  };
  if (wanted.shape && !found.shape) refuse("This file cannot hold a polygon or a contour.");
  if (wanted.ignore && !found.ignore) refuse("This file cannot mark this span as unknown.");
  if (found.ignore && !wanted.ignore) refuse("This region would be read back as an unknown span.");
  for (const part of Object.keys(holds) as (keyof typeof holds)[]) {
    if (holds[part]) continue;
    const [given, read] = [quote(wanted[part] ?? null), quote(found[part] ?? null)];
    refuse(`This file cannot hold the ${part} ${given}: it would be read back as ${read}.`);
  }
}

export function verifyEdit(
  old: LabelFile,
  now: LabelFile,
  change: RegionChange,
  plan: EditPlan,
): void {
  const { before, after } = change;
  if (now.format !== old.format) {
    refuse(`After this edit the file would be taken for ${now.format}. Name its format.`);
  }
  const others = old.regions.filter((region) => region !== before);
  const expected = others.length + (after ? 1 : 0);
  if (now.regions.length !== expected) {
    const error = now.problems.findLast(({ severity }) => severity === "error");
    refuse(
      `After this edit the file would hold ${count(now.regions.length, "region")}, not ${expected}. ${error?.message ?? "Edit the text by hand."}`,
    );
  }
  let at = others.length;
  if (before && after && !plan.mayReorder) at = old.regions.indexOf(before);
  else if (after) {
    const first = others.findIndex((region, i) => !isSame(region, now.regions[i]));
    if (first >= 0) at = first;
  }
  const harmed = others.find((region, i) => !isSame(region, now.regions[i < at ? i : i + 1]));
  if (harmed) {
    refuse(
      `This edit would also change how line ${harmed.line!} is read. Name the file's label column and units, or edit the text by hand.`,
    );
  }
  if (after) checkEdited(after, now.regions[at]!, plan, !before);
}
