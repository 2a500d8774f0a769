import { isJsonObject, type JsonObject } from "@tfm/core/text";
import { FREQUENCY_DECIMALS, movedEdges, rounded } from "../../fields/edit-limits.js";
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
import type { Region } from "../../region.js";
import { COUNT, HIGH, LABEL_KEYS, LOW, START } from "./keys.js";

interface Metadata extends EditContext {
  readonly text: string;
  /** Samples in a unit of the regions' time. */
  readonly rate: number;
  /** The index of the recording's first sample. */
  readonly offset: number;
}

/** The key that an annotation's value comes from, else the one that the file's values do. */
function labelKeyOf(annotation: JsonObject, { labelColumn, labels }: Metadata): string {
  const isFilled = (key: string) =>
    !/^(?:null|"\s*")$/.test(JSON.stringify(annotation[key] ?? null));
  return (labelColumn === undefined ? LABEL_KEYS.find(isFilled) : undefined) ?? labels.labelColumn!;
}

function membersOf(metadata: Metadata, before: Region | undefined, after: Region, old: JsonObject) {
  const members: Members = new Map();
  const moved = movedEdges(before?.time, after.time);
  const start = Math.round(after.time[0] * metadata.rate);
  const end = Math.round(after.time[1] * metadata.rate);
  if (moved.includes(0)) {
    if (start < 0) refuse("SigMF cannot hold a region that starts before the recording.");
    members.set(START, String(start + metadata.offset));
  }
  // Without a count, an annotation ends with its capture wherever it starts.
  if (moved.includes(1) || (moved.length > 0 && (old[COUNT] ?? null) !== null)) {
    members.set(COUNT, end === Infinity ? undefined : String(end - start));
  }
  for (const edge of after.frequency ? movedEdges(before?.frequency, after.frequency) : []) {
    const hertz = after.frequency![edge];
    if (hertz === Infinity) refuse("SigMF cannot hold a band without an upper edge.");
    members.set(edge === 0 ? LOW : HIGH, String(rounded(hertz, FREQUENCY_DECIMALS)));
  }
  if (before?.value === after.value) return members;
  const label = after.value === null ? undefined : JSON.stringify(String(after.value));
  return members.set(labelKeyOf(old, metadata), label);
}

function addTo(list: Container, members: Members, text: string): TextEdit {
  // From the end, where most are added.
  const above = list.entries.findLastIndex((item) => {
    const annotation = parsedAt(text, item);
    return isJsonObject(annotation) && Number(annotation[START]) <= Number(members.get(START));
  });
  return insertObject(text, list, above + 1, members);
}

function editsOf(metadata: Metadata, root: Container, { before, after }: RegionChange) {
  const { text } = metadata;
  const place = memberOf(root, "annotations")?.value;
  const list = place && text[place.start] === "[" ? containerAt(text, place.start) : undefined;
  if (!before) {
    const members = membersOf(metadata, undefined, after, {});
    if (list) return [addTo(list, members, text)];
    const first = insertObject(text, { start: 0, end: 0, entries: [] }, 0, members);
    return setMembers(text, root, new Map([["annotations", first.text]]));
  }
  const item =
    findItem(metadata, list!, before) ?? refuse("Correct the bad annotation on this line first.");
  if (!after) return removeEntries(list!, [item]);
  const members = membersOf(metadata, before, after, parsedAt(text, item) as JsonObject);
  return setMembers(text, containerAt(text, item.start), members);
}

export function editSigmf(text: string, change: RegionChange, context: EditContext): EditPlan {
  const root = containerAt(text, 0);
  const global = parsedAt(text, memberOf(root, "global")!.value) as JsonObject;
  const rate = Number(global["core:sample_rate"] ?? context.sampleRate ?? 1);
  const offset = Number(global["core:offset"] ?? 0);
  return { edits: editsOf({ ...context, text, rate, offset }, root, change), timeStep: 1 / rate };
}
