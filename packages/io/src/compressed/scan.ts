import { type ByteSource, count, TfmError } from "@tfm/core";

const FIRST_WINDOW = 1 << 14;
const LARGEST_WINDOW = 1 << 20;
/** Checking a candidate takes a whole frame's work, so a file full of them must not be searched. */
const MOST_FALSE_STARTS = 1000;

/** Where a frame or page lies in its file, in bytes. */
export interface Span {
  readonly offset: number;
  readonly size: number;
}

/** How to recognise a format's frames at any place in a file. */
export interface Framing<Frame> {
  readonly firstByte: number;
  /** The most bytes that `parse` needs from `at` on. */
  readonly lookahead: number;
  /**
   * The frame at `at`, "damaged" if only its header is right, or undefined. `follows` says that an
   * intact frame ends here.
   */
  parse(
    bytes: Uint8Array,
    at: number,
    follows: boolean,
  ): (Frame & { readonly size: number }) | "damaged" | undefined;
}

/** Gives the intact frames that start in bytes [from, to), and steps over all else. */
export type Scan<Frame> = (from: number, to?: number) => AsyncGenerator<Frame & Span, void>;

/** It reads in growing windows. `likelySize` is how many bytes a scan is known to need, or nearly. */
export function scanner<Frame>(
  source: ByteSource,
  framing: Framing<Frame>,
  likelySize = 0,
): Scan<Frame> {
  return async function* (from, to = source.size) {
    let [base, previousEnd, falseStarts] = [from, -1, 0];
    for (let window = FIRST_WINDOW; base < to; window *= 2) {
      const wanted = Math.max(window, from + likelySize - base);
      const limit = Math.min(wanted, LARGEST_WINDOW, to - base);
      const bytes = await source.read(base, base + limit + framing.lookahead);
      const starts = bytes.subarray(0, limit);
      let at = 0;
      for (let next; (next = starts.indexOf(framing.firstByte, at)) >= 0;) {
        const offset = base + next;
        const frame = framing.parse(bytes, next, offset === previousEnd);
        at = next + 1;
        if (typeof frame === "object") {
          at = next + frame.size;
          previousEnd = base + at;
          falseStarts = 0;
          yield Object.assign(frame, { offset });
        } else if (frame === "damaged" && ++falseStarts > MOST_FALSE_STARTS) {
          const message = `More than ${count(MOST_FALSE_STARTS, "frame")} in a row are damaged, up to byte ${offset}. Copy or export the file again.`;
          throw new TfmError("damaged-recording", message, { file: source.name });
        }
      }
      base += Math.max(at, limit);
    }
  };
}
