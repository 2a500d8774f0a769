import type { LabelFile } from "@tfm/labels";
import { baseNameOf, fold, partsOf, stemOf } from "../../file-names.js";
import { groupBy } from "../../import/grouping.js";
import { recordingMatcher } from "../../match-recording.js";
import { recordingExtensions } from "../recording-files.js";

/** What one label file says of one recording. */
export interface LabelPart {
  readonly side: "truth" | "predicted";
  /** The label file's path within the folder that was given. */
  readonly name: string;
  readonly labels: LabelFile;
}

/** The starts of a label file's name that its recording may go by, the most literal first. */
function stemsFor(labelName: string): string[] {
  const starts = Array.from(labelName.matchAll(/[._ -]/g), ({ index }) =>
    labelName.slice(0, index),
  );
  return starts
    .filter((start) => recordingMatcher([labelName], []).isLabelled(`${start}.wav`, labelName))
    .reverse();
}

/** The folders that a recording is said to be in, the innermost first. */
function foldersOf({ name, labels: { recording = "" } }: LabelPart): string[] {
  const named = partsOf(recording).slice(0, -1);
  return (named.length > 0 ? named : partsOf(name).slice(0, -1)).map(fold).reverse();
}

/** Tells recordings of one name apart, by as few of their folders as it takes on both sides. */
function byFolder(stem: string, parts: readonly LabelPart[]): [string, LabelPart[]][] {
  const keyAt = (depth: number) => (part: LabelPart) =>
    [...foldersOf(part).slice(0, depth).reverse(), stem].join("/");
  const placesAt = (depth: number) =>
    new Set(parts.map((part) => `${part.side} ${keyAt(depth)(part)}`)).size;
  let depth = 0;
  while (placesAt(depth) < placesAt(Infinity)) depth++;
  return [...groupBy(parts, keyAt(depth))];
}

/** The parts by recording: the one that each names, or else the one that its file is named after. */
export function pairLabels(parts: readonly LabelPart[]): [recording: string, parts: LabelPart[]][] {
  const extensions = recordingExtensions(undefined);
  const bare = (name: string) =>
    fold(extensions.some((ending) => fold(name).endsWith(ending)) ? stemOf(name) : name);
  const statedStem = ({ labels: { recording } }: LabelPart) =>
    recording ? bare(baseNameOf(recording)) : undefined;
  const stated = new Set(parts.map(statedStem));
  function stemFor(part: LabelPart): string {
    const name = baseNameOf(part.name);
    const stems = part.labels.recording ? [] : stemsFor(name).map(bare);
    return statedStem(part) ?? stems.find((stem) => stated.has(stem)) ?? stems.at(-1) ?? bare(name);
  }
  return [...groupBy(parts, stemFor)].flatMap(([stem, own]) => byFolder(stem, own));
}
