const LONGEST_QUOTE = 80;
const LONGEST_LIST = 12;

/** A value as it should appear inside a message: on one line, quoted if text, and short. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(
      value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value,
    );
  }
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  if (!Array.isArray(value)) return "an object";
  return `[${listOf(value, (item) => (Array.isArray(item) ? "[…]" : quote(item)))}]`;
}

/** The first few items, quoted and joined by commas, and how many more there are. */
export function listOf<Item>(items: readonly Item[], show: (item: Item) => string = quote): string {
  const shown = items.slice(0, LONGEST_LIST).map((item) => show(item));
  const more = items.length - shown.length;
  return shown.join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** `count(1, "region")` is "1 region", and `count(1200, "box", "boxes")` is "1,200 boxes". */
export function count(amount: number, singular: string, plural = `${singular}s`): string {
  // Not toLocaleString, whose first call costs a short command a fifth of its time.
  return `${String(amount).replace(/\B(?=(\d{3})+$)/g, ",")} ${amount === 1 ? singular : plural}`;
}

/** Orders strings by code point, whatever the locale. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < b.length; j++) {
      const substitution = previous[j]! + (a[i] === b[j] ? 0 : 1);
      current.push(Math.min(substitution, previous[j + 1]! + 1, current[j]! + 1));
    }
    previous = current;
  }
  return previous[b.length]!;
}

/** The choice that `given` looks like a typo of, if there is one. */
export function likelyMeant(given: string, choices: readonly string[]): string | undefined {
  const typed = given.slice(0, LONGEST_QUOTE).toLowerCase();
  const distances = choices.map((choice) => editDistance(typed, choice.toLowerCase()));
  const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
  return least <= Math.min(2, typed.length / 3) ? choices[distances.indexOf(least)] : undefined;
}

/** A sentence that lists the valid names, after the nearest one if `given` looks like a typo. */
export function suggest(given: string, choices: readonly string[]): string {
  if (choices.length === 0) return "There are none to choose from.";
  const meant = likelyMeant(given, choices);
  const guess = meant === undefined ? "" : `Did you mean ${quote(meant)}? `;
  return `${guess}Choose from ${listOf(choices)}.`;
}
