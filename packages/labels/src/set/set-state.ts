import { checkOptionNames, listOf, quote, TfmError } from "@tfm/core";
import { uniteDefinitions } from "./edit-definitions.js";
import type { LabelDefinition } from "./label-types.js";
import { checkNameCount, copyMember, MemberList, renameClashes } from "./members.js";
import { contentsOf, isSignalList, type SetSource } from "./sources.js";
import { resolveTime, type SetTime, TIME_OPTIONS, type TimeOptions } from "./time-information.js";

/** Everything that a labeled set holds. */
export interface SetState {
  description: string;
  definitions: readonly LabelDefinition[];
  members: MemberList;
  time: SetTime;
}

/** The names and time information of new members. */
export interface MemberOptions extends TimeOptions {
  /** One for each. By default `Member{1}`, `Member{2}` and so on. */
  readonly memberNames?: readonly string[];
}

export const MEMBER_OPTIONS = [...TIME_OPTIONS, "memberNames"];

/** A set without members or time information takes that of whatever joins it. */
const timeOf = ({ time, members }: SetState) =>
  time.kind === "none" && members.all.length === 0 ? undefined : time;

export function appendMembers(
  state: SetState,
  source: SetSource | null | undefined,
  options: MemberOptions,
): void {
  checkOptionNames("addMembers", MEMBER_OPTIONS, options);
  const contents = contentsOf(source);
  const { time, timings } = resolveTime(contents, options, timeOf(state));
  const ownNames = isSignalList(source) ? source.memberNames : undefined;
  const names = options.memberNames ?? ownNames ?? state.members.automaticNames(contents.length);
  checkNameCount(names, contents.length);
  state.members.append(
    contents.map((content, i) => ({
      name: names[i]!,
      content,
      timing: timings[i],
      slots: new Map(),
    })),
  );
  state.time = time;
}

/** The members of all the sets, under their united definitions, and independent of them. */
export function joinStates(states: readonly SetState[], rename: boolean): SetState {
  const times = states.flatMap((state) => timeOf(state) ?? []);
  const kinds = [...new Set(times.map(({ kind }) => kind))];
  if (kinds.length > 1) {
    throw new TfmError(
      "invalid-time-information",
      `The sets' time information differs (${listOf(kinds)}). They must agree.`,
    );
  }
  const members = states.flatMap((state) => state.members.all.map(copyMember));
  const renamed = renameClashes(members);
  const clash = rename ? undefined : members.find((member, i) => member !== renamed[i]);
  if (clash) {
    throw new TfmError(
      "duplicate-member",
      `Two sets have a member named ${quote(clash.name)}. Rename one, or pass { renameMembers: true }.`,
    );
  }
  const isShared = times.every(({ shared }) => shared === times[0]!.shared);
  return {
    description: states[0]!.description,
    definitions: uniteDefinitions(states.map(({ definitions }) => definitions)),
    members: new MemberList(renamed),
    time: { kind: kinds[0] ?? "none", shared: isShared ? times[0]?.shared : undefined },
  };
}

export function checkSameLabels(states: readonly SetState[]): void {
  const isInAll = (name: string) =>
    states.every(({ definitions }) => definitions.some((each) => each.name === name));
  const odd = states.flatMap(({ definitions }) => definitions).find(({ name }) => !isInAll(name));
  if (odd) {
    throw new TfmError(
      "definition-conflict",
      `Not all the sets define ${quote(odd.name)}. concatenate needs equal definitions; merge unites them.`,
    );
  }
}

/** One timing if all members share it, or else a list. Nothing for another kind. */
export function timingsOf({ time, members }: SetState, kind: SetState["time"]["kind"]) {
  if (time.kind !== kind) return undefined;
  const timings = members.all.map(({ timing }) => timing);
  return timings.every((timing) => timing === timings[0]) ? (timings[0] ?? time.shared) : timings;
}
