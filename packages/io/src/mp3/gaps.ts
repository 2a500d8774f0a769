import type { Span } from "../compressed/scan.js";

/** In place of the offset of a frame that damage has taken. */
export const LOST = -1;
/** In bytes: 8 kbit/s at 24 kHz. */
const SMALLEST_FRAME = 24;

/** Bytes that are neither frames nor tags, before the frame with this number. */
export interface Gap extends Span {
  readonly frame: number;
}

/**
 * Puts `LOST` where frames were, and renumbers the gaps. The frames that are `missing` from the
 * header's count are shared out if the gaps can hold them. Else `meanSize`, in bytes, estimates.
 */
export function fillGaps(
  found: readonly number[],
  gaps: readonly Gap[],
  meanSize: number,
  missing: number | undefined,
): { offsets: number[]; gaps: Gap[] } {
  const gapBytes = gaps.reduce((sum, { size }) => sum + size, 0);
  const isCounted = missing !== undefined && missing >= 0 && missing * SMALLEST_FRAME <= gapBytes;
  const framesPerByte = isCounted ? missing / gapBytes : 1 / meanSize;
  const offsets: number[] = [];
  const renumbered: Gap[] = [];
  found.forEach((offset, frame) => {
    const gap = gaps[renumbered.length];
    if (gap?.frame === frame) {
      renumbered.push({ ...gap, frame: offsets.length });
      for (let lost = Math.round(gap.size * framesPerByte); lost > 0; lost--) offsets.push(LOST);
    }
    offsets.push(offset);
  });
  return { offsets, gaps: renumbered };
}
