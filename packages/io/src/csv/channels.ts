import { listOf, quote, suggest, TfmError } from "@tfm/core";
import type { Column } from "./columns.js";

export interface Channel {
  readonly name: string;
  readonly real: Float64Array;
  readonly imag?: Float64Array;
}

const HOW_TO_CHOOSE = "with --variable (formatOptions.variable in the library)";
const PARTNERS = new Map([
  ["i", ["q"]],
  ["re", ["im"]],
  ["real", ["imag", "imaginary"]],
  ["inphase", ["quadrature"]],
]);

const wordsOf = (name: string): string[] =>
  name
    .toLowerCase()
    .replace(/in[-_ ]phase/, "inphase")
    .match(/\p{L}+|\p{N}+/gu) ?? [];

/** The names that the imaginary part would have: "q 1" for "I1", and "rx imag" for "rx_real". */
function partnerKeys(name: string): string[] {
  const words = wordsOf(name);
  return words.flatMap((word, i) =>
    (PARTNERS.get(word) ?? []).map((partner) => words.with(i, partner).join(" ")),
  );
}

const asChannel = ({ name, values }: Column): Channel => ({ name, real: values });

/** The columns as channels, with each pair of I and Q joined as "I/Q". */
function joinPairs(columns: readonly Column[]): Channel[] {
  const byKey = new Map(columns.map((column) => [wordsOf(column.name).join(" "), column]));
  const partners = columns.map(({ name }) =>
    partnerKeys(name)
      .map((key) => byKey.get(key))
      .find(Boolean),
  );
  const imaginary = new Set(partners);
  return columns.flatMap((column, i) => {
    const imag = partners[i];
    if (imag)
      return { name: `${column.name}/${imag.name}`, real: column.values, imag: imag.values };
    return imaginary.has(column) ? [] : asChannel(column);
  });
}

/** The column or pair that was asked for, in any letter case, or else all of `signals`. */
export function chooseChannels(
  columns: readonly Column[],
  signals: readonly Column[],
  wanted: string | undefined,
): Channel[] {
  const channels = joinPairs(signals);
  const names = channels.map(({ name }) => name);
  if (wanted !== undefined) {
    const choices = [...channels, ...columns.map(asChannel)];
    const chosen =
      choices.find(({ name }) => name === wanted) ??
      choices.find(({ name }) => name.toLowerCase() === wanted.toLowerCase());
    if (chosen) return [chosen];
    const message = `There is no column of numbers called ${quote(wanted)}. ${suggest(wanted, names)} Name it ${HOW_TO_CHOOSE}.`;
    throw new TfmError("unknown-variable", message);
  }
  if (channels.length === 0) {
    throw new TfmError("not-a-signal", "The file holds only times. Save the samples beside them.");
  }
  if (new Set(channels.map(({ imag }) => imag === undefined)).size === 1) return channels;
  const message = `The columns mix complex and real signals: ${listOf(names)}. Choose ${HOW_TO_CHOOSE}.`;
  throw new TfmError("ambiguous-variable", message);
}
