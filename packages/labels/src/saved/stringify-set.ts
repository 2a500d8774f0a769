import { type Problem, quote, TfmError } from "@tfm/core";
import { type Signal, toSignal } from "@tfm/dsp";
import { warning } from "../remarks.js";
import type { AnyRow, LabelDefinition } from "../set/label-types.js";
import type { LabeledSignalSet } from "../set/labeled-signal-set.js";
import type { SignalFile } from "../set/signal-file.js";
import { isFile, type MemberSignal } from "../set/sources.js";
import {
  FORMAT_NAME,
  FORMAT_VERSION,
  type SavedHeader,
  type SavedMember,
  type SavedSignal,
} from "./document.js";
import { stringifyExactly } from "./exact-json.js";
import { toStoredRow } from "./stored-row.js";

/** Where a saved set's signals go. Both give a path relative to the saved file. */
export interface SetWriter {
  pathOf(file: SignalFile): string;
  /** `name` is the member's, or "times". Equal samples may share a file only if `isShared`. */
  store(samples: Pick<Signal, "real" | "imag">, name: string, isShared?: boolean): string;
}

function savedDefinition(definition: LabelDefinition, problems: Problem[]): object {
  const { name, sublabels, timeFrequencyOptions = {} } = definition;
  if (definition.validationFunction) {
    const message = `The validation function of ${quote(name)} cannot be saved. Its values are kept, and a loaded set will not check new ones.`;
    problems.push(warning("validation-function-not-saved", message));
  }
  const [option] =
    Object.entries(timeFrequencyOptions).find(([, value]) => typeof value === "function") ?? [];
  if (option !== undefined) {
    const message = `The spectrogram option ${option} of ${quote(name)} is a function, and cannot be saved. Without it the masks would differ: give a name or a list of weights.`;
    throw new TfmError("function-not-saved", message);
  }
  return {
    ...definition,
    sublabels: sublabels.map((sublabel) => savedDefinition(sublabel, problems)),
  };
}

/** The rate and start that even times amount to, for readers that want no more. */
function axesOf(signal: Signal): Pick<Signal, "sampleRate" | "startTime"> {
  try {
    const { sampleRate, startSample, startTime = startSample } = toSignal(signal);
    return { sampleRate, startTime };
  } catch (error) {
    if (error instanceof TfmError && error.code === "uneven-times") return {};
    throw error;
  }
}

function savedSignal(signal: MemberSignal, member: string, writer: SetWriter): SavedSignal {
  const { name, centerFrequency, times } = signal;
  return {
    path: writer.store(signal, member),
    name,
    ...axesOf(signal),
    centerFrequency,
    times: times && writer.store({ real: times }, "times", true),
  };
}

function savedHeader(set: LabeledSignalSet, writer: SetWriter): SavedHeader {
  const { description, timeInformation, sampleRate, sampleTime, timeValues } = set;
  return {
    description,
    timeInformation,
    ...(typeof sampleRate === "number" && { sampleRate }),
    ...(typeof sampleTime === "number" && { sampleTime }),
    ...(timeValues instanceof Float64Array && {
      timeValues: writer.store({ real: timeValues }, "times", true),
    }),
  };
}

const itemPerLine = (items: readonly unknown[]) =>
  `[${items.map((item) => `\n    ${stringifyExactly(item)}`).join(",")}\n  ]`;

/** A saved set's JSON, with a line for each key of the header and each item of the lists. */
export function documentText(header: object, lists: Record<string, readonly unknown[]>): string {
  const lines = [
    ...Object.entries(header).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`),
    ...Object.entries(lists).map(([key, items]) => `  "${key}": ${itemPerLine(items)}`),
  ];
  return `{\n${lines.join(",\n")}\n}\n`;
}

/** The text of a *.tfm.json file, and what it cannot keep. `saveLabeledSet` also writes the files. */
export function stringifyLabeledSet(
  set: LabeledSignalSet,
  writer: SetWriter,
): { text: string; problems: Problem[] } {
  const problems: Problem[] = [];
  const all = set.getLabelDefinitions();
  const definitions = all.map((definition) => savedDefinition(definition, problems));
  const attributeNames = set.getLabelNames({ labelType: "attribute" });
  const rowLabels = all.filter(({ labelType }) => labelType !== "attribute");
  const { source, sampleTime, labels } = set;
  const names = set.getMemberNames();

  const members = names.map((name, i): SavedMember => {
    const content = source[i]!;
    const signals = isFile(content)
      ? { file: writer.pathOf(content), fileOptions: content.options }
      : { signals: set.getSignal(i).signals.map((signal) => savedSignal(signal, name, writer)) };
    const attributes = Object.fromEntries(
      attributeNames.map((label) => [label, labels[i]![label]]),
    );
    return {
      name,
      ...(Array.isArray(sampleTime) && { sampleTime: sampleTime[i] }),
      ...signals,
      ...(attributeNames.length > 0 && { attributes }),
    };
  });
  if (source.some((content) => isFile(content) && content.isCustom)) {
    problems.push(
      warning(
        "read-function-not-saved",
        "The code that reads this set's files (a readFcn or a registry) cannot be saved. Pass it again when loading.",
      ),
    );
  }
  const regions = names.flatMap((member, i) =>
    rowLabels.flatMap((label) =>
      (labels[i]![label.name] as readonly AnyRow[]).map((row) => ({
        member,
        label: label.name,
        ...toStoredRow(row, label),
      })),
    ),
  );

  const header = {
    format: FORMAT_NAME,
    formatVersion: FORMAT_VERSION,
    ...savedHeader(set, writer),
  };
  return { text: documentText(header, { definitions, members, regions }), problems };
}
