import { viewOf } from "../bytes.js";
import type { Framing } from "../compressed/scan.js";

// In kbit/s. Index 0 is the free format, whose frames do not state their size.
const MPEG1_BIT_RATES = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG2_BIT_RATES = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
const MPEG1_SAMPLE_RATES = [44_100, 48_000, 32_000];
/** By the version field: MPEG 2.5, reserved, MPEG 2 and MPEG 1. */
const RATE_DIVISORS = [4, undefined, 2, 1];
export const LARGEST_FRAME = 1441;
/** Any bytes may look like a header, so a frame out of the blue needs others behind it. */
const CONFIRMING_FRAMES = 3;

/** The header of an MPEG audio frame of Layer III. */
export interface Mp3Header {
  /** Its four bytes. */
  readonly word: number;
  readonly isMpeg1: boolean;
  readonly sampleRate: number;
  readonly channels: number;
  /** In samples. */
  readonly length: number;
  /** Of the whole frame, in bytes. */
  readonly size: number;
  /** Where the side information starts and ends, in bytes. The coded samples follow it. */
  readonly sideStart: number;
  readonly sideEnd: number;
}

export function parseHeader(word: number): Mp3Header | undefined {
  const isLayer3 = word >>> 21 === 0x7ff && ((word >> 17) & 3) === 1;
  const divisor = RATE_DIVISORS[(word >> 19) & 3];
  const isMpeg1 = divisor === 1;
  const bitRate = (isMpeg1 ? MPEG1_BIT_RATES : MPEG2_BIT_RATES)[(word >> 12) & 15];
  const baseRate = MPEG1_SAMPLE_RATES[(word >> 10) & 3];
  if (!isLayer3 || !divisor || !bitRate || !baseRate) return undefined;
  const sampleRate = baseRate / divisor;
  const length = isMpeg1 ? 1152 : 576;
  const channels = ((word >> 6) & 3) === 3 ? 1 : 2;
  const size = Math.floor((length * bitRate * 125) / sampleRate) + ((word >> 9) & 1);
  const sideStart = word & 0x10000 ? 4 : 6;
  const sideEnd = sideStart + (isMpeg1 ? [17, 32] : [9, 17])[channels - 1]!;
  return { word, isMpeg1, sampleRate, channels, length, size, sideStart, sideEnd };
}

export function headerAt(bytes: Uint8Array, at: number): Mp3Header | undefined {
  if (bytes[at] !== 0xff || at + 4 > bytes.length) return undefined;
  return parseHeader(
    (0xff << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!,
  );
}

/** Whether frames of one rate follow each other from `at` on, a few of them or up to the end. */
export function startsStream(bytes: Uint8Array, at: number): boolean {
  const first = headerAt(bytes, at);
  if (!first) return false;
  for (let next = at + first.size, seen = 0; seen < CONFIRMING_FRAMES; seen++) {
    if (next + 4 > bytes.length) return seen > 0 || next === bytes.length;
    const header = headerAt(bytes, next);
    if (header?.sampleRate !== first.sampleRate) return false;
    next += header.size;
  }
  return true;
}

export const mp3Framing: Framing<Mp3Header> = {
  firstByte: 0xff,
  lookahead: (CONFIRMING_FRAMES + 1) * LARGEST_FRAME,
  parse(bytes, at, follows) {
    const header = follows || startsStream(bytes, at) ? headerAt(bytes, at) : undefined;
    return header && at + header.size <= bytes.length ? header : undefined;
  },
};

/** A frame of silence in the format of `header`. */
export function silentFrame({ word, size }: Mp3Header): Uint8Array {
  const frame = new Uint8Array(size);
  viewOf(frame).setInt32(0, word);
  return frame;
}
