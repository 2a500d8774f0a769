// Work that takes a signal a range at a time, so that arrays and files of any length share one path.
import { type TaskOptions, TfmError } from "@tfm/core";
import type { FloatArray, Interval, Signal, SignalSource } from "./signal.js";

/** How a recording is read. */
export interface ReadOptions extends TaskOptions {
  /** From 0, which is the default. */
  readonly channel?: number;
  /** The data of a map that is no longer needed. If it fits, the new map takes over its memory. */
  readonly reuse?: FloatArray;
}

/** A run of columns, and the samples that exist for it. */
export interface Step {
  readonly columns: Interval;
  readonly samples: Interval;
}

export interface Pass<Result> {
  readonly steps: readonly Step[];
  /** True if it can do without a step whose samples are damaged. */
  readonly skipsDamage?: boolean;
  /** Takes each step in order, with its samples. */
  add(step: Step, samples: Signal): void;
  finish(): Result;
}

export function runPass<Result>(pass: Pass<Result>, { real, imag }: Signal): Result {
  for (const step of pass.steps) {
    try {
      pass.add(step, {
        real: real.subarray(...step.samples),
        imag: imag?.subarray(...step.samples),
      });
    } catch (error) {
      if (!(pass.skipsDamage && error instanceof TfmError)) throw error;
    }
  }
  return pass.finish();
}

/** Each step is read while the one before it is computed. */
export async function readPass<Result>(
  pass: Pass<Result>,
  source: SignalSource,
  { channel, abortSignal, onProgress }: ReadOptions,
): Promise<Result> {
  const { steps } = pass;
  const read = (index: number) => {
    const samples = steps[index] && source.read(...steps[index].samples, channel);
    // If the work stops before this read is awaited, its failure must not go unhandled.
    samples?.catch(() => undefined);
    return samples;
  };
  function skipOrThrow(error: unknown): undefined {
    if (!(pass.skipsDamage && error instanceof TfmError)) throw error;
  }

  let next = read(0);
  for (const [index, step] of steps.entries()) {
    const samples = await next!.catch(skipOrThrow);
    abortSignal?.throwIfAborted();
    next = read(index + 1);
    try {
      if (samples) pass.add(step, samples);
    } catch (cause) {
      skipOrThrow(
        cause instanceof TfmError
          ? new TfmError(cause.code, cause.detail, { file: source.name, cause })
          : cause,
      );
    }
    onProgress?.((index + 1) / steps.length);
  }
  return pass.finish();
}
