import { listOf } from "@tfm/core";
import type { WriteContext } from "../label-writer.js";
import type { Region } from "../region.js";
import { warning } from "../remarks.js";

/** The names of all further columns, in order of first mention. */
export function extraNames(regions: readonly Region[]): string[] {
  const names = new Set<string>();
  for (const { extra } of regions) for (const name of Object.keys(extra ?? {})) names.add(name);
  return [...names];
}

export const extraOf = ({ extra }: Region, name: string): unknown =>
  extra && Object.hasOwn(extra, name) ? extra[name] : undefined;

export function reportLostColumns(names: string[], format: string, context: WriteContext): void {
  if (names.length === 0) return;
  const message = `The ${format} format holds no further columns. Left out: ${listOf(names)}.`;
  context.report(warning("columns-lost", message));
}
