// Label files name recordings by the paths of whichever system wrote them, so not node:path.

/** The parts of a Windows or POSIX path. */
export const partsOf = (path: string): string[] => path.split(/[\\/]/);

export const baseNameOf = (path: string): string => partsOf(path).at(-1)!;

/** A name without its extension. An extension has a letter: the end of "unit7.0930" is none. */
export const stemOf = (name: string): string =>
  name.replace(/(?<=.)\.(?:[a-z][a-z\d]{0,7}|sigmf-(?:data|meta))$/i, "");

/** Equal for names that differ only in letter case, or in how macOS composes accents. */
export const fold = (name: string): string => name.normalize("NFC").toLowerCase();
