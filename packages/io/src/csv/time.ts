import { quote, TfmError } from "@tfm/core";
import type { Column, Report } from "./columns.js";
import type { Layout } from "./layout.js";

const TIME_NAME =
  /^(?:t|times?|timestamps?|(?=sec|milli|micro|nano))(?:in)?(?:([mµμun])|(milli|micro|nano))?(s|secs?|seconds?)?$/;
const INDEX_NAME = /^(?:n|index|idx|sample(?:index|number|no)?|unnamed0)$/;
// prettier-ignore
const PER_SECOND: Partial<Record<string, number>> = {
  m: 1e3, milli: 1e3, µ: 1e6, μ: 1e6, u: 1e6, micro: 1e6, n: 1e9, nano: 1e9,
};
/** How far a time may be off, in steps. Rounding stays below this, and a lost row does not. */
const TOLERANCE = 0.2;
/** Fewer values may rise by chance. */
const FEWEST_RISING = 16;

export const keyOf = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

/** How many of a time column's units make a second. Undefined if the name is not a time's. */
export function unitsPerSecond(name: string): number | undefined {
  const match = TIME_NAME.exec(keyOf(name));
  if (!match) return undefined;
  const prefix = match[1] ?? match[2];
  return prefix === undefined ? 1 : match[3] ? PER_SECOND[prefix] : undefined;
}

/** The mean step, and how far the times stray from a line with that slope. */
export function spacingOf(times: Float64Array) {
  const first = times[0]!;
  const step = (times.at(-1)! - first) / (times.length - 1);
  const stray = times.reduce(
    (most, time, i) => Math.max(most, Math.abs(time - first - i * step)),
    0,
  );
  return { step, stray, isEven: step > 0 && stray <= TOLERANCE * step };
}

/** The roundest number within `error` of `value`: 44100, not 44099.98. */
function roundest(value: number, error: number): number {
  for (let digits = 1; digits < 16; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.abs(rounded - value) <= error) return rounded;
  }
  return value;
}

/** Whether a first column only numbers the rows, as pandas and R do by default. */
export function isIndex({ name, isNamed, values }: Column): boolean {
  const counts = values.every((value, i) => Number.isInteger(value) && value === values[0]! + i);
  return counts && (!isNamed || INDEX_NAME.test(keyOf(name)));
}

/** The column that is named like a time, or a first one without a name that rises like one. */
export function findTime(columns: readonly Column[]): Column | undefined {
  const named = columns.find(({ name }) => unitsPerSecond(name) !== undefined);
  const [first, second] = columns;
  if (named || !first || !second || first.isNamed) return named;
  const { values } = first;
  const rises = values.every((value, i) => i === 0 || value > values[i - 1]!);
  const isEven = values.length > 2 && spacingOf(values).isEven;
  return isEven || (rises && values.length >= FEWEST_RISING) ? first : undefined;
}

function unevenTimes({ name, values }: Column, step: number, layout: Layout): TfmError {
  const fault = (i: number) => Math.abs(values[i]! - values[i - 1]! - step);
  let worst = 1;
  for (let i = 2; i < values.length; i++) {
    if (fault(i) > fault(worst) || Number.isNaN(values[i])) worst = i;
  }
  let line: number | undefined;
  let rowsLeft = worst;
  for ({ line } of layout.rows()) if (rowsLeft-- === 0) break;
  const message = `The times in ${quote(name)} do not rise evenly: ${values[worst]!} follows ${values[worst - 1]!}, and the mean step is ${Number(step.toPrecision(6))}. Resample the signal or, if the times are only rounded, give the rate with --sample-rate (sampleRate in the library).`;
  return new TfmError("uneven-times", message, { line });
}

/** The rate in Hz. Uneven times are an error, unless the caller has a rate of its own. */
export function rateOf(time: Column, layout: Layout, hasRate: boolean, report: Report) {
  const { name, values } = time;
  if (values.length < 2) return undefined;
  const { step, stray, isEven } = spacingOf(values);
  const perSecond = unitsPerSecond(name) ?? 1;
  const rate = perSecond / step;
  if (!isEven || !(rate > 0 && rate < Infinity)) {
    if (!hasRate) throw unevenTimes(time, step, layout);
    const message = `The times in ${quote(name)} do not rise evenly, and were ignored for the given sample rate.`;
    report({ severity: "warning", code: "uneven-times", message });
    return undefined;
  }
  // Each end of the span may be off by as much as the times between them.
  const sampleRate = roundest(rate, rate * ((2 * stray) / (step * (values.length - 1)) + 1e-12));
  const origin = values[0] === 0 ? "" : ` Time counts from the first row, not from ${values[0]!}.`;
  const message = `${quote(name)} is taken as time${perSecond === 1 ? " in seconds" : ""}, which gives ${sampleRate} Hz.${origin}`;
  report({ severity: "note", code: "time-column", message });
  return sampleRate;
}
