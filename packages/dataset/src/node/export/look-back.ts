import type { FloatArray, Signal } from "@tfm/dsp";
import type { Recording } from "@tfm/io";

/** In samples: 16 MB of sound. */
const MOST_KEPT = 1 << 22;

interface Piece {
  readonly start: number;
  readonly end: number;
  readonly signal: Signal;
}

function joined(pieces: readonly Piece[], part: "real" | "imag", start: number, end: number) {
  const like = pieces[0]!.signal.real;
  const samples: FloatArray = new (like instanceof Float32Array ? Float32Array : Float64Array)(
    end - start,
  );
  for (const piece of pieces) {
    const [from, to] = [Math.max(start, piece.start), Math.min(end, piece.end)];
    const shared = piece.signal[part]!.subarray(from - piece.start, to - piece.start);
    if (to > from) samples.set(shared, from - start);
  }
  return samples;
}

/** Reads one channel, and keeps the latest samples, so that tiles which overlap decode them once. */
export function readerWithLookBack(recording: Recording, channel: number) {
  /** They follow each other without a gap. */
  let kept: readonly Piece[] = [];
  return async (start: number, end: number): Promise<Signal> => {
    const startsInKept = kept.some((piece) => piece.start <= start && start <= piece.end);
    const pieces = startsInKept ? [...kept] : [];
    const from = pieces.at(-1)?.end ?? start;
    if (from < end || pieces.length === 0)
      pieces.push({ start: from, end, signal: await recording.read(from, end, channel) });
    kept = pieces.filter((piece) => piece.end > pieces.at(-1)!.end - MOST_KEPT);
    return {
      real: joined(pieces, "real", start, end),
      ...(recording.complex && { imag: joined(pieces, "imag", start, end) }),
    };
  };
}
