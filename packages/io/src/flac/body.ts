import type { FloatArray } from "@tfm/dsp";
import { crc } from "../compressed/crc.js";
import { BitReader } from "./bit-reader.js";
import { depthsOf, type FlacHeader, LEFT_SIDE, MID_SIDE, SIDE_RIGHT } from "./header.js";
import type { StreamInfo } from "./stream-info.js";
import { readSubframe } from "./subframe.js";

const crc16 = crc(16, 0x8005);

/** What follows a frame's header, decoded. It lasts until the next is read. */
export interface Body {
  /** Of the whole frame, in bytes. */
  readonly size: number;
  /** At a full scale of 1. */
  readonly samplesOf: (channel: number) => FloatArray;
}

/** One channel's integers. Stereo may be stored as a channel, or the mean, and the difference. */
function channelOf(subframes: Float64Array[], assignment: number, channel: number): Float64Array {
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

/** The body of the frame that `bytes` start with, at any depth and size. Undefined if it is damaged. */
export function readBody(
  bytes: Uint8Array,
  header: FlacHeader,
  info: StreamInfo,
): Body | undefined {
  const bits = new BitReader(bytes.subarray(header.headerSize));
  const subframes: Float64Array[] = [];
  for (const depth of depthsOf(header, info)) {
    const subframe = readSubframe(bits, header.length, depth);
    if (!subframe) return undefined;
    subframes.push(subframe);
  }
  const size = header.headerSize + bits.byteCount + 2;
  if (size > bytes.length || crc16(bytes.subarray(0, size)) !== 0) return undefined;
  const gain = 2 ** (1 - info.depth);
  function samplesOf(channel: number): Float64Array {
    const samples = channelOf(subframes, header.assignment, channel).slice();
    for (let i = 0; i < samples.length; i++) samples[i] = samples[i]! * gain;
    return samples;
  }
  return { size, samplesOf };
}
