// For calls that may be given a larger object, such as a whole config, and so cannot refuse every other key.
import { type Problem, TfmError } from "./errors.js";
import { checkIsOptions } from "./options.js";
import { likelyMeant, quote, suggest } from "./wording.js";

/** The keys that have a value and are not among `names`. */
export const otherKeys = (given: object, names: readonly string[]): string[] =>
  Object.entries({ ...given }).flatMap(([key, value]) =>
    value === undefined || names.includes(key) ? [] : key,
  );

/** The keys that look like one of the `known` options, which is itself not given. */
export function misspeltKeys(
  known: readonly string[],
  given: object,
  passedOver: readonly string[] = [],
): string[] {
  const absent = known.filter(
    (name) => (Object(given) as Record<string, unknown>)[name] === undefined,
  );
  return otherKeys(given, [...known, ...passedOver]).filter((key) => likelyMeant(key, absent));
}

/** Throws if `given` is no object, or has a misspelt option. */
export function refuseMisspelt(
  owner: string,
  known: readonly string[],
  given: object,
  passedOver?: readonly string[],
): void {
  checkIsOptions(owner, given, known);
  const [key] = misspeltKeys(known, given, passedOver);
  if (key !== undefined)
    throw new TfmError(
      "unknown-option",
      `${owner} has no option ${quote(key)}. ${suggest(key, known)}`,
    );
}

/** A warning for each of these keys. */
export const unusedOptions = (
  owner: string,
  known: readonly string[],
  keys: readonly string[],
): Problem[] =>
  keys.map((key) => ({
    severity: "warning",
    code: "unused-option",
    message: `${owner} has no option ${quote(key)}, so it had no effect. ${suggest(key, known)}`,
  }));
