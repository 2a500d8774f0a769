import { compareText, TfmError } from "@tfm/core";
import { GUESS_KEY } from "../../fields/own-keys.js";
import { recordingsOf } from "../../fields/recordings.js";
import type { LabelContent, RecordingHints } from "../../label-file.js";
import type { LabelWriter, WriteContext } from "../../label-writer.js";
import type { Region } from "../../region.js";
import { note } from "../../remarks.js";
import { atLine, FORMAT_NAME, FORMAT_VERSION, type SavedMember } from "../../saved/document.js";
import { toStoredRow } from "../../saved/stored-row.js";
import { documentText } from "../../saved/stringify-set.js";
import { checkedDefinitions } from "../../set/definition.js";
import type { LabelDefinition } from "../../set/label-types.js";
import { checkedRow } from "../../set/values.js";

const MIXED = note(
  "values-as-text",
  "The values are of several types, and are all written as text.",
);

/** A label's values are its classes, so a guess that no other region has goes into `extra`. */
function withGuessesAside(regions: readonly Region[]): Region[] {
  const classes = new Set(regions.map(({ value, ignore }) => (ignore ? null : value)));
  return regions.map((region) =>
    classes.has(region.value)
      ? region
      : { ...region, value: null, extra: { ...region.extra, [GUESS_KEY]: region.value } },
  );
}

function definitionOf({ regions, labelColumn = "" }: LabelContent): LabelDefinition {
  const values = [...new Set(regions.flatMap(({ value }) => value ?? []))];
  const areAll = (type: string) =>
    values.length > 0 && values.every((value) => typeof value === type);
  const data = areAll("boolean")
    ? { labelDataType: "logical" }
    : areAll("number")
      ? { labelDataType: "numeric" }
      : {
          labelDataType: "categorical",
          categories: [...new Set(values.map(String))].sort(compareText),
        };
  const channels = [...new Set(regions.flatMap(({ channel }) => channel ?? []))];
  return checkedDefinitions({
    name: labelColumn.trim() === "" || labelColumn.startsWith("core:") ? "Label" : labelColumn,
    labelType: "roiTimeFrequency",
    memberChannel: channels.sort((a, b) => a - b)[0],
    ...data,
  })[0]!;
}

function memberOf(name: string, path: string, hints: RecordingHints = {}): SavedMember {
  const { sampleRate, centerFrequency, variable, sampleRateVariable } = hints;
  // Only a set's own signals, which are NumPy files, come with a centre.
  if (centerFrequency !== undefined)
    return { name, signals: [{ path, sampleRate, centerFrequency }] };
  return {
    name,
    file: path,
    fileOptions: {
      sampleRate,
      signalVariableNames: variable,
      sampleRateVariableName: sampleRateVariable,
    },
  };
}

/** A set without a sample rate holds frequencies in rad/sample only. */
function checkUnits({ regions, timeUnit, frequencyUnit }: LabelContent): void {
  if (timeUnit !== "samples" || frequencyUnit === "rad/sample") return;
  if (!regions.some(({ frequency }) => frequency)) return;
  const message =
    "These labels count samples but give frequencies in Hz. Give --sample-rate (sampleRate in the library).";
  throw new TfmError("missing-sample-rate", message);
}

function memberNameOf({ recording, line }: Region, recordings: readonly string[]): string {
  const name = recordings.length === 1 ? recordings[0] : recording;
  if (name) return name;
  const message =
    "A labeled set needs each region's recording, and this one's is not known. Name it with --signal (the region's recording in the library).";
  throw new TfmError("recording-not-found", message, { line });
}

function rowOf(region: Region, definition: LabelDefinition, context: WriteContext) {
  const { time, frequency, channel, wholeClip, score, ignore, shape, extra: all = {} } = region;
  const given = region.value ?? null;
  const value = definition.categories && given !== null ? String(given) : given;
  if (!Object.is(value, given)) context.report(MIXED, region);
  const extra = Object.keys(all).length > 0 ? all : undefined;
  return { time, frequency, value, channel, wholeClip, score, ignore, shape, extra };
}

export const labeledSetWriter: LabelWriter = {
  extensions: [".tfm.json"],
  holds: [
    "frequencies",
    "columns",
    "channels",
    "recordings",
    "samples",
    "wholeClips",
    "scores",
    "unknowns",
    "shapes",
  ],

  write(given, context) {
    const labels = { ...given, regions: withGuessesAside(given.regions) };
    checkUnits(labels);
    const inSamples = labels.timeUnit === "samples";
    const recordings = recordingsOf(labels);
    const definition = definitionOf(labels);
    const members = recordings.map((name) =>
      memberOf(name, context.pathOf(name), labels.recordings?.get(name)),
    );
    const regions = labels.regions.map((region) => {
      const member = memberNameOf(region, recordings);
      const row = rowOf(region, definition, context);
      const checked = atLine(region.line, () => checkedRow(definition, row, inSamples));
      return { member, label: definition.name, ...toStoredRow(checked, definition) };
    });
    const header = {
      format: FORMAT_NAME,
      formatVersion: FORMAT_VERSION,
      description: "",
      timeInformation: inSamples ? "none" : "inherent",
    };
    return documentText(header, { definitions: [definition], members, regions });
  },
};
