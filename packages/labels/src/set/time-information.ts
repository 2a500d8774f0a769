import { count, listOf, quote, TfmError } from "@tfm/core";
import {
  checkedTimes,
  checkTimesFit,
  columnsOf,
  isFile,
  isMatrix,
  type MemberContent,
  type SignalMatrix,
} from "./sources.js";

/** Where a set's times come from. With `none` they are samples; `inherent` signals carry their own. */
export type TimeInformation = "none" | "sampleRate" | "sampleTime" | "timeValues" | "inherent";

/** At most one of these, shared by all members or as a list with one for each. */
export interface TimeOptions {
  /** In Hz. */
  readonly sampleRate?: number | readonly number[];
  /** Seconds from one sample to the next. */
  readonly sampleTime?: number | readonly number[];
  /** Each sample's time in seconds, strictly increasing. A matrix has a column for each member. */
  readonly timeValues?: ArrayLike<number> | readonly ArrayLike<number>[] | SignalMatrix;
}

export const TIME_OPTIONS = ["sampleRate", "sampleTime", "timeValues"] as const;

/** One member's rate, sample time or time values, as the set's kind says. */
export type Timing = number | Float64Array | undefined;

/** A set's kind of time information, and the timing that was given for all members, if one was. */
export interface SetTime {
  readonly kind: TimeInformation;
  readonly shared?: Timing;
}

function refuse(message: string): never {
  throw new TfmError("invalid-time-information", message);
}

function checkedTiming(kind: string, given: unknown): Timing {
  if (kind === "timeValues") return checkedTimes(given, "timeValues");
  if (typeof given === "number" && Number.isFinite(given) && given > 0) return given;
  refuse(
    `${kind} is ${quote(given)}, but must be a number above 0, or a list with one for each member.`,
  );
}

/** Each member's own timing, or undefined if `value` is one for all. */
function perMember(kind: string, value: unknown): unknown[] | undefined {
  if (kind !== "timeValues") return Array.isArray(value) ? value : undefined;
  if (isMatrix(value)) return columnsOf(value).map(({ real }) => real);
  return Array.isArray(value) && typeof value[0] !== "number" ? value : undefined;
}

function hasOwnTimes(contents: readonly MemberContent[]): boolean {
  const owns = new Set(
    contents.flatMap((content) =>
      isFile(content)
        ? true
        : content.map(({ sampleRate, times }) => (sampleRate ?? times) !== undefined),
    ),
  );
  if (owns.size > 1)
    refuse(
      "Some signals carry their own times or rate, and others do not. Give all of them one, or none.",
    );
  return owns.has(true);
}

/** The time information of new members. `present` is that of the set they join, if it has any. */
export function resolveTime(
  contents: readonly MemberContent[],
  options: TimeOptions,
  present?: SetTime,
): { time: SetTime; timings: Timing[] } {
  const given = TIME_OPTIONS.filter((name) => options[name] !== undefined);
  if (given.length > 1) refuse(`${listOf(given)} are both given. Give only one.`);
  const [option] = given;
  const isInherent = hasOwnTimes(contents);
  if (option && isInherent)
    refuse(
      `These signals carry their own times or rate, so leave ${option} out. For files that state no rate, give it to the datastore.`,
    );

  const kind =
    option ??
    (isInherent
      ? "inherent"
      : present?.kind === "inherent" && contents.length > 0
        ? "none"
        : (present?.kind ?? "none"));
  if (present && kind !== present.kind)
    refuse(
      `The set's time information is ${quote(present.kind)}, and that of the new members is ${quote(kind)}. They must agree.`,
    );
  if (kind === "none" || kind === "inherent")
    return { time: { kind }, timings: contents.map(() => undefined) };

  const value: unknown =
    options[kind] ??
    present?.shared ??
    refuse(`The set has a ${kind} for each member. Give one for the new members too.`);
  const each = perMember(kind, value);
  if (each && each.length !== contents.length)
    refuse(
      `${kind} has ${count(each.length, "item")} for ${count(contents.length, "member")}. Give one for all, or one for each.`,
    );
  const shared = each ? undefined : option ? checkedTiming(kind, value) : present!.shared;
  const timings = contents.map((content, member) => {
    const timing = shared ?? checkedTiming(kind, each![member]);
    if (timing instanceof Float64Array && !isFile(content))
      for (const signal of content) checkTimesFit(timing, signal);
    return timing;
  });
  return { time: present ?? { kind, shared }, timings };
}
