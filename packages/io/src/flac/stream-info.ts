import { type ByteSource, count, TfmError } from "@tfm/core";
import { textAt, viewOf } from "../bytes.js";
import { BitReader } from "./bit-reader.js";

const MOST_BLOCKS = 1000;
const STREAM_INFO_BYTES = 34;

export interface StreamInfo {
  /** In samples. */
  readonly longestBlock: number;
  /** In bytes; 0 if unknown. */
  readonly largestFrame: number;
  readonly sampleRate: number;
  readonly channels: number;
  /** In bits. */
  readonly depth: number;
  /** In samples; 0 if unknown. */
  readonly length: number;
  /** Of the first frame, in bytes from the start of the file. */
  readonly offset: number;
}

function damaged(source: ByteSource, cause: string): TfmError {
  const message = `${cause} The FLAC header is damaged or cut short. Copy or export the file again.`;
  return new TfmError("invalid-flac", message, { file: source.name });
}

async function skipMetadata(source: ByteSource, start: number): Promise<number> {
  for (let at = start, seen = 0; seen < MOST_BLOCKS; seen++) {
    const header = await source.read(at, at + 4);
    if (header.length < 4) throw damaged(source, "The file ends before its samples.");
    // A frame, after a last block that is not marked as the last.
    if (header[0] === 0xff) return at;
    at += 4 + (viewOf(header).getUint32(0) & 0xffffff);
    if (header[0]! & 0x80) return at;
  }
  throw damaged(source, `There are more than ${count(MOST_BLOCKS, "metadata block")}.`);
}

/** Reads the header of the FLAC stream that starts at byte `start`. */
export async function readStreamInfo(source: ByteSource, start: number): Promise<StreamInfo> {
  const head = await source.read(start, start + 8 + STREAM_INFO_BYTES);
  if (textAt(head, 0) !== "fLaC") throw damaged(source, `The file does not start with "fLaC".`);
  const bits = new BitReader(head.subarray(8));
  bits.unsigned(16); // The shortest block
  const longestBlock = bits.unsigned(16) || 65_535;
  bits.unsigned(24); // The smallest frame
  const info = {
    longestBlock,
    largestFrame: bits.unsigned(24),
    sampleRate: bits.unsigned(20),
    channels: bits.unsigned(3) + 1,
    depth: bits.unsigned(5) + 1,
    length: bits.unsigned(36),
  };
  if (bits.isOverrun || (head[4]! & 127) !== 0 || info.sampleRate === 0) {
    throw damaged(source, "There is no valid STREAMINFO block.");
  }
  return { ...info, offset: await skipMetadata(source, start + 4) };
}
