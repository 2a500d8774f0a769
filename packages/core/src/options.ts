import { TfmError } from "./errors.js";
import { listOf, quote, suggest } from "./wording.js";

/** One option, in JSON Schema's words, so that help texts and controls can be built from it. */
export interface OptionSpec {
  readonly type: "number" | "integer" | "boolean" | "string";
  readonly description: string;
  /** Without a default, leaving the option out means automatic. */
  readonly default?: number | boolean | string;
  readonly enum?: readonly string[];
  readonly minimum?: number;
  readonly exclusiveMinimum?: number;
  readonly maximum?: number;
  readonly exclusiveMaximum?: number;
  readonly unit?: string;
  /** A further form that only the library can pass, such as a function. */
  readonly alternative?: { readonly description: string; accepts(value: unknown): boolean };
}

/** A spec for each key of `Options`. */
export type OptionSchema<Options = Record<string, unknown>> = {
  readonly [Key in keyof Options]-?: OptionSpec;
};

function fits(spec: OptionSpec, value: unknown): boolean {
  if (spec.type === "boolean") return typeof value === "boolean";
  if (spec.type === "string")
    return typeof value === "string" && (spec.enum?.includes(value) ?? true);
  return (
    typeof value === "number" &&
    (spec.type === "integer" ? Number.isInteger(value) : Number.isFinite(value)) &&
    value >= (spec.minimum ?? -Infinity) &&
    value > (spec.exclusiveMinimum ?? -Infinity) &&
    value <= (spec.maximum ?? Infinity) &&
    value < (spec.exclusiveMaximum ?? Infinity)
  );
}

function expectation(spec: OptionSpec): string {
  if (spec.type === "boolean") return "true or false";
  if (spec.type === "string") return spec.enum ? `one of ${listOf(spec.enum)}` : "text";
  const bounds = Object.entries({
    "at least": spec.minimum,
    above: spec.exclusiveMinimum,
    "at most": spec.maximum,
    below: spec.exclusiveMaximum,
  }).flatMap(([words, bound]) => (bound === undefined ? [] : `${words} ${bound}`));
  const kind = spec.type === "integer" ? "a whole number" : "a number";
  return [kind + (spec.unit ? ` (${spec.unit})` : ""), bounds.join(" and ")].join(" ").trim();
}

/** Throws for a value in place of options. Call it before taking them apart, which would hide that. */
export function checkIsOptions(owner: string, given: unknown, known: readonly string[] = []): void {
  const isList = Array.isArray(given) && given.length > 0;
  if ((typeof given === "object" && !isList) || given === undefined) return;
  const example = known.length > 0 ? `, with ${listOf(known)}` : "";
  const message = `${owner} got ${quote(given)} where its options belong. Give them by name in an object${example}.`;
  throw new TfmError("invalid-option", message);
}

/** Throws if `given` is no object, or has a key outside `known`. `owner` names what the options are for. */
export function checkOptionNames(owner: string, known: readonly string[], given: object): void {
  checkIsOptions(owner, given, known);
  for (const [name, value] of Object.entries(given)) {
    if (value !== undefined && !known.includes(name)) {
      const message = `${owner} has no option ${quote(name)}. ${suggest(name, known)}`;
      throw new TfmError("unknown-option", message);
    }
  }
}

/** Checks `given` against `schema` and fills in the defaults. Undefined values count as left out. */
export function resolveOptions<Options>(
  owner: string,
  schema: OptionSchema<Options>,
  given: object,
): Options {
  checkOptionNames(owner, Object.keys(schema), given);
  const values = new Map<string, unknown>(Object.entries(given));
  const resolved: Record<string, unknown> = {};
  for (const [name, spec] of Object.entries<OptionSpec>(schema)) {
    const value = values.get(name) ?? spec.default;
    if (value === undefined) continue;
    if (!fits(spec, value) && !spec.alternative?.accepts(value)) {
      const alternative = spec.alternative ? `, or ${spec.alternative.description}` : "";
      throw new TfmError(
        "invalid-option",
        `${owner}: ${name} is ${quote(value)}, but must be ${expectation(spec)}${alternative}.`,
      );
    }
    resolved[name] = value;
  }
  return resolved as Options;
}
