// From paths to the recordings that can be exported, each with its regions.
import { stat } from "node:fs/promises";
import { dirname, relative, sep } from "node:path";
import { compareText, count, listOf, type Problem, TfmError } from "@tfm/core";
import type { Capture } from "@tfm/io";
import type { LabelFile } from "@tfm/labels";
import { closeOpenEnds } from "@tfm/project";
import type { RatedSignal } from "@tfm/project/internal";
import {
  collectErrors,
  findFiles,
  NAME_THE_LABELS,
  type Pair,
  pairFiles,
  recountSamples,
} from "@tfm/project/internal/node";
import { openRecording, type RecordingOptions } from "@tfm/project/node";
import type { ExportOptions } from "./options.js";

/** How a thread opens a recording. None of it is stored, as it differs from machine to machine. */
export interface RecordingSource {
  readonly path: string;
  readonly name: string;
  readonly options: RecordingOptions;
  /** Changes when the file does. */
  readonly stamp: string;
}

export interface Input extends RecordingSource {
  readonly signal: RatedSignal & { readonly channels: number };
  readonly captures: readonly Capture[];
  readonly labels: readonly LabelFile[];
}

/** The deepest folder that holds all the paths. Stored names start there, and so fit any machine. */
export function rootOf(paths: readonly string[]): string {
  let root = dirname(paths[0] ?? ".");
  const holds = (path: string) => path.startsWith(root.endsWith(sep) ? root : root + sep);
  for (const path of paths) while (!holds(path) && dirname(root) !== root) root = dirname(root);
  return root;
}

export const nameBelow = (root: string, path: string): string =>
  relative(root, path).replaceAll(sep, "/");

export async function stampOf(path: string): Promise<string> {
  const { size, mtimeMs } = await stat(path);
  return `${size} ${mtimeMs}`;
}

async function openInput(
  { file: { path }, labels: given }: Pair,
  options: ExportOptions,
  problems: Problem[],
): Promise<Omit<Input, "name">> {
  const hints = given[0]?.recordings?.get(given[0].recording ?? "");
  const {
    sampleRate = hints?.sampleRate,
    centerFrequency = hints?.centerFrequency,
    variable = hints?.variable,
    sampleRateVariable = hints?.sampleRateVariable,
    dataType,
    signalFormat,
  } = options;
  const opening = {
    sampleRate,
    centerFrequency,
    variable,
    sampleRateVariable,
    dataType,
    signalFormat,
  };
  const recording = await openRecording(path, { ...opening, registry: options.registry });
  problems.push(...recording.problems.filter(({ code }) => code !== "retuned-recording"));
  const { length, channels, complex, captures, sampleRate: rate } = recording;
  if (rate === undefined)
    throw new TfmError(
      "missing-sample-rate",
      "The recording states no sample rate, and tiles are in seconds. Give it with --sample-rate.",
    );
  if ((options.channel ?? 0) >= channels) {
    throw new TfmError(
      "invalid-channel",
      `There is no channel ${options.channel!}: the recording has ${count(channels, "channel")}, counted from 0.`,
    );
  }
  const labels = [];
  for (const part of given) {
    const read = await recountSamples(recording, part, { ...options, badRows: "collect" });
    if (read !== part) problems.push(...read.problems.filter(({ code }) => code.includes("rate")));
    labels.push({ ...read, regions: closeOpenEnds(read.regions, recording) });
  }
  return {
    path,
    options: opening,
    stamp: await stampOf(path),
    signal: { length, channels, complex, sampleRate: rate },
    captures,
    labels,
  };
}

/** `stranded` are labels whose recording is missing or cannot be read. */
export async function gatherInputs(
  paths: string | readonly string[],
  options: ExportOptions,
  problems: Problem[],
) {
  const found = await findFiles(paths, { includeSubfolders: true, ...options });
  const paired = await pairFiles(found, options);
  const { includeUnlabeled = options.like !== undefined } = options;
  for (const problem of [...found.problems, ...paired.problems])
    if (problem.code !== "labels-not-found") problems.push(problem);

  const unlabeled = paired.pairs.filter(({ labels }) => labels.length === 0);
  if (unlabeled.length > 0 && !includeUnlabeled) {
    const remedy = unlabeled.some(({ file }) => file.isNamed)
      ? NAME_THE_LABELS
      : "If they hold none of the classes, add --include-unlabeled.";
    const message = `Left out ${count(unlabeled.length, "recording")} without a label file: ${listOf(unlabeled.map(({ file }) => file.name))}. ${remedy}`;
    problems.push({ severity: "warning", code: "labels-not-found", message });
  }
  const stranded = [...paired.unpaired];
  const opened: Omit<Input, "name">[] = [];
  const wanted = paired.pairs.filter(({ labels }) => includeUnlabeled || labels.length > 0);
  for (const pair of wanted) {
    options.abortSignal?.throwIfAborted();
    const input = await collectErrors(pair.file.path, problems, () =>
      openInput(pair, options, problems),
    );
    if (input) opened.push(input);
    else stranded.push(...pair.labels);
  }
  const root = rootOf(wanted.map(({ file }) => file.path));
  const inputs: Input[] = opened
    .map((input) => ({ ...input, name: nameBelow(root, input.path) }))
    .sort((a, b) => compareText(a.name, b.name));
  return {
    inputs,
    stranded: stranded.sort((a, b) => compareText(a.name, b.name)),
    labelRoot: rootOf(found.labelFiles.map(({ path }) => path)),
  };
}
