import { checkOptionNames, count, quote, resolveOptions, TfmError } from "@tfm/core";
import { withoutIndex } from "@tfm/core/internal";
import type { Signal } from "@tfm/dsp";
import type { SignalList } from "@tfm/labels";
import { Datastore } from "../protocol/datastore.js";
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

interface MemoryMember {
  readonly signals: readonly Signal[];
  readonly member: number;
  /** If it was given. */
  readonly name: string | undefined;
  readonly outputDataType: SampleOptions["outputDataType"];
}

export function checkedMembers(
  members: readonly MemberLike[],
  options: MemoryDatastoreOptions,
): MemoryMember[] {
  checkOptionNames("signalDatastore", [...Object.keys(SAMPLE_OPTIONS), "memberNames"], options);
  const { memberNames, sampleRate, ...rest } = options;
  const given: unknown = members;
  if (!Array.isArray(given) || given.some((member) => typeof member !== "object")) {
    const message = `signalDatastore got ${quote(given)}. Give a list of members, such as [samples]. For files, import it from "@tfm/datastore/node".`;
    throw new TfmError("invalid-signal", message);
  }
  const rates = typeof sampleRate === "object" ? sampleRate : members.map(() => sampleRate);
  checkOneEach("sampleRate", rates, members.length);
  checkOneEach("memberNames", memberNames, members.length);
  const { outputDataType } = resolveOptions("signalDatastore", SAMPLE_OPTIONS, rest);
  return members.map((given, member) => ({
    signals: signalsOf(given, { sampleRate: rates[member] }),
    member,
    name: memberNames?.[member],
    outputDataType,
  }));
}

function readMember({
  signals,
  member,
  name = `Member{${member + 1}}`,
  outputDataType,
}: MemoryMember) {
  const info = { member, name, sampleRate: signals[0]!.sampleRate, problems: [] };
  return { data: signalsOf(signals, { outputDataType }), info };
}

/** It and its views can be the source of a labeled set. */
export class MemoryDatastore extends Datastore<Signal[], SignalReadInfo> implements SignalList {
  readonly #members: readonly MemoryMember[];

  constructor(members: readonly MemoryMember[]) {
    super({ length: members.length, readAt: (index) => readMember(members[index]!) });
    this.#members = members;
  }

  get members(): Signal[][] {
    return this.#members.map((member) => readMember(member).data);
  }

  get memberNames(): string[] | undefined {
    const names = this.#members.flatMap(({ name }) => name ?? []);
    return names.length > 0 ? names : undefined;
  }

  /** @internal */
  protected override select(order: readonly number[]): this {
    const Kind = this.constructor as new (members: readonly MemoryMember[]) => this;
    return new Kind(order.map((index) => this.#members[index]!));
  }
}

/** A datastore of members in memory. An item is the list of a member's signals, not copied. */
export function signalDatastore(
  members: readonly MemberLike[],
  options: MemoryDatastoreOptions = {},
): Datastore<Signal[], SignalReadInfo> & SignalList {
  options = withoutIndex(options, arguments);
  return new MemoryDatastore(checkedMembers(members, options));
}
