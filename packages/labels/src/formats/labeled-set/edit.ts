import { quote } from "@tfm/core";
import type { JsonObject } from "@tfm/core/text";
import {
  FREQUENCY_DECIMALS,
  movedEdges,
  rounded,
  TIME_DECIMALS,
} from "../../fields/edit-limits.js";
import { recordingFor } from "../../fields/recordings.js";
import {
  type EditContext,
  type EditPlan,
  refuse,
  type RegionChange,
  type TextEdit,
} from "../../label-edit.js";
import {
  type Container,
  containerAt,
  findItem,
  insertObject,
  memberOf,
  type Members,
  parsedAt,
  removeEntries,
  setMembers,
} from "../../ranges/json-ranges.js";
import { applyEdits, replacing, type Span } from "../../ranges/text-ranges.js";
import type { Region } from "../../region.js";
import { readDocument, type SavedSet } from "../../saved/document.js";
import { stringifyExactly } from "../../saved/exact-json.js";
import { storedMarks } from "../../saved/stored-row.js";
import type { LabelDefinition } from "../../set/label-types.js";
import { movedShape } from "../../shapes/geometry.js";

interface OpenSet extends EditContext {
  readonly text: string;
  /** Without its regions. */
  readonly saved: SavedSet;
  readonly list: Container;
  /** The labels that the regions come from. */
  readonly chosen: readonly LabelDefinition[];
}

/** A hundredth of a Hz at a sample rate of 60 MHz. */
const RADIAN_DECIMALS = 9;

/** Every signal and file of the set, by the name that regions give as their recording. */
const sourcesOf = ({ members }: SavedSet) =>
  members.flatMap(({ item: { name, file, signals } }) =>
    (signals ?? [{ path: file!, startTime: 0 }]).map(({ path, startTime = 0 }, i) => ({
      member: name,
      recording: path,
      startTime,
      signal: signals && i,
    })),
  );

/** A region's limits as the set stores them, each as JSON, and its shape in the same units. */
function storedLimits({ saved, sampleRate }: OpenSet, region: Region, startTime: number) {
  const inSamples = saved.timeInformation === "none";
  const rate = inSamples ? sampleRate : undefined;
  const time = (limit: number) =>
    rounded(limit * (rate ?? 1) + startTime, inSamples ? 0 : TIME_DECIMALS);
  const frequency = (limit: number) =>
    rounded(
      rate ? (limit * 2 * Math.PI) / rate : limit,
      inSamples ? RADIAN_DECIMALS : FREQUENCY_DECIMALS,
    );
  return {
    time: region.time.map(time).map(stringifyExactly),
    frequency: region.frequency?.map(frequency).map(stringifyExactly),
    ...movedShape(region, time, frequency),
  };
}

/** The inverse of how values are read: among several labels, as "name" or "name=3". */
function storedValue({ value }: Region, { name, labelDataType }: LabelDefinition): string {
  if (value === null) return "null";
  if (labelDataType === "string" || labelDataType === "categorical")
    return JSON.stringify(String(value));
  const text = value === name ? "true" : String(value).replace(`${name}=`, "");
  if (labelDataType === "logical" && /^(?:true|false)$/.test(text)) return text;
  if (labelDataType === "numeric" && Number.isFinite(Number(text))) return String(Number(text));
  refuse(`${quote(name)} is a ${labelDataType} label, and cannot hold ${quote(value)}.`);
}

function checkFit({ time, frequency }: Region, { name, labelType }: LabelDefinition): void {
  if (frequency && labelType !== "roiTimeFrequency") refuse(`${quote(name)} has no frequencies.`);
  if (labelType === "point" && time[0] !== time[1]) refuse(`${quote(name)} holds only points.`);
}

/** The label that has the region's value already, else the first of its shape. */
function labelFor({ chosen, labels }: OpenSet, region: Region): LabelDefinition {
  const shape = region.frequency
    ? "roiTimeFrequency"
    : region.time[0] < region.time[1]
      ? "roi"
      : "point";
  const fitting = chosen.filter(({ labelType }) => labelType === shape);
  const used = labels.regions.find(({ value }) => value === region.value)?.extra?.label;
  const label = fitting.find(({ name }) => name === used) ?? fitting[0] ?? chosen[0];
  return label ?? refuse("This set defines no label of regions. Add one to its definitions.");
}

function addRegion(set: OpenSet, region: Region): TextEdit {
  const sources = sourcesOf(set.saved);
  const recording = recordingFor(region, sources);
  const source = sources.find((each) => each.recording === recording);
  if (!source) refuse(`No member of this set has the recording ${quote(recording)}.`);
  const label = labelFor(set, region);
  checkFit(region, label);
  const { time, frequency, shape } = storedLimits(set, region, source.startTime);
  const usual = label.memberChannel ?? 0;
  const channel = source.signal ?? region.channel ?? usual;
  const marks = storedMarks({ ...region, shape });
  const members: Members = new Map([
    ["member", JSON.stringify(source.member)],
    ["label", JSON.stringify(label.name)],
    label.labelType === "point" ? ["location", time[0]] : ["time", `[${time.join(", ")}]`],
    ["frequency", frequency && `[${frequency.join(", ")}]`],
    ["value", storedValue(region, label)],
    ["channel", channel === usual ? undefined : String(channel)],
    ["extra", marks && stringifyExactly(marks)],
  ]);
  return insertObject(set.text, set.list, set.list.entries.length, members);
}

function changeRegion(set: OpenSet, object: Container, before: Region, after: Region): TextEdit[] {
  const { text, saved, chosen } = set;
  const row = parsedAt(text, object) as JsonObject;
  const label = chosen.find(({ name }) => name === row.label)!;
  checkFit(after, label);
  const source = sourcesOf(saved).find(
    (s) => s.member === row.member && s.recording === before.recording,
  );
  const stored = storedLimits(set, after, source?.startTime ?? 0);
  const members: Members = new Map();
  const edits: TextEdit[] = [];
  for (const key of ["time", "frequency"] as const) {
    const limits = stored[key];
    const place = memberOf(object, key)?.value;
    const moved = limits ? movedEdges(before[key], after[key]!) : [];
    if (!limits || moved.length === 0) continue;
    if (key === "time" && label.labelType === "point") members.set("location", limits[0]);
    else if (!place || !before[key]) members.set(key, `[${limits.join(", ")}]`);
    else {
      const { entries } = containerAt(text, place.start);
      for (const edge of moved) edits.push(replacing(entries[edge]!, limits[edge]!));
    }
  }
  if (after.value !== before.value) members.set("value", storedValue(after, label));
  return [...edits, ...setMembers(text, object, members)];
}

function editsOf(set: OpenSet, { before, after }: RegionChange): TextEdit[] {
  if (!before) return [addRegion(set, after)];
  const { text, list, chosen } = set;
  const isChosen = (item: Span) =>
    chosen.some(({ name }) => name === (parsedAt(text, item) as JsonObject).label);
  const item =
    findItem(set, list, before, isChosen) ?? refuse("Correct the bad region on this line first.");
  if (!after) return removeEntries(list, [item]);
  return changeRegion(set, containerAt(text, item.start), before, after);
}

export function editLabeledSet(text: string, change: RegionChange, context: EditContext): EditPlan {
  const list = containerAt(text, memberOf(containerAt(text, 0), "regions")!.value.start);
  const saved = readDocument(applyEdits(text, [replacing(list, "[]")]));
  const chosen = saved.definitions.filter(
    ({ name, labelType }) =>
      labelType !== "attribute" && name === (context.labels.labelColumn ?? name),
  );
  return {
    edits: editsOf({ ...context, text, saved, list, chosen }, change),
    timeStep: saved.timeInformation === "none" ? 1 / (context.sampleRate ?? 1) : undefined,
  };
}
