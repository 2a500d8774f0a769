// RFC 9639, section 9.
import { crc } from "../compressed/crc.js";
import type { Framing } from "../compressed/scan.js";
import { BitReader } from "./bit-reader.js";
import type { StreamInfo } from "./stream-info.js";
import { readSubframe } from "./subframe.js";

export const LONGEST_HEADER = 16;
const DEPTHS = [undefined, 8, 12, NaN, 16, 20, 24, 32];
const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const crc8 = crc(8, 0x07);
const crc16 = crc(16, 0x8005);

export interface FlacHeader {
  /** Counts samples if `isVariable`, else frames. */
  readonly number: number;
  readonly isVariable: boolean;
  /** In samples. */
  readonly length: number;
  /** The number of channels less one, or a way of coding stereo. */
  readonly assignment: number;
}

export interface FlacFrame extends FlacHeader {
  readonly subframes: readonly Float64Array[];
}

/** A number coded as UTF-8 codes a character, but of up to 36 bits. */
function readCodedNumber(bits: BitReader): number {
  let ones = 0;
  while (ones < 7 && bits.unsigned(1) === 1) ones++;
  let number = bits.unsigned(ones === 7 ? 1 : 7 - ones);
  for (let i = 1; i < ones; i++) number = number * 64 + (bits.unsigned(8) & 63);
  return number;
}

function readLength(bits: BitReader, code: number): number {
  if (code === 6 || code === 7) return bits.unsigned(code === 6 ? 8 : 16) + 1;
  return code === 1 ? 192 : (code < 6 ? 144 : 1) << code;
}

/** The header that `bytes` start with, if it is intact and belongs to this stream. */
export function readHeader(
  bytes: Uint8Array,
  info: StreamInfo,
  bits = new BitReader(bytes),
): FlacHeader | undefined {
  if (bits.unsigned(15) !== 0x7ffc) return undefined;
  const isVariable = bits.unsigned(1) === 1;
  const lengthCode = bits.unsigned(4);
  const rateCode = bits.unsigned(4);
  const assignment = bits.unsigned(4);
  const depth = DEPTHS[bits.unsigned(3)] ?? info.depth;
  bits.unsigned(1);
  const number = readCodedNumber(bits);
  const length = readLength(bits, lengthCode);
  if (rateCode >= 12) bits.unsigned(rateCode === 12 ? 8 : 16);
  const channels = assignment < LEFT_SIDE ? assignment + 1 : 2;
  const isValid = lengthCode > 0 && rateCode < 15 && assignment <= MID_SIDE;
  if (!isValid || channels !== info.channels || depth !== info.depth) return undefined;
  const checksum = crc8(bytes.subarray(0, bits.byteCount));
  return checksum === bits.unsigned(8) ? { number, isVariable, length, assignment } : undefined;
}

export function flacFraming(info: StreamInfo): Framing<FlacFrame> {
  const verbatimBytes = Math.ceil((info.longestBlock * info.channels * (info.depth + 1)) / 8);
  return {
    firstByte: 0xff,
    // Few encoders write a frame that is larger than its plain samples.
    lookahead: Math.max(2 * verbatimBytes + 256, info.largestFrame),
    parse(window, at) {
      if (window[at + 1]! >> 1 !== 0x7c) return undefined;
      const bytes = window.subarray(at);
      const bits = new BitReader(bytes);
      const header = readHeader(bytes, info, bits);
      if (!header) return undefined;
      const side = header.assignment < LEFT_SIDE ? -1 : header.assignment === SIDE_RIGHT ? 0 : 1;
      const subframes: Float64Array[] = [];
      for (let channel = 0; channel < info.channels; channel++) {
        const subframe = readSubframe(bits, header.length, info.depth + (channel === side ? 1 : 0));
        if (!subframe) return "damaged";
        subframes.push(subframe);
      }
      const size = bits.byteCount + 2;
      if (size > bytes.length || crc16(bytes.subarray(0, size)) !== 0) return "damaged";
      return { ...header, subframes, size };
    },
  };
}

/** One channel's integers. Stereo may be stored as a channel, or the mean, and the difference. */
export function channelOf({ assignment, subframes }: FlacFrame, channel: number): Float64Array {
  const [first, second] = subframes as [Float64Array, Float64Array];
  const isStored =
    assignment < LEFT_SIDE || assignment === (channel === 0 ? LEFT_SIDE : SIDE_RIGHT);
  if (isStored) return subframes[channel]!;
  const sign = channel === 0 ? 1 : -1;
  const samples = new Float64Array(first.length);
  for (let i = 0; i < samples.length; i++) {
    const other = sign * second[i]!;
    samples[i] = first[i]! + (assignment === MID_SIDE ? ((other & 1) + other) / 2 : other);
  }
  return samples;
}
