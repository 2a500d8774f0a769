import type { Problem } from "@tfm/core";
import type { SignalInfo } from "@tfm/dsp";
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
  /** Whether the band also reaches below the centre. By default it does, if there is a centre. */
  readonly complex?: boolean;
  /** Of the recording, in seconds. */
  readonly duration?: number;
  /** For labels of several recordings: the length and rate of each, if it is at hand. */
  readonly recordingInfo?: (recording: string) => SignalInfo | undefined;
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
  /**
   * What it has room for. The user is told about the rest. `samples`: times without a rate.
   * `unknowns`: regions with `ignore`, which any other writer does not get.
   */
  readonly holds: readonly (
    | "frequencies"
    | "columns"
    | "channels"
    | "recordings"
    | "samples"
    | "wholeClips"
    | "scores"
    | "unknowns"
    | "shapes"
  )[];
  /** Whether it makes use of the recording's rate, centre or duration for these regions. */
  needsRecording?(regions: readonly Region[]): boolean;
  /** Throws a TfmError where a label would end up in the wrong place. */
  write(labels: LabelContent, context: WriteContext): string;
}
