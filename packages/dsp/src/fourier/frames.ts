import type { FloatArray } from "../signal.js";
import type { Block } from "../spectrogram-type.js";

/** How a Fourier type gets from a segment to a column. Both engines work from this alone. */
export interface FrameSpec {
  readonly complex: boolean;
  readonly nfft: number;
  /** At most `nfft` weights, already divided by their sum. */
  readonly window: Float64Array;
  /** Where each frame starts within its segment. Their powers are added. */
  readonly starts: readonly number[];
  /** The bin of each row. */
  readonly bins: Int32Array;
  /** What each row's power is multiplied by. */
  readonly scales: Float64Array;
}

/** A block's power, or with `floor` its dB. The next call may overwrite the result. */
export type PowerEngine = (block: Block, floor?: number) => FloatArray;

/** Edges of `rows` cells centred `step` apart from `first` on, clipped to the signal's band. */
export function linearEdges(
  rows: number,
  first: number,
  step: number,
  fullBand: number,
  complex: boolean,
): Float64Array {
  const lowest = complex ? -fullBand / 2 : 0;
  return new Float64Array(rows + 1).map((_, edge) =>
    Math.min(Math.max(first + (edge - 0.5) * step, lowest), fullBand / 2),
  );
}

/** Wraps `make` so that it runs on first use: a grid or a size needs no window and no tables. */
export function lazy<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}
