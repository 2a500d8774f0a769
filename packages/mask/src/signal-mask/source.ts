import { count, quote, TfmError } from "@tfm/core";
import type { Interval } from "@tfm/dsp";
import type { Region, Value } from "@tfm/labels";
import { checkedRegions } from "../regions.js";

/**
 * What a signal mask is made from: regions, a `sequence` with a value (or null) for each sample,
 * or a `binary` sequence for each category, all of one length.
 */
export type SignalMaskSource =
  | readonly Region[]
  | { readonly sequence: ArrayLike<Value | null | undefined> }
  | { readonly binary: readonly ArrayLike<number | boolean>[] };

/** A checked source. It keeps a sequence's runs and not its samples. */
export interface Source {
  /** A sequence's length. Its regions are in samples, whatever the sample rate. */
  readonly length?: number;
  /** Binary sequences take their names from `categories`, or else from their positions. */
  label(categories: readonly string[] | undefined): {
    readonly regions: readonly Region[];
    readonly categories: readonly string[] | undefined;
  };
}

const sourceError = (message: string) => new TfmError("invalid-source", message);

const isList = (given: unknown): given is ArrayLike<unknown> =>
  Array.isArray(given) || (ArrayBuffer.isView(given) && "length" in given);

/** The stretches of equal items, without those where `read` gives null. */
function runsOf(length: number, read: (sample: number) => Value | null) {
  const runs: { time: Interval; value: Value }[] = [];
  let value: Value | null = null;
  for (let sample = 0, start = 0; sample <= length; sample++) {
    const next = sample < length ? read(sample) : null;
    if (next === value) continue;
    if (value !== null) runs.push({ time: [start, sample], value });
    [start, value] = [sample, next];
  }
  return runs;
}

function fromRegions(given: readonly Region[], length?: number): Source {
  const regions = checkedRegions(given);
  return { length, label: (categories) => ({ regions, categories }) };
}

function fromSequence(sequence: ArrayLike<unknown>): Source {
  const runs = runsOf(sequence.length, (sample) => {
    const item = sequence[sample] ?? null;
    if (item === null || typeof item === "string" || typeof item === "boolean") return item;
    if (typeof item === "number" && !Number.isNaN(item)) return item;
    throw sourceError(
      `Sample ${sample} of the sequence is ${quote(item)}. Give true or false, a number, a string, or null for no label.`,
    );
  });
  return fromRegions(runs, sequence.length);
}

function fromBinary(sequences: readonly ArrayLike<unknown>[]): Source {
  const length = sequences[0]?.length ?? 0;
  const pages = sequences.map((sequence, page) => {
    if (sequence.length !== length) {
      throw sourceError(
        `Binary sequence ${page} has ${count(sequence.length, "sample")}, but the first has ${length}. Make them equally long.`,
      );
    }
    return runsOf(length, (sample) => {
      const item = sequence[sample];
      if (item === 0 || item === false) return null;
      if (item === 1 || item === true) return true;
      throw sourceError(
        `Sample ${sample} of binary sequence ${page} is ${quote(item)}, but must be 0, 1, true or false. Apply a threshold to scores first.`,
      );
    });
  });
  return {
    length,
    label(categories = pages.map((_, page) => String(page + 1))) {
      if (!isList(categories) || categories.length !== pages.length) {
        const message = `categories is ${quote(categories)}, but the source has ${count(pages.length, "binary sequence")}. Give one name for each.`;
        throw new TfmError("invalid-option", message);
      }
      const regions = pages.flatMap((runs, page) =>
        runs.map(({ time }) => ({ time, value: categories[page]! })),
      );
      return { regions: checkedRegions(regions), categories };
    },
  };
}

export function checkedSource(source: SignalMaskSource): Source {
  const given: unknown = source;
  if (Array.isArray(given)) {
    const first: unknown = given[0] ?? null;
    const isRegion = typeof first === "object" && first !== null && !isList(first);
    if (isRegion || given.length === 0) return fromRegions(given as Region[]);
  }
  const { sequence, binary } = Object(given) as { sequence?: unknown; binary?: unknown };
  if (isList(sequence) && binary === undefined) return fromSequence(sequence);
  if (Array.isArray(binary) && binary.every(isList) && sequence === undefined)
    return fromBinary(binary);
  throw sourceError(
    `The source is ${quote(source)}. Pass a list of { time, value }, or { sequence } with a value for each sample, or { binary } with a list of sequences of 0 and 1.`,
  );
}
