import { count, type Problem } from "@tfm/core";
import { isJsonObject, type JsonObject, parseJson } from "@tfm/core/text";
import { fieldChecks } from "../../fields/field-checks.js";
import { scoreFrom } from "../../fields/scores.js";
import { expansionRemark, onRecordingAxes } from "../../fields/time-expansion.js";
import { ifReadable } from "../../gaps.js";
import type { LabelContext } from "../../label-context.js";
import type { LabelContent } from "../../label-file.js";
import type { RowPlace } from "../../label-gap.js";
import type { Region } from "../../region.js";
import { Tally } from "../../remarks.js";
import { type Geometry, readGeometry } from "./geometry.js";
import { gapsOf } from "./reviewed.js";
import { labelKeyOf, labelsOf, tagsOf } from "./tags.js";

const check = fieldChecks("invalid-aoef");

const REMARKS = {
  notRectangle: {
    severity: "note",
    code: "geometry-bounds",
    message:
      "This sound event is several points or lines, or a polygon with no area, and was read as the box around it.",
  },
  wholeClip: {
    severity: "note",
    code: "whole-clip",
    message:
      "This label is for a whole clip, not for a place in it. It is kept, but masks leave it out.",
  },
  rivals: {
    severity: "note",
    code: "several-values",
    message:
      "This label has several tags of one key. Its value is the best-scored or else the first, and the others are kept as an extra column.",
  },
} satisfies Record<string, Problem>;

/** Where a label lies, in real time. `recording` is a uuid. */
interface Place extends Geometry {
  readonly recording: unknown;
  readonly wholeClip?: true;
}

const listAt = (data: JsonObject, key: string) => check.list(data[key], `"${key}"`);

/** Gives the function that finds an entry of the list under `key` by its uuid. */
function finder(data: JsonObject, key: string): (uuid: unknown) => JsonObject {
  const entries = listAt(data, key).filter(isJsonObject);
  const byUuid = new Map(entries.map((entry) => [entry.uuid, entry]));
  return (uuid) => {
    const entry = byUuid.get(uuid);
    if (entry && uuid !== undefined) return entry;
    throw check.invalid("A uuid that this label refers to", uuid, `listed in "${key}"`);
  };
}

/** Gives the functions that place a label of a sound event, and one of a clip. */
function placers(data: JsonObject) {
  const findEvent = finder(data, "sound_events");
  const findClip = finder(data, "clips");
  // Many labels may share an event, whose outline may be long.
  const known = new Map<JsonObject, Geometry>();
  return {
    sound_event(label: JsonObject): Place {
      const event = findEvent(label.sound_event);
      const { recording, geometry = null } = event;
      if (geometry === null) {
        return { time: [0, Infinity], frequency: null, isExact: true, recording, wholeClip: true };
      }
      if (!known.has(event)) known.set(event, readGeometry(geometry));
      return { ...known.get(event)!, recording };
    },
    clip(label: JsonObject): Place {
      const { recording, start_time: start, end_time: end } = findClip(label.clip);
      const time = [check.number(start, '"start_time"'), check.number(end, '"end_time"')] as const;
      return { time, frequency: null, isExact: true, recording, wholeClip: true };
    },
  };
}

const hasTags = (label: unknown) =>
  isJsonObject(label) && Array.isArray(label.tags) && label.tags.length > 0;

/** The labels of sound events, then those of clips. A clip without tags only groups its events. */
function labelsIn(data: JsonObject, kind: "annotations" | "predictions") {
  return (["sound_event", "clip"] as const).flatMap((subject) => {
    const key = `${subject}_${kind}`;
    return listAt(data, key)
      .map((label, position) => ({ label, subject, key, position }))
      .filter(({ label }) => subject === "sound_event" || hasTags(label));
  });
}

/** An evaluation holds the truth and a model's guesses at it, which must not share a mask. */
function chooseLabels(data: JsonObject, context: LabelContext) {
  const annotations = labelsIn(data, "annotations");
  const predictions = labelsIn(data, "predictions");
  const sequences = listAt(data, "sequences").length;
  if (sequences > 0) {
    const message = `The grouping of sound events into ${count(sequences, "sequence")} was not read, nor any tags of a sequence.`;
    context.report({ severity: "warning", code: "sequences-skipped", message });
  }
  if (annotations.length === 0) return predictions;
  if (predictions.length > 0) {
    const message = `This file has annotations, so its ${count(predictions.length, "prediction")} were left out. To read those, save the model run by itself.`;
    context.report({ severity: "warning", code: "predictions-skipped", message });
  }
  return annotations;
}

function pathOf({ path }: JsonObject): string {
  if (typeof path === "string" && path !== "") return path;
  throw check.invalid(`A recording's "path"`, path, "its file's name");
}

export const sniffAoef = (head: string): boolean =>
  /^\s*\{/.test(head) &&
  /"data"\s*:\s*\{/.test(head) &&
  /"(?:collection_type|sound_events|clip_(?:annotations|predictions))"/.test(head);

export function readAoef(text: string, context: LabelContext): LabelContent {
  const { value: root, itemLines } = parseJson(text);
  const data = check.object(check.object(root, "The file's content").data, '"data"');
  const labels = chooseLabels(data, context);
  const tags = tagsOf(data);
  const items = labels.map(({ label }) => label);
  const labelColumn = labelKeyOf(items, tags, context);
  const place = placers(data);
  const findRecording = finder(data, "recordings");

  const findEvent = finder(data, "sound_events");

  function locate(label: unknown, subject: keyof typeof place): RowPlace {
    const item = check.object(label, "This label");
    const limits = ifReadable(() => place[subject](item));
    const recording = findRecording((limits ?? findEvent(item.sound_event)).recording);
    const expansion = check.positive(recording.time_expansion ?? 1, '"time_expansion"');
    const time = limits && onRecordingAxes(limits, expansion, context).time;
    return { recording: pathOf(recording), time };
  }

  const regions: Region[] = [];
  const tally = new Tally();
  for (const { label, subject, key, position } of labels) {
    const line = itemLines.get(`data/${key}`)?.[position] ?? 1;
    context.readRow(
      line,
      () => {
        const item = check.object(label, "This label");
        const { recording: uuid, isExact, wholeClip, ...limits } = place[subject](item);
        const recording = findRecording(uuid);
        const expansion = check.positive(recording.time_expansion ?? 1, '"time_expansion"');
        const { value, extra, hasRivals } = labelsOf(item, tags, labelColumn);
        const region = {
          ...onRecordingAxes(limits, expansion, context),
          value,
          recording: pathOf(recording),
        };
        const score = scoreFrom(item.score ?? extra.tag_score);
        regions.push({ ...region, ...score, line, extra, ...(wholeClip && { wholeClip }) });
        if (!isExact) tally.add(REMARKS.notRectangle, line);
        if (wholeClip) tally.add(REMARKS.wholeClip, line);
        if (hasRivals) tally.add(REMARKS.rivals, line);
        const remark = expansionRemark(expansion, context);
        if (remark) tally.add(remark, line);
      },
      () => locate(label, subject),
    );
  }
  tally.reportTo(context);
  const paths = listAt(data, "recordings").map((item) => pathOf(check.object(item, "A recording")));
  const recordings = new Map(paths.map((path) => [path, {}]));
  const gaps = gapsOf(data, context);
  return { regions, labelColumn, recordings, ...(gaps.length > 0 && { gaps }) };
}
