// The way in for any files and folders. Bad files are problems, and the rest make the project.
import { count, listOf, type Problem, type TaskOptions } from "@tfm/core";
import type { Recording } from "@tfm/io";
import type { LabelFile } from "@tfm/labels";
import { buildProject, fitPair, type FittedPair } from "../build-project.js";
import { checkedSettings } from "../check-settings.js";
import { readingDoubts } from "../fitting/reading-doubts.js";
import { silentChannels } from "../fitting/silent-channels.js";
import type { Project, ProjectSettings } from "../project.js";
import { collectErrors } from "./collect-errors.js";
import { findFiles } from "./files/find-files.js";
import { countsSamples, recountSamples } from "./files/label-files.js";
import { openRecording, type RecordingOptions } from "./files/open-recording.js";
import { pathsAsGiven } from "./files/paths-as-given.js";
import type { FoundFile } from "./files/walk.js";
import { type Pair, pairFiles, type Pairing, type PairOptions } from "./pairing/pair-files.js";
import { NAME_THE_LABELS } from "./pairing/pairing-problems.js";
import { findUnreadLabels } from "./pairing/unread-labels.js";

/** How files are found and read, and where their regions go. */
export interface ProjectOptions
  extends PairOptions, RecordingOptions, ProjectSettings, TaskOptions {
  readonly registry?: PairOptions["registry"] & ProjectSettings["registry"];
}

/** How a command opens the recordings, where it differs from the rest. */
export interface Opening {
  /** Whether to open a recording that has no labels. By default `includeUnlabeled` says. */
  readonly opensUnlabeled?: (file: FoundFile) => boolean;
  /** Whether a label file that was found is no part of the project. */
  readonly skipsLabels?: (file: FoundFile) => boolean;
  readonly open?: (pair: Pair) => Promise<Recording>;
  /** Throws a TfmError for a recording that is of no use, whose labels are then stranded. */
  readonly accept?: (recording: Recording) => void;
  /** Whether to read a few samples, to warn of labels on a silent channel. */
  readonly checksSilence?: boolean;
}

/** A project, with the files that it came from. Their paths are absolute. */
export interface OpenedProject {
  readonly project: Project;
  readonly labelFiles: readonly FoundFile[];
  /** One for each of the project's `recordings`. */
  readonly opened: readonly FoundFile[];
  readonly unreadable: readonly FoundFile[];
  readonly unopened: readonly FoundFile[];
  /** Of finding the files, reading the labels and pairing them. */
  readonly pairingProblems: readonly Problem[];
  /** Of opening the recordings, and putting labels in their units. */
  readonly openingProblems: readonly Problem[];
}

/** One warning for all the recordings that are left out, in place of one for each. */
function withUnlabeledSummarised(
  problems: readonly Problem[],
  files: readonly FoundFile[],
): Problem[] {
  const others = problems.filter(({ code }) => code !== "labels-not-found");
  if (files.length === 0) return others;
  const remedy = files.some(({ isNamed }) => isNamed)
    ? NAME_THE_LABELS
    : "If they hold none of the classes, add --include-unlabeled.";
  const message = `Left out ${count(files.length, "recording")} without a label file: ${listOf(files.map(({ name }) => name))}. ${remedy}`;
  return [...others, { severity: "warning", code: "labels-not-found", message }];
}

async function openPair(
  pair: Pair,
  { recounts }: Pairing,
  options: ProjectOptions,
  { open, accept, checksSilence }: Opening,
  problems: Problem[],
): Promise<FittedPair> {
  const recording = await (open?.(pair) ?? openRecording(pair.file.path, options, pair.labels[0]));
  for (const problem of recording.problems) problems.push(problem);
  accept?.(recording);
  const files: LabelFile[] = [];
  for (const given of pair.labels) {
    const recount = recounts.get(given.name);
    const file = recount ? await recountSamples(given, recording, recount) : given;
    // A second reading repeats the first one's problems, apart from those about the rate.
    if (file !== given) problems.push(...file.problems.filter(({ code }) => code.includes("rate")));
    problems.push(...readingDoubts(recording, file, options, countsSamples(given)));
    files.push(file);
  }
  const fitted = fitPair(recording, files);
  if (checksSilence)
    problems.push(...(await silentChannels(recording, fitted.labels, options.channel)));
  return fitted;
}

/** For a recording that has further labels, which could be anywhere. */
function withoutNegatives(pair: FittedPair): FittedPair {
  const labels = pair.labels.map((file): LabelFile => ({
    ...file,
    gaps: [...(file.gaps ?? []), { cause: "unplaced" }],
  }));
  return { ...pair, labels };
}

/** The project of the recordings and label files at these paths, by default with their subfolders. */
export async function openProject(
  paths: string | readonly string[],
  given: ProjectOptions,
  opening: Opening = {},
): Promise<OpenedProject> {
  const options = checkedSettings(given);
  const { includeSubfolders = true, includeUnlabeled, abortSignal, onProgress } = options;
  const all = await findFiles(paths, { ...options, includeSubfolders });
  const found = {
    ...all,
    labelFiles: all.labelFiles.filter((file) => !opening.skipsLabels?.(file)),
  };
  const paired = await pairFiles(found, options);
  const { damaged, withheld, incomplete, ...unread } = findUnreadLabels(found, paired);
  const isWanted = ({ file, labels }: Pair) =>
    labels.length > 0 ||
    (opening.opensUnlabeled?.(file) ?? (includeUnlabeled && !withheld.has(file)));
  const wanted = paired.pairs.filter(isWanted);
  const unopened = paired.pairs.filter((pair) => !isWanted(pair)).map(({ file }) => file);
  const unlabeled = unopened.filter((file) => !withheld.has(file));
  const leavesOutUnlabeled = !includeUnlabeled && !opening.opensUnlabeled;
  const pairingProblems = [
    ...found.problems,
    ...(leavesOutUnlabeled ? withUnlabeledSummarised(paired.problems, unlabeled) : paired.problems),
    ...(opening.opensUnlabeled ? [] : unread.problems),
  ];

  const openingProblems: Problem[] = [];
  const fitted = new Map<FoundFile, FittedPair>();
  for (const [index, pair] of wanted.entries()) {
    abortSignal?.throwIfAborted();
    await collectErrors(pair.file.path, openingProblems, async () =>
      fitted.set(pair.file, await openPair(pair, paired, options, opening, openingProblems)),
    );
    onProgress?.((index + 1) / wanted.length);
  }
  for (const [file, pair] of fitted)
    if (incomplete.has(file)) fitted.set(file, withoutNegatives(pair));
  const unreadable = wanted.filter(({ file }) => !fitted.has(file));
  const stranded = [
    ...paired.unpaired.map((file) => [file]),
    ...unreadable.map(({ labels }) => labels),
  ];
  return {
    project: {
      ...buildProject([...fitted.values()], stranded, options, pathsAsGiven(paths)),
      damaged,
    },
    labelFiles: found.labelFiles,
    opened: [...fitted.keys()],
    unreadable: unreadable.map(({ file }) => file),
    unopened,
    pairingProblems,
    openingProblems,
  };
}
