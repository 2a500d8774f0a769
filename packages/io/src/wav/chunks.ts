import { type ByteSource, TfmError } from "@tfm/core";
import { textAt, viewOf } from "../bytes.js";

export const CHUNK_HEADER_BYTES = 8;
/** In a 32-bit size field: the size is in the ds64 chunk, or was not known when writing. */
export const UNKNOWN_SIZE = 0xffffffff;
export const MOST_CHUNKS = 1000;
const CONTAINERS = ["RIFF", "RIFX", "RF64", "BW64"];

export interface Chunk {
  readonly id: string;
  /** Of its content, in bytes from the start of the file. */
  readonly offset: number;
  /** In bytes, as the header claims. */
  readonly size: number;
}

export interface WavChunks {
  readonly bigEndian: boolean;
  /** Where the header claims that the file ends, in bytes. */
  readonly end: number;
  readonly format: Chunk;
  readonly data: Chunk;
}

export const isWav = (head: Uint8Array): boolean =>
  CONTAINERS.includes(textAt(head, 0)) && textAt(head, 8) === "WAVE";

export const fitsIn = (source: ByteSource, { offset, size }: Chunk): boolean =>
  offset + size <= source.size;

export function damagedWav(source: ByteSource, cause: string): TfmError {
  const message = `${cause} The WAV header is damaged or cut short. Copy or export the file again.`;
  return new TfmError("invalid-wav", message, { file: source.name });
}

/** The chunk whose header is at byte `at`, if those bytes can be one. */
export async function chunkAt(
  source: ByteSource,
  at: number,
  bigEndian: boolean,
): Promise<Chunk | undefined> {
  if (at + CHUNK_HEADER_BYTES > source.size) return undefined;
  const header = await source.read(at, at + CHUNK_HEADER_BYTES);
  const id = textAt(header, 0);
  if (!/^[ -~]{4}$/.test(id)) return undefined;
  return { id, offset: at + CHUNK_HEADER_BYTES, size: viewOf(header).getUint32(4, !bigEndian) };
}

/** A chunk of odd size should be followed by a pad byte, which some writers leave out. */
export async function nextChunk(
  source: ByteSource,
  { offset, size }: Chunk,
  bigEndian: boolean,
): Promise<Chunk | undefined> {
  const end = offset + size;
  if (size % 2 === 0) return chunkAt(source, end, bigEndian);
  const padded = await chunkAt(source, end + 1, bigEndian);
  if (padded?.id === "data" || padded?.id === "fmt ") return padded;
  const unpadded = await chunkAt(source, end, bigEndian);
  return unpadded && (unpadded.id === "data" || fitsIn(source, unpadded)) ? unpadded : padded;
}

/** RF64 keeps the sizes of the file and of its data in a ds64 chunk. */
async function readLongSizes(source: ByteSource, { offset }: Chunk) {
  const view = viewOf(await source.read(offset, offset + 16));
  if (view.byteLength < 16) throw damagedWav(source, "The ds64 chunk is incomplete.");
  return { riff: Number(view.getBigUint64(0, true)), data: Number(view.getBigUint64(8, true)) };
}

/** Finds the format and data chunks, in either order, among any others. */
export async function findChunks(source: ByteSource): Promise<WavChunks> {
  const head = await source.read(0, 12);
  if (!isWav(head)) {
    const message = `This is not a WAV file: it does not start with "RIFF" and "WAVE". Export it as WAV again.`;
    throw new TfmError("invalid-wav", message, { file: source.name });
  }
  const bigEndian = textAt(head, 0) === "RIFX";
  let sizes = { riff: viewOf(head).getUint32(4, !bigEndian), data: UNKNOWN_SIZE };
  let format: Chunk | undefined;
  let data: Chunk | undefined;
  let chunk = await chunkAt(source, head.length, bigEndian);
  for (let seen = 0; chunk; seen++) {
    if (seen === MOST_CHUNKS) {
      throw damagedWav(source, `There are more than ${MOST_CHUNKS} chunks before the samples.`);
    }
    if (chunk.id === "ds64") sizes = await readLongSizes(source, chunk);
    if (chunk.id === "fmt ") format ??= chunk;
    if (chunk.id === "data") {
      if (chunk.size === UNKNOWN_SIZE) chunk = { ...chunk, size: sizes.data };
      data ??= chunk;
    }
    if (format && data) return { bigEndian, end: CHUNK_HEADER_BYTES + sizes.riff, format, data };
    chunk = await nextChunk(source, chunk, bigEndian);
  }
  throw damagedWav(source, `There is no ${format ? "data" : "format"} chunk.`);
}
