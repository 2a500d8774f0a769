import { count, quote, TfmError } from "@tfm/core";
import { type Signal, type SignalLike, toSignal } from "@tfm/dsp";
import type { SignalFile, SignalFileList } from "./signal-file.js";
import { isRecord } from "./values.js";

/** Signals of one length, a column each. `data` is row-major. */
export interface SignalMatrix {
  readonly data: SignalLike;
  readonly shape: readonly [samples: number, signals: number];
}

/** Named signals that share their own times, in seconds and strictly increasing. */
export interface TimeTable {
  readonly times: ArrayLike<number>;
  /** A matrix `x` gives the signals `x_1`, `x_2` and so on. */
  readonly columns: Readonly<Record<string, SignalLike | SignalMatrix>>;
}

/** What a labeled set needs of a datastore in memory. */
export interface SignalList {
  /** The signals of each member, in order. */
  readonly members: readonly (readonly Signal[])[];
  /** One for each member, if they were named. */
  readonly memberNames: readonly string[] | undefined;
}

/** One of a member's signals. Those from a time table keep their column's name. */
export interface MemberSignal extends Signal {
  readonly name?: string;
}

type Signals = SignalLike | MemberSignal | SignalMatrix | TimeTable;

/** One member, a list of members (each perhaps a list of signals), or a signal datastore. */
export type SetSource =
  Signals | readonly (Signals | readonly Signals[] | SignalFile)[] | SignalFileList | SignalList;

/** A member's signals: in memory, where nobody else holds them, or in a file. */
export type MemberContent = readonly MemberSignal[] | SignalFile;

export const isFile = (content: unknown): content is SignalFile =>
  isRecord(content) && typeof content.open === "function";

export function checkedTimes(given: unknown, name: string): Float64Array {
  const times = Float64Array.from(given as ArrayLike<number>);
  const odd = times.findIndex(
    (time, n) => !Number.isFinite(time) || time <= (times[n - 1] ?? -Infinity),
  );
  if (odd < 0) return times;
  throw new TfmError(
    "invalid-times",
    `${name} must be finite and strictly increasing, but item ${odd} is ${times[odd]!}. Sort them, and remove repeats.`,
  );
}

export function checkTimesFit(times: Float64Array, { real }: Signal): void {
  if (times.length === real.length) return;
  throw new TfmError(
    "invalid-times",
    `There are ${count(times.length, "time")} for a signal of ${count(real.length, "sample")}. Give one for each.`,
  );
}

export function copySignal({ real, imag, times, ...rest }: MemberSignal): MemberSignal {
  return {
    real: real.slice(),
    ...(imag && { imag: imag.slice() }),
    ...(times && { times: times.slice() }),
    ...rest,
  };
}

function vectorOf(given: SignalLike | MemberSignal): MemberSignal {
  // Uneven times are fine in a set, and toSignal would refuse them.
  const { times, name, ...plain } = isRecord(given)
    ? (given as MemberSignal)
    : ({ real: given } as MemberSignal);
  const signal = copySignal(toSignal("real" in plain ? plain : given));
  if (signal.real.length === 0)
    throw new TfmError("empty-signal", "A signal has no samples. Leave it out of the set.");
  const own = times && checkedTimes(times, "A signal's times");
  if (own) checkTimesFit(own, signal);
  return { ...signal, ...(own && { times: own }), ...(name !== undefined && { name }) };
}

export const isMatrix = (given: unknown): given is SignalMatrix =>
  isRecord(given) && "shape" in given;

export const isSignalList = (given: unknown): given is SignalList =>
  isRecord(given) && "members" in given;

export function columnsOf({ data, shape }: SignalMatrix): MemberSignal[] {
  const { real, imag, ...axes } = toSignal(data);
  const [samples, signals] = shape;
  if (
    ![samples, signals].every((size) => Number.isInteger(size) && size > 0) ||
    samples * signals !== real.length
  ) {
    const message = `A matrix of shape ${quote(shape)} has ${count(real.length, "value")}. The shape is [samples, signals].`;
    throw new TfmError("invalid-signal", message);
  }
  return Array.from({ length: signals }, (_, column) => {
    const pick = (all: Signal["real"]) =>
      all.slice(0, samples).map((_, n) => all[n * signals + column]!);
    return { real: pick(real), ...(imag && { imag: pick(imag) }), ...axes };
  });
}

function namedColumns(name: string, column: SignalLike | SignalMatrix): MemberSignal[] {
  const signals = isMatrix(column) ? columnsOf(column) : [toSignal(column)];
  return signals.map((signal, i) => ({
    ...signal,
    name: signals.length > 1 ? `${name}_${i + 1}` : name,
  }));
}

function signalsOf(given: Signals): MemberSignal[] {
  if (isMatrix(given)) return columnsOf(given);
  if (!(isRecord(given) && "columns" in given)) return [vectorOf(given as SignalLike)];
  const { times, columns } = given as TimeTable;
  return Object.entries(columns)
    .flatMap(([name, column]) => namedColumns(name, column))
    .map((signal) => vectorOf({ ...signal, times: Float64Array.from(times) }));
}

const isListOfSignals = (given: unknown): given is readonly unknown[] =>
  Array.isArray(given) && typeof given[0] !== "number";

/** Each member's content, copied out of a source. */
export function contentsOf(source: SetSource | null | undefined): MemberContent[] {
  if (source == null) return [];
  if (isRecord(source) && "signalFiles" in source)
    return [...(source as SignalFileList).signalFiles];
  if (isSignalList(source)) return contentsOf(source.members);
  if (isRecord(source) && ("readAll" in source || "then" in source)) {
    const message =
      "The source is a promise, or a datastore that computes its items. Pass what signalDatastore gives, awaited, or else await datastore.readAll().";
    throw new TfmError("invalid-signal", message);
  }
  const members = isListOfSignals(source) ? source : [source];
  return members.map((member, index) => {
    if (isFile(member)) return member;
    const signals = (isListOfSignals(member) ? member : [member]).flatMap((item) =>
      signalsOf(item as Signals),
    );
    if (signals.length === 0)
      throw new TfmError(
        "empty-signal",
        `Member ${index} of the source has no signal. Leave it out.`,
      );
    return signals;
  });
}
