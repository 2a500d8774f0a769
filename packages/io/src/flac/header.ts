// RFC 9639, section 9.1.
import { crc } from "../compressed/crc.js";
import { BitReader } from "./bit-reader.js";
import type { StreamInfo } from "./stream-info.js";

export const LONGEST_HEADER = 16;
const DEPTHS = [undefined, 8, 12, NaN, 16, 20, 24, 32];
export const [LEFT_SIDE, SIDE_RIGHT, MID_SIDE] = [8, 9, 10];
const crc8 = crc(8, 0x07);

export interface FlacHeader {
  /** Counts samples if `isVariable`, else frames. */
  readonly number: number;
  readonly isVariable: boolean;
  /** In samples. */
  readonly length: number;
  /** The number of channels less one, or a way of coding stereo. */
  readonly assignment: number;
  /** Where the subframes start, in bytes. */
  readonly headerSize: number;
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
export function readHeader(bytes: Uint8Array, info: StreamInfo): FlacHeader | undefined {
  const bits = new BitReader(bytes);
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
  if (checksum !== bits.unsigned(8)) return undefined;
  return { number, isVariable, length, assignment, headerSize: bits.byteCount };
}

/** The bits of each subframe's samples. The difference of two channels has one more than they. */
export function depthsOf({ assignment }: FlacHeader, { channels, depth }: StreamInfo): number[] {
  if (assignment < LEFT_SIDE) return new Array<number>(channels).fill(depth);
  return assignment === SIDE_RIGHT ? [depth + 1, depth] : [depth, depth + 1];
}
