import { fold, stemOf, type Track } from "@tfm/project/internal";
import { chanceOf } from "./seeded.js";

/** Leaves room in the 100 bytes of a tar entry's name. */
const LONGEST_STEM = 64;

/** For each recording, the start of its tiles' ids: safe as a file name anywhere, and unique in any case. */
export function idStems(names: readonly string[]): string[] {
  const stems = names.map(
    (name) =>
      stemOf(name)
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replace(/[^\w-]+/g, "_")
        .replace(/^[-_]+/, "")
        .slice(-LONGEST_STEM) || "recording",
  );
  const uses = new Map<string, number>();
  for (const stem of stems) uses.set(fold(stem), (uses.get(fold(stem)) ?? 0) + 1);
  return stems.map((stem, i) =>
    uses.get(fold(stem)) === 1
      ? stem
      : `${stem}-${Math.floor(chanceOf(0, names[i]!) * 2 ** 32).toString(36)}`,
  );
}

export function tileId(stem: string, { channel, tuning }: Track, number: number): string {
  const track = `c${channel}${tuning === undefined ? "" : `t${tuning}`}`;
  return `${stem}_${track}_${String(number).padStart(6, "0")}`;
}
