import { count, quote, resolveOptions, TfmError } from "@tfm/core";
import type { Signal } from "@tfm/dsp";
import { Datastore } from "../protocol/datastore.js";
import type { Items } from "../protocol/items.js";
import {
  type MemberLike,
  SAMPLE_OPTIONS,
  type SampleOptions,
  type SignalReadInfo,
  signalsOf,
} from "./member.js";

/** Options for members in memory. */
export interface MemoryDatastoreOptions extends Omit<SampleOptions, "sampleRate"> {
  /** In Hz: one for all members, or one for each. */
  readonly sampleRate?: number | readonly number[];
  /** By default `Member{1}`, `Member{2}` and so on. */
  readonly memberNames?: readonly string[];
}

function checkOneEach(name: string, list: unknown, members: number): void {
  if (list === undefined || (Array.isArray(list) && list.length === members)) return;
  const message = `${name} is ${quote(list)}, but must list one for each of ${count(members, "member")}.`;
  throw new TfmError("length-mismatch", message);
}

export function memoryItems(
  members: readonly MemberLike[],
  { memberNames, sampleRate, ...rest }: MemoryDatastoreOptions,
): Items<Signal[], SignalReadInfo> {
  const given: unknown = members;
  if (!Array.isArray(given) || given.some((member) => typeof member !== "object")) {
    const message = `signalDatastore got ${quote(given)}. Give a list of members, such as [samples]. For files, import it from "@tfm/datastore/node".`;
    throw new TfmError("invalid-signal", message);
  }
  const rates = typeof sampleRate === "object" ? sampleRate : members.map(() => sampleRate);
  checkOneEach("sampleRate", rates, members.length);
  checkOneEach("memberNames", memberNames, members.length);
  const { outputDataType } = resolveOptions("signalDatastore", SAMPLE_OPTIONS, rest);
  const checked = members.map((member, i) => ({
    signals: signalsOf(member, { sampleRate: rates[i] }),
    name: memberNames?.[i] ?? `Member{${i + 1}}`,
  }));
  return {
    length: checked.length,
    readAt(member) {
      const { signals, name } = checked[member]!;
      const info = { member, name, sampleRate: signals[0]!.sampleRate, problems: [] };
      return { data: signalsOf(signals, { outputDataType }), info };
    },
  };
}

/** A datastore of members in memory. An item is the list of a member's signals, not copied. */
export function signalDatastore(
  members: readonly MemberLike[],
  options: MemoryDatastoreOptions = {},
): Datastore<Signal[], SignalReadInfo> {
  return new Datastore(memoryItems(members, options));
}
