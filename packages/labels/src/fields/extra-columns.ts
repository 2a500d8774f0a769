import type { Region } from "../region.js";

/** The names of all further columns, in order of first mention. */
export function extraNames(regions: readonly Region[]): string[] {
  const names = new Set<string>();
  for (const { extra } of regions) for (const name of Object.keys(extra ?? {})) names.add(name);
  return [...names];
}

export const extraOf = ({ extra }: Region, name: string): unknown =>
  extra && Object.hasOwn(extra, name) ? extra[name] : undefined;
