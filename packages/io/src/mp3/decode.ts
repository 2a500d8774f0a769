import { type ByteSource, TfmError } from "@tfm/core";
import { joinBytes, viewOf } from "../bytes.js";
import type { FrameIndex } from "./frame-index.js";
import { LOST } from "./gaps.js";
import { headerAt, LARGEST_FRAME, type Mp3Header, silentFrame } from "./header.js";
import { type Decode, startDecoder } from "./mpg123.js";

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

/** Decoded frames, from `frame` on. `channels` is undefined where the decoder fails. */
interface Batch {
  readonly frame: number;
  readonly channels: readonly Float32Array[] | undefined;
}

/** A decoder on its way through one file. */
interface Cursor {
  readonly index: FrameIndex;
  readonly decode: Decode;
  /** Room for two batches, which take turns. */
  readonly rooms: (readonly Float32Array[])[];
  /** The frame that it takes next. */
  next: number;
  /** Bytes in its reservoir. */
  held: number;
  /** The next read may start in these. */
  recent: readonly Batch[];
  /** The first frame of those that is sure to be past the lead-in. */
  rightFrom: number;
}

/** The last read's, for the next to go on with. One for all files, as each takes 16 MB. */
let idle: Cursor | undefined;

const silence = ({ header }: FrameIndex, frames: number) =>
  joinBytes(new Array<Uint8Array>(frames).fill(silentFrame(header)));

async function newCursor(index: FrameIndex): Promise<Cursor> {
  const decode = await startDecoder();
  // The decoder would drop a first frame that looks like an Info frame, and waits for a second.
  decode(silence(index, 2), []);
  const batchLength = BATCH_FRAMES * index.header.length;
  const room = () => Array.from({ length: index.channels }, () => new Float32Array(batchLength));
  return { index, decode, rooms: [room(), room()], next: 0, held: 0, recent: [], rightFrom: 0 };
}

async function cursorAt(index: FrameIndex, frame: number): Promise<Cursor> {
  const next = leadInOf(index, frame);
  const used = idle?.index === index ? idle : undefined;
  // Taken, so that reads which overlap in time stay apart.
  idle = undefined;
  if (used && frame >= used.rightFrom && next <= used.next) return used;
  // Silence clears what it remembers, and brings the ring round to where a new decoder's is.
  used?.decode(silence(index, 2 * RING_FRAMES - (used.next % RING_FRAMES)), []);
  return { ...(used ?? (await newCursor(index))), next, held: 0, recent: [] };
}

async function decodeBatch(source: ByteSource, cursor: Cursor, to: number): Promise<Batch> {
  const { index, decode, rooms, next: frame } = cursor;
  const frames = (await readFrames(source, index.offsets.slice(frame, to))).map((read) => {
    const { held } = cursor;
    cursor.held = read ? held + Math.max(0, read.header.size - read.header.sideEnd) : 0;
    return read ? withinReservoir(read.bytes, read.header, held) : silentFrame(index.header);
  });
  cursor.next = to;
  const length = frames.length * index.header.length;
  const channels = rooms.reverse()[0]!.map((room) => room.subarray(0, length));
  return { frame, channels: decode(joinBytes(frames), channels) === length ? channels : undefined };
}

/** Decodes frames [from, to) and some before, in batches. Only those from `from` on are sure to be right. */
export async function* decodeFrames(
  source: ByteSource,
  index: FrameIndex,
  [from, to]: readonly [number, number],
): AsyncGenerator<Batch> {
  const cursor = await cursorAt(index, from);
  yield* cursor.recent;
  while (cursor.next < to) {
    const batch = await decodeBatch(source, cursor, Math.min(cursor.next + BATCH_FRAMES, to));
    cursor.recent = [...cursor.recent.slice(-1), batch];
    yield batch;
  }
  cursor.rightFrom = Math.max(from, cursor.recent[0]!.frame);
  idle = cursor;
}
