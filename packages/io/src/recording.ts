import { count, type Problem, quote, TfmError } from "@tfm/core";
import { partStart } from "@tfm/core/internal";
import type { FloatArray, Signal, SignalSource } from "@tfm/dsp";
import type { Capture, SignalReader } from "./signal-format.js";

/** An opened recording. It holds no open file, so it needs no closing. */
export interface Recording extends SignalSource {
  /** The name of its `SignalFormat`. */
  readonly format: string;
  /** How many times slower than real time the file says that it is, as GUANO's TE. It is not applied. */
  readonly timeExpansion?: number;
  /** What was odd about the file, such as being cut short. */
  readonly problems: readonly Problem[];
  /**
   * The tunings of a radio recording; empty for audio. The recording's `centerFrequency` is the
   * first one's, and a range that is read carries that of the capture in which it starts.
   */
  readonly captures: readonly Capture[];
  /** `reuse` is an earlier result that is no longer needed. If it fits, the new one takes its memory. */
  read(start: number, end: number, channel?: number, reuse?: Signal): Promise<Signal>;
}

export type Precision = "single" | "double";
const ARRAYS = { single: Float32Array, double: Float64Array };

function checkRange(recording: Recording, start: number, end: number, channel: number): void {
  const { name: file, length, channels } = recording;
  if (!Number.isInteger(channel) || channel < 0 || channel >= channels) {
    const message = `There is no channel ${quote(channel)}. The recording has ${count(channels, "channel")}, counted from 0.`;
    throw new TfmError("invalid-channel", message, { file });
  }
  const isWhole = Number.isInteger(start) && Number.isInteger(end);
  if (!isWhole || start < 0 || start > end || end > length) {
    const message = `Samples ${quote(start)} to ${quote(end)} cannot be read. Give whole numbers in order, from 0 to ${length}.`;
    throw new TfmError("invalid-range", message, { file });
  }
}

function allocate(length: number, precision: Precision, file: string): FloatArray {
  try {
    return new ARRAYS[precision](length);
  } catch (cause) {
    const message = `${count(length, "sample")} do not fit in memory. Read a shorter range.`;
    throw new TfmError("range-too-long", message, { file, cause });
  }
}

/** Wraps a format's reader in what every recording promises. */
export function toRecording(
  reader: SignalReader,
  description: Pick<Recording, "name" | "format" | "sampleRate" | "problems">,
  precision: Precision,
): Recording {
  const { length, channels, complex, timeExpansion, captures = [] } = reader;
  const { sampleRate, ...rest } = description;
  const axesOf = (
    capture: Capture | undefined,
  ): Pick<Signal, "sampleRate" | "centerFrequency"> => ({
    ...(sampleRate !== undefined && { sampleRate }),
    ...(capture?.centerFrequency !== undefined && { centerFrequency: capture.centerFrequency }),
  });
  const recording: Recording = {
    ...rest,
    ...axesOf(captures[0]),
    ...(timeExpansion !== undefined && { timeExpansion }),
    length,
    channels,
    complex,
    captures,
    async read(start, end, channel = 0, reuse) {
      checkRange(recording, start, end, channel);
      const zeros = (spare?: FloatArray) =>
        spare instanceof ARRAYS[precision] && spare.length === end - start
          ? spare.fill(0)
          : allocate(end - start, precision, recording.name);
      const samples = { real: zeros(reuse?.real), ...(complex && { imag: zeros(reuse?.imag) }) };
      if (end > start) await reader.readInto(samples, start, channel);
      const capture = captures.findLast((candidate) => candidate.start <= start) ?? captures[0];
      return { ...samples, ...axesOf(capture), ...partStart({ sampleRate }, start) };
    },
  };
  return recording;
}
