import { fold, stemOf } from "@tfm/core/internal";

export { baseNameOf, fold, partsOf, stemOf } from "@tfm/core/internal";

/** In lower case, with the dot. */
export const extensionOf = (name: string): string => fold(name.slice(stemOf(name).length));

/** The items that pass the first test that any of them passes. */
export function bestMatches<Item>(
  items: readonly Item[],
  tests: readonly ((item: Item) => boolean)[],
): Item[] {
  for (const test of tests) {
    const matches = items.filter(test);
    if (matches.length > 0) return matches;
  }
  return [];
}
