import { type ByteSource, type Problem, TfmError } from "@tfm/core";
import type { FrameLayout } from "../interleaved.js";
import { ENCODINGS, type SampleEncoding } from "../sample-encoding.js";
import { viewOf } from "../bytes.js";
import { damagedWav, type WavChunks } from "./chunks.js";

export const PCM = 1;
export const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
export const PLAIN_FORMAT_BYTES = 16;
const EXTENSIBLE_FORMAT_BYTES = 40;

interface Codec {
  readonly name: string;
  readonly encodings?: readonly SampleEncoding[];
}

const { uint8, int16, int24, int32, float32, float64, aLaw, muLaw } = ENCODINGS;

/** By format tag. Those without encodings are here to be named in the refusal. */
const CODECS = new Map<number, Codec>([
  [PCM, { name: "PCM", encodings: [uint8, int16, int24, int32] }],
  [0x02, { name: "Microsoft ADPCM" }],
  [FLOAT, { name: "float", encodings: [float32, float64] }],
  [0x06, { name: "A-law", encodings: [aLaw] }],
  [0x07, { name: "µ-law", encodings: [muLaw] }],
  [0x11, { name: "IMA ADPCM" }],
  [0x31, { name: "GSM 6.10" }],
  [0x55, { name: "MP3" }],
]);

function unsupported(source: ByteSource, what: string): TfmError {
  const message = `The samples are stored as ${what}, which cannot be read. Convert the file to PCM (8 to 32 bit) or float WAV.`;
  return new TfmError("unsupported-encoding", message, { file: source.name });
}

/** How a WAV file's samples are stored, and their rate in Hz. */
export async function readFormatChunk(
  source: ByteSource,
  { format, bigEndian }: WavChunks,
): Promise<{ layout: FrameLayout; sampleRate: number | undefined; problems: Problem[] }> {
  const size = Math.min(format.size, EXTENSIBLE_FORMAT_BYTES);
  const view = viewOf(await source.read(format.offset, format.offset + size));
  const uint16 = (at: number) => view.getUint16(at, !bigEndian);
  const isExtensible = view.byteLength >= 2 && uint16(0) === EXTENSIBLE;
  if (view.byteLength < (isExtensible ? EXTENSIBLE_FORMAT_BYTES : PLAIN_FORMAT_BYTES)) {
    throw damagedWav(source, "The format chunk is incomplete.");
  }
  // An extensible file's real tag is the first field of its subformat's GUID.
  const tag = isExtensible ? view.getUint32(24, !bigEndian) : uint16(0);
  const [channels, blockAlign, bits] = [uint16(2), uint16(12), uint16(14)];
  const sampleRate = view.getUint32(4, !bigEndian);
  const codec = CODECS.get(tag);
  if (!codec?.encodings) throw unsupported(source, codec?.name ?? `codec 0x${tag.toString(16)}`);
  if (channels === 0) throw damagedWav(source, "The number of channels is 0.");

  // Samples sit at the top of their slots, so the slot sets the scale: 20 bits read as 24.
  const leastBytes = Math.ceil(bits / 8);
  const isPadded = bits > 16 && bits <= 24 && blockAlign === 4 * channels;
  const slotBytes = isPadded ? 4 : leastBytes;
  const encoding = codec.encodings.find(({ bytes }) => bytes === slotBytes);
  if (!encoding) throw unsupported(source, `${bits}-bit ${codec.name}`);

  const problems: Problem[] = [];
  const warn = (code: string, message: string) =>
    problems.push({ file: source.name, severity: "warning", code, message });
  if (blockAlign !== slotBytes * channels) {
    warn(
      "inconsistent-header",
      `The header gives ${blockAlign} bytes a frame, but its channels and bits make ${slotBytes * channels}, which is used. If the sound is wrong, export the file again.`,
    );
  }
  if (sampleRate === 0) warn("no-sample-rate", "The header's sample rate is 0, and is ignored.");
  return {
    layout: { encoding, bigEndian, channels, complex: false },
    sampleRate: sampleRate === 0 ? undefined : sampleRate,
    problems,
  };
}
