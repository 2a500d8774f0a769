import { basename, resolve } from "node:path";
import { listOf, type Problem } from "@tfm/core";
import type { LabelFile, LabelOptions } from "@tfm/labels";
import { readLabels } from "@tfm/labels/node";
import { recordingMatcher } from "../match-recording.js";
import { splitByRecording } from "../select-recording.js";
import { attempt } from "./attempt.js";
import { type FoundRecording, recordingFinder } from "./find-recording.js";
import { recordingExtensions } from "./recording-files.js";
import type { Survey, SurveyOptions } from "./survey.js";
import type { FoundFile } from "./walk.js";

export type PairOptions = SurveyOptions & Pick<LabelOptions, "labelColumn" | "sampleRate">;

/** A recording, and its part of each label file that is about it. */
export interface Pair {
  readonly file: FoundFile;
  readonly labels: readonly LabelFile[];
}

const REMEDY = "Give a recording and its label file the same name.";

/** Looks among all the recordings, for labels that are kept in a folder of their own. */
function finderAcrossFolders(recordings: readonly FoundFile[], extensions: readonly string[]) {
  const pathsOf = new Map<string, string[]>();
  for (const { path } of recordings) {
    if (!pathsOf.get(basename(path))?.push(path)) pathsOf.set(basename(path), [path]);
  }
  const match = recordingMatcher([...pathsOf.keys()], extensions);
  return ({ name: file, recording }: LabelFile): FoundRecording | undefined => {
    const { names, certain } = match(basename(file), recording);
    const candidates = names.flatMap((name) => pathsOf.get(name) ?? []);
    if (!certain || candidates.length === 0) return undefined;
    if (candidates.length === 1) return { path: candidates[0], candidates, problems: [] };
    const message = `The recording could be any of ${listOf(candidates)}. Put the labels beside the right one.`;
    const problem = { severity: "warning", code: "ambiguous-recording", message, file } as const;
    return { path: undefined, candidates, problems: [problem] };
  };
}

function pairProblems({ file: { path: file }, labels }: Pair): Problem[] {
  if (labels.length === 1) return [];
  if (labels.length === 0) {
    const message = `No label file is about this recording. ${REMEDY}`;
    return [{ severity: "warning", code: "labels-not-found", message, file }];
  }
  const message = `Took the labels of ${listOf(labels.map(({ name }) => basename(name)))} together. Move away any that repeats another.`;
  return [{ severity: "note", code: "several-label-files", message, file }];
}

/**
 * Reads the label files and gives each recording its labels. A recording that labels lead to is
 * added at the end if the survey lacks it. Nothing here opens a recording.
 */
export async function pairFiles(
  { recordings, labelFiles }: Survey,
  { labelColumn, sampleRate, registry, abortSignal }: PairOptions,
): Promise<{ pairs: Pair[]; problems: Problem[] }> {
  const extensions = recordingExtensions(registry);
  const labelPaths = new Set(labelFiles.map(({ path }) => path));
  const findBeside = recordingFinder({
    extensions,
    remedy: REMEDY,
    isLabelFile: (path) => labelPaths.has(path),
  });
  const findAcross = finderAcrossFolders(recordings, extensions);
  const pairs = new Map(recordings.map((file) => [file.path, { file, labels: [] as LabelFile[] }]));
  const problems: Problem[] = [];

  async function place(labels: LabelFile): Promise<void> {
    const beside = await findBeside(labels.name, labels.recording);
    const found = (beside.candidates.length === 0 ? findAcross(labels) : undefined) ?? beside;
    for (const problem of found.problems) problems.push(problem);
    if (found.path === undefined) return;
    const path = resolve(found.path);
    const pair = pairs.get(path) ?? {
      file: { path, name: basename(path), isNamed: false },
      labels: [],
    };
    pair.labels.push(labels);
    pairs.set(path, pair);
  }

  for (const { path } of labelFiles) {
    abortSignal?.throwIfAborted();
    await attempt(path, problems, async () => {
      const split = splitByRecording(
        await readLabels(path, { labelColumn, sampleRate, registry, badRows: "collect" }),
      );
      for (const problem of split.problems) problems.push(problem);
      for (const part of split.parts) await place(part);
    });
  }
  const all = [...pairs.values()];
  return { pairs: all, problems: [...problems, ...all.flatMap(pairProblems)] };
}
