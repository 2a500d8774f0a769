// From the label files of both sides to what is compared, recording by recording.
import { count, listOf, type Problem } from "@tfm/core";
import { type ChannelComparison, comparisonsOf, onMix } from "../../eval/comparisons.js";
import { scoringBy } from "../../eval/score-by.js";
import type { LabelPart } from "./separate-sites.js";
import { inClassesOf, recordingIn, type SetScope, withinSplit } from "./set-scope.js";

export interface ScoredRecording {
  /** The name that its label files were paired under. */
  readonly name: string;
  readonly sides: "both" | "truthOnly" | "predictedOnly";
  readonly parts: readonly LabelPart[];
  /** One a channel. None if its truth is unknown. */
  readonly comparisons: readonly ChannelComparison[];
}

interface Choices {
  readonly by?: string;
  readonly channel?: "mix";
  readonly minOverlap?: number;
  readonly minScore?: number;
  readonly includeUnlabeled?: boolean;
}

export function scoredRecordings(
  pairs: readonly (readonly [name: string, parts: readonly LabelPart[]])[],
  { by, channel, minOverlap, minScore = -Infinity, includeUnlabeled }: Choices,
  scope: SetScope | undefined,
  problems: Problem[],
): ScoredRecording[] {
  const convert = scoringBy(by, minOverlap);
  const split = scope?.split;
  const strangers: string[] = [];
  const recordings = pairs.flatMap(([name, parts]): ScoredRecording[] => {
    const own = scope && recordingIn(scope, name, parts);
    if (split !== undefined && !own) strangers.push(name);
    if (split !== undefined && !(own?.blocks ?? [own]).some((part) => part?.split === split))
      return [];
    const filesOf = (wanted: LabelPart["side"]) =>
      parts
        .filter(({ side }) => side === wanted)
        .map((part) => (scope ? inClassesOf(scope, part) : part.labels))
        .map((file) => (channel === "mix" ? onMix(file, wanted === "truth") : file));
    const [truths, predictions] = [filesOf("truth"), filesOf("predicted")];
    const isQuiet = includeUnlabeled === true || own?.labelFiles?.length === 0;
    if (truths.length === 0 && !isQuiet)
      return [{ name, parts, sides: "predictedOnly", comparisons: [] }];
    const comparisons = comparisonsOf(truths, predictions, problems)
      .map((pair) => ({
        ...pair,
        predicted: pair.predicted.filter(({ score = 1 }) => score >= minScore),
      }))
      .map(convert)
      .map((pair) => (split === undefined ? pair : withinSplit(pair, own!, split)));
    return [{ name, parts, sides: predictions.length === 0 ? "truthOnly" : "both", comparisons }];
  });
  const message = `Left out ${count(strangers.length, "recording")} that the set does not have: ${listOf(strangers)}. To score those, leave --split out.`;
  if (strangers.length > 0) problems.push({ severity: "note", code: "not-in-dataset", message });
  return recordings;
}
