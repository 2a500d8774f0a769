import { quote, TfmError } from "@tfm/core";
import { decodeText, type JsonObject } from "@tfm/core/text";
import type { Signal } from "@tfm/dsp";
import { findDefinition } from "../set/definition.js";
import type { AnyLabelData, LabelDefinition } from "../set/label-types.js";
import { labeledSignalSet } from "../set/create-set.js";
import type { LabeledSignalSet } from "../set/labeled-signal-set.js";
import type { SignalFile } from "../set/signal-file.js";
import type { MemberSignal } from "../set/sources.js";
import type { TimeOptions } from "../set/time-information.js";
import {
  atLine,
  readDocument,
  type SavedMember,
  type SavedSet,
  type SavedSignal,
} from "./document.js";
import { fromStoredRow } from "./stored-row.js";

/** Where a saved set's signals come from. Paths are relative to the saved file. */
export interface SetReader {
  file(path: string, options: SignalFile["options"]): SignalFile;
  /** What `SetWriter.store` was given. */
  load(path: string): Promise<Pick<Signal, "real" | "imag">>;
}

/** A line of "regions", split into its member, its label and its row. */
export function regionParts(
  definitions: readonly LabelDefinition[],
  { member, label, ...row }: JsonObject,
) {
  const definition = findDefinition(definitions, label);
  if (typeof member === "string" && definition.labelType !== "attribute")
    return { member, definition, row: fromStoredRow(row, definition) };
  const message = `A region names its member and a label of regions or points, not ${quote(member)} and ${quote(label)}. Correct it.`;
  throw new TfmError("invalid-labeled-set", message);
}

async function loadSignal(
  { path, times, sampleRate, startTime, ...rest }: SavedSignal,
  reader: SetReader,
): Promise<MemberSignal> {
  const { real, imag } = await reader.load(path);
  const axes =
    times === undefined
      ? { sampleRate, startTime }
      : { times: Float64Array.from((await reader.load(times)).real) };
  return { real, imag, ...rest, ...axes };
}

/** A member's own timing, where the header has none for all. */
function ownTiming(
  { timeInformation: kind, ...header }: SavedSet,
  member: SavedMember,
  first: MemberSignal | undefined,
): TimeOptions {
  if (kind === "none" || kind === "inherent" || header[kind] !== undefined) return {};
  return {
    [kind]: {
      sampleRate: first?.sampleRate,
      sampleTime: member.sampleTime,
      timeValues: first?.times,
    }[kind],
  };
}

/** A set from the content of a *.tfm.json file. `loadLabeledSet` also reads the files. */
export async function parseLabeledSet(
  content: Uint8Array | string,
  reader: SetReader,
): Promise<LabeledSignalSet> {
  const saved = readDocument(decodeText(content).text);
  const { description, sampleRate, sampleTime, timeInformation } = saved;
  const timeValues =
    saved.timeValues === undefined ? undefined : (await reader.load(saved.timeValues)).real;
  const set = labeledSignalSet(null, saved.definitions, {
    description,
    sampleRate,
    sampleTime,
    timeValues,
  });

  for (const { item: member, line } of saved.members) {
    const signals: MemberSignal[] = [];
    for (const signal of member.signals ?? []) signals.push(await loadSignal(signal, reader));
    atLine(line, () => {
      const bare =
        timeInformation === "inherent"
          ? signals
          : signals.map(({ sampleRate, times, ...signal }) => signal);
      const source =
        member.file === undefined ? bare : reader.file(member.file, member.fileOptions);
      const own = Object.entries(ownTiming(saved, member, signals[0])).map(
        ([kind, timing]) => [kind, [timing]] as const,
      );
      set.addMembers([source], { memberNames: [member.name], ...Object.fromEntries(own) });
      for (const [label, value] of Object.entries(member.attributes ?? {}))
        set.setLabelValue(member.name, label, value as AnyLabelData);
    });
  }
  for (const { item, line } of saved.regions) {
    atLine(line, () => {
      const { member, definition, row } = regionParts(saved.definitions, item);
      set.setLabelValue(member, definition.name, row);
    });
  }
  return set;
}
