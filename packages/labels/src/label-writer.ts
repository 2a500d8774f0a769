import type { Problem } from "@tfm/core";
import type { LabelContent } from "./label-file.js";
import type { Region } from "./region.js";

/** What a writer is given beside the labels. */
export interface WriteContext {
  /** The output's path or file name, if known. */
  readonly name?: string;
  /** In Hz. */
  readonly sampleRate?: number;
  /** In Hz. Absent for a real signal, whose band starts at 0. */
  readonly centerFrequency?: number;
  /** Of the recording, in seconds. */
  readonly duration?: number;
  /** The text of a file in this format, of which all but the labels is to be kept. */
  readonly base?: string;
  /** The path to store for a recording. */
  pathOf(recording: string): string;
  /** Records a note or warning. One that is made for many regions is given once, with their number. */
  report(problem: Problem, region?: Region): void;
}

/** How a format is written. */
export interface LabelWriter {
  /** What its files' names end in, the usual one first, such as ".csv". */
  readonly extensions: readonly [string, ...string[]];
  /** What it has room for. The user is told about the rest. `samples`: times without a rate. */
  readonly holds: readonly (
    "frequencies" | "columns" | "channels" | "recordings" | "samples" | "wholeClips"
  )[];
  /** Whether it makes use of the recording's rate, centre or duration for these regions. */
  needsRecording?(regions: readonly Region[]): boolean;
  /** Throws a TfmError where a label would end up in the wrong place. */
  write(labels: LabelContent, context: WriteContext): string;
}
