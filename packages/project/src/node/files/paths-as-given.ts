import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Problem } from "@tfm/core";

/** Writes absolute paths the way the user wrote `given`, so that messages are short and can be clicked. */
export function pathsAsGiven(given: string | readonly string[]): (path: string) => string {
  const paths = [given].flat();
  const roots = [...new Set([...paths.slice(0, 100), ...paths.map((path) => dirname(path))])];
  const written = new Map(paths.map((path) => [resolve(path), path]));
  function shorten(path: string): string {
    if (!isAbsolute(path)) return path;
    const root = roots.find((each) => path.startsWith(resolve(each) + sep));
    if (root !== undefined) return join(root, relative(root, path));
    return paths.every((each) => isAbsolute(each)) ? path : relative(".", path);
  }
  return (path) => written.get(path) ?? written.set(path, shorten(path)).get(path)!;
}

export const withFileAsGiven = (problem: Problem, asGiven: (path: string) => string): Problem =>
  problem.file === undefined ? problem : { ...problem, file: asGiven(problem.file) };
