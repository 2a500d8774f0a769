import { type ByteSource, quote, TfmError } from "@tfm/core";
import { textAt, viewOf } from "../bytes.js";
import type { FrameLayout } from "../interleaved.js";
import { ENCODINGS, type SampleEncoding } from "../sample-encoding.js";
import { type Chunk, chunkAt, MOST_CHUNKS, nextChunk } from "../wav/chunks.js";

const INTEGERS = [ENCODINGS.int8, ENCODINGS.int16, ENCODINGS.int24, ENCODINGS.int32];
const BIG_ENDIAN_PCM = ["none", "twos", "in24", "in32"];
const LITTLE_ENDIAN_PCM = ["sowt", "42n1", "42ni", "23ni"];
const OTHER_ENCODINGS = new Map<string, SampleEncoding>([
  ["fl32", ENCODINGS.float32],
  ["fl64", ENCODINGS.float64],
  ["ulaw", ENCODINGS.muLaw],
  ["alaw", ENCODINGS.aLaw],
  ["raw ", ENCODINGS.uint8],
]);

export interface AiffHeader {
  readonly layout: FrameLayout;
  readonly sampleRate: number | undefined;
  /** In samples, as the header claims. */
  readonly length: number;
  /** The SSND chunk. */
  readonly sound: Chunk;
  /** Of the first sample, in bytes from the start of the file. */
  readonly offset: number;
  /** Where the header claims that the file ends, in bytes. */
  readonly end: number;
}

export const isAiff = (head: Uint8Array): boolean =>
  textAt(head, 0) === "FORM" && /^AIF[FC]$/.test(textAt(head, 8));

function damaged(source: ByteSource, cause: string): TfmError {
  const message = `${cause} The AIFF header is damaged or cut short. Copy or export the file again.`;
  return new TfmError("invalid-aiff", message, { file: source.name });
}

async function findChunks(source: ByteSource) {
  let common: Chunk | undefined;
  let sound: Chunk | undefined;
  let chunk = await chunkAt(source, 12, true);
  for (let seen = 0; chunk && seen < MOST_CHUNKS; seen++) {
    if (chunk.id === "COMM") common ??= chunk;
    if (chunk.id === "SSND") sound ??= chunk;
    if (common && sound) return { common, sound };
    chunk = await nextChunk(source, chunk, true);
  }
  throw damaged(source, `No ${common ? "SSND" : "COMM"} chunk was found.`);
}

/** The rate is an 80-bit float: a sign, a 15-bit exponent and a 64-bit mantissa. */
function rateAt(view: DataView, at: number): number | undefined {
  const rate = Number(view.getBigUint64(at + 2)) * 2 ** (view.getInt16(at) - 16383 - 63);
  return rate > 0 && Number.isFinite(rate) ? rate : undefined;
}

function encodingOf(source: ByteSource, codec: string, bits: number): SampleEncoding {
  const other = OTHER_ENCODINGS.get(codec);
  if (other) return other;
  if (![...BIG_ENDIAN_PCM, ...LITTLE_ENDIAN_PCM].includes(codec)) {
    const message = `The AIFF-C codec ${quote(codec)} cannot be read. Convert the file to WAV or FLAC.`;
    throw new TfmError("unsupported-codec", message, { file: source.name });
  }
  // Samples are left-justified in whole bytes, so 12 bits scale as 16 do.
  const integer = INTEGERS[Math.ceil(bits / 8) - 1];
  if (!integer) throw damaged(source, `Samples cannot have ${bits} bits.`);
  return integer;
}

export async function readAiffHeader(source: ByteSource): Promise<AiffHeader> {
  const head = await source.read(0, 12);
  if (!isAiff(head)) throw damaged(source, `The file does not start with "FORM" and "AIFF".`);
  const { common, sound } = await findChunks(source);
  const fields = await source.read(common.offset, common.offset + Math.min(common.size, 22));
  const skip = await source.read(sound.offset, sound.offset + 4);
  if (fields.length < 18 || skip.length < 4) throw damaged(source, "A chunk is incomplete.");
  const view = viewOf(fields);
  const channels = view.getUint16(0);
  if (channels === 0) throw damaged(source, "There are no channels.");
  const hasCodec = textAt(head, 8) === "AIFC" && fields.length === 22;
  const codec = hasCodec ? textAt(fields, 18).toLowerCase() : "none";
  const encoding = encodingOf(source, codec, view.getUint16(6));
  return {
    layout: { encoding, channels, complex: false, bigEndian: !LITTLE_ENDIAN_PCM.includes(codec) },
    sampleRate: rateAt(view, 8),
    length: view.getUint32(2),
    sound,
    offset: sound.offset + 8 + viewOf(skip).getUint32(0),
    end: 8 + viewOf(head).getUint32(4),
  };
}
