import { listOf, quote, TfmError } from "@tfm/core";

/** A text, a pattern, or a position from 0. */
type Mark = string | RegExp | number;

/** Which part of a file's name is its label: one of these at most. A mark is a text, a pattern, or a position from 0. */
export interface NamePart {
  /** The first match, or its first group if it has one. */
  readonly extract?: RegExp;
  readonly extractBefore?: string | RegExp | number;
  readonly extractAfter?: string | RegExp | number;
  /** Between two marks. Positions are [from, to). */
  readonly extractBetween?: readonly [string | RegExp | number, string | RegExp | number];
}

export const NAME_PARTS = ["extract", "extractBefore", "extractAfter", "extractBetween"] as const;

const isMark = (mark: unknown) =>
  mark instanceof RegExp ||
  (typeof mark === "string" && mark !== "") ||
  (Number.isInteger(mark) && Number(mark) >= 0);

/** A copy, as a global pattern would go on from its match in the last name. */
const firstMatch = (pattern: RegExp, text: string) => new RegExp(pattern).exec(text);

/** Where a mark starts and ends, looking from `from` on. */
function find(name: string, mark: Mark, from = 0): readonly [number, number] | undefined {
  if (typeof mark === "number") return mark <= name.length ? [mark, mark] : undefined;
  const rest = name.slice(from);
  const match =
    typeof mark === "string" ? { index: rest.indexOf(mark), 0: mark } : firstMatch(mark, rest);
  return match && match.index >= 0
    ? [from + match.index, from + match.index + match[0].length]
    : undefined;
}

function checkNamePart(options: NamePart): void {
  const [key, ...others] = NAME_PARTS.filter((each) => options[each] !== undefined);
  if (key === undefined) return;
  if (others.length > 0)
    throw new TfmError("invalid-option", `Give only one of ${listOf([key, ...others])}.`);
  const marks = [options[key]].flat();
  const isValid =
    key === "extract"
      ? options.extract instanceof RegExp
      : marks.every(isMark) && marks.length === (key === "extractBetween" ? 2 : 1);
  if (isValid) return;
  const expected =
    key === "extract"
      ? "a RegExp"
      : `${key === "extractBetween" ? "two marks, each " : ""}a text, a RegExp or a position from 0`;
  throw new TfmError(
    "invalid-option",
    `${key} is ${quote(options[key])}, but must be ${expected}.`,
  );
}

/** The function that takes this part from a name. It gives nothing if the name has none. */
export function namePartReader(options: NamePart): (name: string) => string | undefined {
  checkNamePart(options);
  const { extract, extractAfter = 0, extractBefore, extractBetween } = options;
  const [after, before] = extractBetween ?? [extractAfter, extractBefore];
  return (name) => {
    if (extract) {
      const match = firstMatch(extract, name);
      return match?.[1] ?? match?.[0];
    }
    const from = find(name, after)?.[1];
    const to = before === undefined ? name.length : find(name, before, from)?.[0];
    return from === undefined || to === undefined ? undefined : name.slice(from, to);
  };
}
