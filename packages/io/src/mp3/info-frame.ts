import { textAt, viewOf } from "../bytes.js";
import type { Mp3Header } from "./header.js";

/** In bytes, by flag: the frame count, the byte count, the seek table and the quality. */
const FIELD_SIZES = [4, 4, 100, 4];

/** What a Xing or Info frame, which holds no sound, says about the frames after it. */
export interface InfoFrame {
  readonly frames: number | undefined;
  /** The samples that the encoder added before and after the sound. */
  readonly delay: number;
  readonly padding: number;
}

export function readInfoFrame(frame: Uint8Array, header: Mp3Header): InfoFrame | undefined {
  // Writers disagree on whether a checksum moves the mark.
  const mark = [header.sideEnd, header.sideEnd - header.sideStart + 4].find((at) =>
    /^(Xing|Info)$/.test(textAt(frame, at)),
  );
  if (mark === undefined || mark + 12 > frame.length) return undefined;
  const view = viewOf(frame);
  const flags = view.getUint32(mark + 4);
  const frames = (flags & 1 && view.getUint32(mark + 8)) || undefined;
  const lame = FIELD_SIZES.reduce((at, size, bit) => at + ((flags >> bit) & 1) * size, mark + 8);
  const gaps = lame + 24 <= frame.length && frame[lame] !== 0 ? view.getUint32(lame + 20) : 0;
  return { frames, delay: (gaps >> 12) & 0xfff, padding: gaps & 0xfff };
}
