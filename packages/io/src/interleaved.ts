import { type ByteSource, TfmError } from "@tfm/core";
import type { ReadInto } from "@tfm/core/internal";
import { type SampleEncoding, scaleInto, swapBytes, unpackValues } from "./sample-encoding.js";
import type { SignalReader } from "./signal-format.js";
import { scaleOnKernel } from "./simd/scale.js";

/** Bounds the memory that reading one channel of many takes. */
const BLOCK_BYTES = 1 << 22;

/** Uncompressed samples in frames: one sample of each channel in turn, real part first. */
export interface FrameLayout {
  readonly encoding: SampleEncoding;
  readonly bigEndian: boolean;
  readonly channels: number;
  readonly complex: boolean;
}

/** Samples [start, end), which lie side by side in a file from byte `offset` on. */
export interface Run {
  readonly start: number;
  readonly end: number;
  readonly offset: number;
}

export function frameBytes({ encoding, channels, complex }: FrameLayout): number {
  return encoding.bytes * channels * (complex ? 2 : 1);
}

/** The last read's memory, for the next. Fresh memory for each would keep the collector busy. */
let idleRoom: Uint8Array | undefined;

/** Taken, so that reads which overlap in time stay apart. */
function takeRoom(size: number): Uint8Array {
  const room = idleRoom && idleRoom.length >= size ? idleRoom : new Uint8Array(size);
  idleRoom = undefined;
  return room;
}

async function readExactly(
  source: ByteSource,
  offset: number,
  size: number,
  room: Uint8Array,
): Promise<Uint8Array> {
  const read: ReadInto = source.read.bind(source);
  const bytes = await read(offset, offset + size, room);
  if (bytes.length === size) return bytes;
  const message = "The file became shorter after it was opened. Run again.";
  throw new TfmError("file-changed", message, { file: source.name });
}

/** Reads frames by range. `runs` start at sample 0 and follow each other without a gap. */
export function interleavedReader(
  source: ByteSource,
  layout: FrameLayout,
  runs: readonly Run[],
): SignalReader {
  const { encoding, bigEndian, channels, complex } = layout;
  const parts = complex ? 2 : 1;
  const frame = frameBytes(layout);
  const framesPerBlock = Math.ceil(BLOCK_BYTES / frame);
  return {
    length: runs.at(-1)?.end ?? 0,
    channels,
    complex,
    precision: encoding.precision,
    async readInto({ real, imag }, start, channel) {
      const end = start + real.length;
      for (const run of runs.filter(
        (candidate) => candidate.end > start && candidate.start < end,
      )) {
        const last = Math.min(end, run.end);
        for (let from = Math.max(start, run.start); from < last; from += framesPerBlock) {
          const to = Math.min(from + framesPerBlock, last);
          const offset = run.offset + (from - run.start) * frame;
          const room = takeRoom((to - from) * frame);
          const stored = await readExactly(source, offset, (to - from) * frame, room);
          const bytes = bigEndian ? swapBytes(stored, encoding.bytes) : stored;
          (imag ? [real, imag] : [real]).forEach((target, part) => {
            const block = target.subarray(from - start, to - start);
            const first = channel * parts + part;
            if (!scaleOnKernel(block, bytes.subarray(first * encoding.bytes), frame, encoding))
              scaleInto(block, unpackValues(bytes, encoding), first, channels * parts, encoding);
          });
          idleRoom = room;
        }
      }
    },
  };
}
