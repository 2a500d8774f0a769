import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Spells absolute paths the way the user spelt `given`, so that messages are short and can be clicked. */
export function pathsAsGiven(given: string | readonly string[]): (path: string) => string {
  const paths = [given].flat();
  const roots = [...new Set([...paths.slice(0, 100), ...paths.map((path) => dirname(path))])];
  const spellings = new Map(paths.map((path) => [resolve(path), path]));
  function asGiven(path: string): string {
    if (!isAbsolute(path)) return path;
    const root = roots.find((each) => path.startsWith(resolve(each) + sep));
    if (root !== undefined) return join(root, relative(root, path));
    return paths.every((each) => isAbsolute(each)) ? path : relative(".", path);
  }
  return (path) => spellings.get(path) ?? spellings.set(path, asGiven(path)).get(path)!;
}
