import { type ByteSource, TfmError } from "@tfm/core";
import { joinBytes, viewOf } from "../bytes.js";
import type { FrameIndex } from "./frame-index.js";
import { LOST } from "./gaps.js";
import { headerAt, LARGEST_FRAME, type Mp3Header, silentFrame } from "./header.js";

/** A frame's samples depend on the two before it, through the overlap and the filter bank. */
const WARM_UP_FRAMES = 2;
/** How far back a frame's coded samples may start, in bytes. */
const RESERVOIR_BYTES = 511;
/** The filter bank's ring buffer sets the order of its sums, and comes round in this many frames. */
const RING_FRAMES = 8;
const BATCH_FRAMES = 256;

/** The frame to start from so that `frame` comes out bit for bit as it does from the start. */
function leadInOf({ offsets, header }: FrameIndex, frame: number): number {
  const overhead = header.isMpeg1 ? 38 : 23; // Header, checksum and stereo side information
  let first = Math.max(0, frame - WARM_UP_FRAMES);
  for (let held = 0; held < RESERVOIR_BYTES && first > 0; first--) {
    const [before, after] = [offsets[first - 1]!, offsets[first]!];
    if (before === LOST || after === LOST) break;
    // A larger step spans a tag, and says nothing of the frame's size.
    held += after - before > LARGEST_FRAME ? 1 : Math.max(1, after - before - overhead);
  }
  return first - (first % RING_FRAMES);
}

/** The frame, or a silent copy if it starts further back than the `held` bytes of the reservoir. */
function withinReservoir(frame: Uint8Array, header: Mp3Header, held: number): Uint8Array {
  const { sideStart, sideEnd, isMpeg1 } = header;
  const shift = isMpeg1 ? 7 : 8;
  if (viewOf(frame).getUint16(sideStart) >> shift <= held) return frame;
  const muted = Uint8Array.from(frame).fill(0, sideStart, sideEnd);
  // The decoder keeps only what a frame reaches back to, and later frames need it.
  viewOf(muted).setUint16(sideStart, held << shift);
  return muted;
}

async function readFrames(source: ByteSource, offsets: readonly number[]) {
  const intact = offsets.filter((offset) => offset !== LOST);
  const [base = 0] = intact;
  const bytes = await source.read(base, (intact.at(-1) ?? 0) + LARGEST_FRAME);
  return offsets.map((offset) => {
    if (offset === LOST) return undefined;
    const header = headerAt(bytes, offset - base);
    if (header)
      return { header, bytes: bytes.subarray(offset - base, offset - base + header.size) };
    const message = "The file changed after it was opened. Run again.";
    throw new TfmError("file-changed", message, { file: source.name });
  });
}

/**
 * Decodes one channel of frames [from, to) and some before, in blocks. `samples` is undefined
 * where the decoder fails.
 */
export async function* decodeFrames(
  source: ByteSource,
  index: FrameIndex,
  [from, to]: readonly [number, number],
  channel: number,
): AsyncGenerator<{ frame: number; samples: Float32Array | undefined }> {
  const { MPEGDecoder } = await import("mpg123-decoder");
  // A decoder of its own keeps this read apart from others, and leaves nothing to close.
  const decoder = new MPEGDecoder({ enableGapless: false });
  await decoder.ready;
  const silence = silentFrame(index.header);
  // The decoder would drop a first frame that looks like an Info frame, and waits for a second.
  decoder.decode(joinBytes([silence, silence]));
  let held = 0;
  for (let frame = leadInOf(index, from); frame < to; frame += BATCH_FRAMES) {
    const offsets = index.offsets.slice(frame, Math.min(frame + BATCH_FRAMES, to));
    const frames = (await readFrames(source, offsets)).map((read) => {
      const bytes = read ? withinReservoir(read.bytes, read.header, held) : silence;
      held = read ? held + Math.max(0, read.header.size - read.header.sideEnd) : 0;
      return bytes;
    });
    const { channelData, samplesDecoded, errors } = decoder.decode(joinBytes(frames));
    const isWhole = errors.length === 0 && samplesDecoded === frames.length * index.header.length;
    yield { frame, samples: isWhole ? channelData[channel] : undefined };
  }
}
