import { compareText, TfmError } from "@tfm/core";
import { recordingsOf } from "../../fields/recordings.js";
import type { LabelContent, RecordingHints } from "../../label-file.js";
import type { LabelWriter } from "../../label-writer.js";
import type { Region } from "../../region.js";
import { note } from "../../remarks.js";
import { atLine, FORMAT_NAME, FORMAT_VERSION, type SavedMember } from "../../saved/document.js";
import { documentText } from "../../saved/stringify-set.js";
import { checkedDefinitions } from "../../set/definition.js";
import type { LabelDefinition } from "../../set/label-types.js";
import { checkedRow } from "../../set/values.js";

const MIXED = note(
  "values-as-text",
  "The values are of several types, and are all written as text.",
);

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

export const labeledSetWriter: LabelWriter = {
  extensions: [".tfm.json"],
  holds: ["frequencies", "columns", "channels", "recordings", "samples", "wholeClips"],

  write(labels, context) {
    const inSamples = labels.timeUnit === "samples";
    if (
      inSamples &&
      labels.frequencyUnit !== "rad/sample" &&
      labels.regions.some(({ frequency }) => frequency)
    ) {
      const message =
        "These labels count samples but give frequencies in Hz. Give --sample-rate (sampleRate in the library).";
      throw new TfmError("missing-sample-rate", message);
    }
    const recordings = recordingsOf(labels);
    const definition = definitionOf(labels);

    function rowOf(region: Region): object {
      const { time, frequency, channel, line, wholeClip, extra = {} } = region;
      const member = recordings.length === 1 ? recordings[0] : region.recording;
      if (!member) {
        const message =
          "A labeled set needs each region's recording, and this one's is not known. Name it with --signal (the region's recording in the library).";
        throw new TfmError("recording-not-found", message, { line });
      }
      const given = region.value ?? null;
      const value = definition.categories && given !== null ? String(given) : given;
      if (!Object.is(value, given)) context.report(MIXED, region);
      const row = {
        time,
        frequency,
        value,
        channel,
        wholeClip,
        extra: Object.keys(extra).length > 0 ? extra : undefined,
      };
      return {
        member,
        label: definition.name,
        ...atLine(line, () => checkedRow(definition, row, inSamples)),
      };
    }

    return documentText(
      {
        format: FORMAT_NAME,
        formatVersion: FORMAT_VERSION,
        description: "",
        timeInformation: inSamples ? "none" : "inherent",
      },
      {
        definitions: [definition],
        members: recordings.map((name) =>
          memberOf(name, context.pathOf(name), labels.recordings?.get(name)),
        ),
        regions: labels.regions.map(rowOf),
      },
    );
  },
};
