// Which of a mask's regions are about the signal at hand.
import { count, listOf, type Problem, quote } from "@tfm/core";
import { baseNameOf, fold, partsOf, stemOf } from "@tfm/core/internal";
import type { SignalSource } from "@tfm/dsp";
import type { Region } from "@tfm/labels";

export interface Selection {
  /** Why the region at this index is left out, if it is. */
  readonly leftOut: (index: number) => string | undefined;
  /** Where regions of other signals may have been drawn. */
  readonly problems: readonly Problem[];
}

const foldersOf = (path: string) =>
  partsOf(fold(path))
    .slice(0, -1)
    .filter((part) => !/^\.{0,2}$/.test(part))
    .reverse();

/** The names that mean the file at `path`. Of namesakes, those whose folders agree best with its own. */
function namesFor(path: string, names: readonly string[]): string[] {
  const base = fold(baseNameOf(path));
  const exact = names.filter((name) => fold(baseNameOf(name)) === base);
  const namesakes =
    exact.length > 0
      ? exact
      : names.filter((name) => stemOf(fold(baseNameOf(name))) === stemOf(base));
  const own = foldersOf(path);
  const agreements = namesakes.map((name) => {
    const folders = foldersOf(name);
    const differs = folders.findIndex((folder, i) => folder !== own[i]);
    return { name, isWhole: differs < 0, shared: differs < 0 ? folders.length : differs };
  });
  const best = agreements.reduce((most, { shared }) => Math.max(most, shared), 0);
  return agreements
    .filter(({ isWhole, shared }) => isWhole || shared === best)
    .map(({ name }) => name);
}

/** Whether each name is the end of the longest, as "a.wav" is of "site/a.wav". */
function areOneFile(names: readonly string[]): boolean {
  const paths = names.map(
    (name) => `${[stemOf(fold(baseNameOf(name))), ...foldersOf(name)].join("/")}/`,
  );
  const longest = paths.reduce((a, b) => (b.length > a.length ? b : a));
  return paths.every((path) => longest.startsWith(path));
}

const warning = (code: string, message: string): Problem => ({
  severity: "warning",
  code,
  message,
});

function chooseRecordings(
  regions: readonly Region[],
  path: string | undefined,
): { kept: string[]; problems: Problem[] } {
  const names = [...new Set(regions.flatMap(({ recording }) => recording || []))];
  const matches = path === undefined ? [] : namesFor(path, names);
  const isFile = path !== undefined && stemOf(path) !== path;
  if (isFile && names.length === 1 && matches.length === 0) {
    // It may be the same recording under a new name.
    const message = `The regions of ${quote(names[0])} were drawn on ${quote(baseNameOf(path))}. If that is another recording, leave them out.`;
    return { kept: names, problems: [warning("other-recording", message)] };
  }
  const kept = isFile || matches.length > 0 ? matches : names;
  if (kept.length < 2 || areOneFile(kept)) return { kept, problems: [] };
  const message = `The regions of ${count(kept.length, "recording")} were drawn on one signal. Keep those of one of ${listOf(kept)}, as selectRecording does.`;
  return { kept, problems: [warning("several-recordings", message)] };
}

/** Goes by the name of `target`, if it is a recording, and by `channel`, if that is known. */
export function selectRegions(
  regions: readonly Region[],
  target: unknown,
  channel?: number,
): Selection {
  const { name, read } = Object(target) as Partial<SignalSource>;
  const { kept, problems } = chooseRecordings(regions, read && name);
  const recordings = new Set(kept);
  function leftOut(index: number): string | undefined {
    const { recording, channel: own = channel } = regions[index]!;
    if (recording && !recordings.has(recording))
      return `is about another recording, ${quote(recording)}`;
    return channel === undefined || own === channel
      ? undefined
      : `is on channel ${own!}, and the mask on channel ${channel}`;
  }
  const channels = new Set(
    regions.flatMap((region, index) => (leftOut(index) ? [] : (region.channel ?? []))),
  );
  if (channels.size > 1) {
    const message = `The regions of channels ${listOf([...channels].sort((a, b) => a - b))} were drawn on one signal. Unless it is their mix, keep those of its own channel.`;
    problems.push(warning("several-channels", message));
  }
  return { leftOut, problems };
}
