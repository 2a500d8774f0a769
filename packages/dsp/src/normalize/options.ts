import { type OptionSchema, quote, resolveOptions, TfmError } from "@tfm/core";
import { parseOptionsText, withOptionsText } from "@tfm/core/internal";

/**
 * `floor`: levels above each row's noise floor. `pcen`: per-channel energy normalisation, with any
 * options as in `pcen:gain=0.8,timeConstant=0.06`.
 */
export type Normalize = "none" | "floor" | "pcen" | `pcen:${string}`;

export interface PcenOptions {
  readonly gain: number;
  readonly bias: number;
  readonly power: number;
  readonly timeConstant: number;
}

export type Normalization =
  { readonly kind: "floor" } | { readonly kind: "pcen"; readonly options: PcenOptions };

/** The defaults are librosa's. */
const PCEN_SCHEMA: OptionSchema<PcenOptions> = {
  gain: { type: "number", minimum: 0, maximum: 1, default: 0.98, description: "Of the control" },
  bias: { type: "number", minimum: 0, maximum: 1000, default: 2, description: "Before the root" },
  power: { type: "number", exclusiveMinimum: 0, maximum: 1, default: 0.5, description: "The root" },
  timeConstant: {
    type: "number",
    exclusiveMinimum: 0,
    maximum: 60,
    default: 0.4,
    unit: "s",
    description: "Of the smoother",
  },
};

/** Undefined for none. */
export function parseNormalize(given: unknown = "none"): Normalization | undefined {
  if (given === "none") return undefined;
  if (given === "floor") return { kind: "floor" };
  if (typeof given !== "string" || !/^pcen(?::|$)/.test(given)) {
    const message = `normalize is ${quote(given)}, but must be "floor", "pcen" or "none".`;
    throw new TfmError("invalid-option", message);
  }
  const options = parseOptionsText("PCEN", PCEN_SCHEMA, given.slice("pcen:".length));
  return { kind: "pcen", options: resolveOptions("PCEN", PCEN_SCHEMA, options) };
}

/** One spelling for each choice, for records: only the options that are not defaults. Absent for none. */
export function normalizeRecord(given: unknown): { normalize?: Normalize } {
  const chosen = parseNormalize(given);
  if (chosen?.kind !== "pcen") return chosen ? { normalize: chosen.kind } : {};
  const changed = Object.entries(chosen.options).filter(
    ([name, value]) => value !== PCEN_SCHEMA[name as keyof PcenOptions].default,
  );
  return { normalize: withOptionsText("pcen", Object.fromEntries(changed)) as Normalize };
}
