// Label files name recordings by the paths of whichever system wrote them, so not node:path.

/** The parts of a Windows or POSIX path. */
export const partsOf = (path: string): string[] => path.split(/[\\/]/);

export const baseNameOf = (path: string): string => partsOf(path).at(-1)!;

/** A name without its extension. An extension has a letter: the end of "unit7.0930" is none. */
export const stemOf = (name: string): string =>
  name.replace(/(?<=.)\.(?:[a-z][a-z\d]{0,7}|sigmf-(?:data|meta))$/i, "");

/** Equal for names that differ only in letter case, or in how macOS composes accents. */
export const fold = (name: string): string => name.normalize("NFC").toLowerCase();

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
