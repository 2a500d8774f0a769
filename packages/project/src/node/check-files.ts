import { compareText, type Problem, type TaskOptions } from "@tfm/core";
import type { LabelFile } from "@tfm/labels";
import { checkClassNames, type CheckOptions, checkRegions } from "@tfm/mask";
import { collectErrors } from "./collect-errors.js";
import { findFiles } from "./files/find-files.js";
import type { RecordingOptions } from "./files/open-recording.js";
import { pathsAsGiven } from "./files/paths-as-given.js";
import { openPair } from "./open-project.js";
import { type Pair, pairFiles, type PairOptions } from "./pairing/pair-files.js";

/** How files are read, and the mask settings at which regions must not vanish. */
export interface CheckFilesOptions
  extends
    PairOptions,
    RecordingOptions,
    TaskOptions,
    Omit<CheckOptions, "signal" | "file" | "registry"> {
  readonly registry?: PairOptions["registry"] & CheckOptions["registry"];
}

/** All that is wrong with some label files and their recordings. */
export interface FileCheck {
  readonly labelFiles: number;
  readonly recordings: number;
  readonly regions: number;
  /** By file and line. */
  readonly problems: readonly Problem[];
}

/** Arrays of numbers that no label file points to are likelier to be results than recordings. */
const isBystander = ({ file, labels }: Pair) =>
  labels.length === 0 && !file.isNamed && /\.(?:mat|npy)$/i.test(file.path);

const byPlace = (a: Problem, b: Problem) =>
  compareText(a.file ?? "", b.file ?? "") || (a.line ?? 0) - (b.line ?? 0);

/** Checks the label files at these paths, subfolders included. Bad files are problems, not exceptions. */
export async function checkFiles(
  paths: string | readonly string[],
  options: CheckFilesOptions = {},
): Promise<FileCheck> {
  const { spectrogram, maskSize, includePartialBins, abortSignal, onProgress } = options;
  const found = await findFiles(paths, { includeSubfolders: true, ...options });
  const paired = await pairFiles(found, options);
  const problems: Problem[] = [...found.problems, ...paired.problems].map((problem) =>
    problem.code === "labels-not-found" ? { ...problem, severity: "note" } : problem,
  );
  const checked: LabelFile[] = [];
  function check(labels: LabelFile, signal?: CheckOptions["signal"]): void {
    checked.push(labels);
    const settings = {
      file: labels.name,
      signal,
      spectrogram,
      maskSize,
      includePartialBins,
      registry: options.registry,
    };
    for (const problem of checkRegions(labels.regions, settings)) problems.push(problem);
  }

  for (const [index, pair] of paired.pairs.entries()) {
    abortSignal?.throwIfAborted();
    const opened = isBystander(pair)
      ? undefined
      : await collectErrors(pair.file.path, problems, () => openPair(pair, options));
    for (const problem of opened?.problems ?? []) problems.push(problem);
    for (const labels of opened?.labels ?? pair.labels) check(labels, opened?.recording);
    onProgress?.((index + 1) / paired.pairs.length);
  }
  for (const labels of paired.unpaired) check(labels);

  const asGiven = pathsAsGiven(paths);
  const names = checkClassNames(
    checked.map(({ name, regions }) => ({ name: asGiven(name), regions })),
  );
  const spelled = problems.map((problem) =>
    problem.file === undefined ? problem : { ...problem, file: asGiven(problem.file) },
  );
  return {
    labelFiles: found.labelFiles.length,
    recordings: paired.pairs.length,
    regions: checked.reduce((sum, { regions }) => sum + regions.length, 0),
    problems: [...spelled, ...names].sort(byPlace),
  };
}
