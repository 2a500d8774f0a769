import { count, type OptionSchema, quote, resolveOptions, TfmError } from "@tfm/core";
import { ENCODINGS } from "../sample-encoding.js";
import { viewOf } from "../bytes.js";
import { CHUNK_HEADER_BYTES, UNKNOWN_SIZE } from "./chunks.js";
import { FLOAT, PCM, PLAIN_FORMAT_BYTES } from "./format-chunk.js";

/** How to write a WAV file. */
export interface EncodeWavOptions {
  /** In Hz, a whole number. */
  readonly sampleRate: number;
  /** By default `int16`. Integers are rounded to the nearest step and clipped at full scale. */
  readonly encoding?: "int16" | "int24" | "int32" | "float32" | "float64";
}

type Encoding = Required<EncodeWavOptions>["encoding"];

const OPTIONS: OptionSchema<Required<EncodeWavOptions>> = {
  sampleRate: {
    type: "integer",
    description: "The sample rate",
    minimum: 1,
    maximum: UNKNOWN_SIZE,
    unit: "Hz",
  },
  encoding: {
    type: "string",
    description: "How samples are stored",
    enum: ["int16", "int24", "int32", "float32", "float64"],
    default: "int16",
  },
};

/** Keeps the bytes of a frame within their 16-bit field. */
const MOST_CHANNELS = 4096;

function lengthOf(channels: readonly ArrayLike<number>[]): number {
  const length = channels[0]?.length;
  if (
    length === undefined ||
    channels.length > MOST_CHANNELS ||
    channels.some((channel) => channel.length !== length)
  ) {
    const message = `encodeWav takes a list of 1 to ${MOST_CHANNELS} channels of equal length, such as [samples].`;
    throw new TfmError("invalid-signal", message);
  }
  return length;
}

function sampleWriter(view: DataView, encoding: Encoding): (at: number, sample: number) => void {
  if (encoding === "float32") return (at, sample) => view.setFloat32(at, sample, true);
  if (encoding === "float64") return (at, sample) => view.setFloat64(at, sample, true);
  const { bytes, fullScale } = ENCODINGS[encoding];
  return (at, sample) => {
    if (Number.isNaN(sample * fullScale)) {
      const message = `A sample is ${quote(sample)}, which ${encoding} cannot hold. Replace it, or use float32.`;
      throw new TfmError("invalid-signal", message);
    }
    const value = Math.max(-fullScale, Math.min(fullScale - 1, Math.round(sample * fullScale)));
    for (let i = 0; i < bytes; i++) view.setUint8(at + i, value >> (8 * i));
  };
}

const littleEndian = (value: number, bytes: number) =>
  Array.from({ length: bytes }, (_, i) => (value >>> (8 * i)) & 255);

const ascii = (text: string) => Array.from(text, (character) => character.charCodeAt(0));

const chunkHeader = (id: string, size: number) => [...ascii(id), ...littleEndian(size, 4)];

/** The bytes of a WAV file of up to 4 GB. Each channel is a list of samples at a full scale of 1. */
export function encodeWav(
  channels: readonly ArrayLike<number>[],
  options: EncodeWavOptions,
): Uint8Array<ArrayBuffer> {
  const resolved = resolveOptions("encodeWav", OPTIONS, options);
  const { sampleRate, encoding } = resolved;
  if (!("sampleRate" in (resolved as object))) {
    throw new TfmError("invalid-option", "encodeWav needs a sampleRate, in Hz.");
  }
  const length = lengthOf(channels);
  const { bytes } = ENCODINGS[encoding];
  const frame = bytes * channels.length;
  const dataBytes = frame * length;
  const isFloat = encoding.startsWith("float");
  const header = [
    ...ascii("WAVE"),
    ...chunkHeader("fmt ", PLAIN_FORMAT_BYTES + (isFloat ? 2 : 0)),
    ...littleEndian(isFloat ? FLOAT : PCM, 2),
    ...littleEndian(channels.length, 2),
    ...littleEndian(sampleRate, 4),
    ...littleEndian(sampleRate * frame, 4),
    ...littleEndian(frame, 2),
    ...littleEndian(bytes * 8, 2),
    // All but PCM must state the size of the format's extension (none), and their length.
    ...(isFloat ? [0, 0, ...chunkHeader("fact", 4), ...littleEndian(length, 4)] : []),
    ...chunkHeader("data", dataBytes),
  ];
  const riffBytes = header.length + dataBytes + (dataBytes % 2);
  if (CHUNK_HEADER_BYTES + riffBytes > UNKNOWN_SIZE) {
    const message = `${count(dataBytes, "byte")} of samples do not fit in a WAV file of 4 GB. Write it in parts.`;
    throw new TfmError("signal-too-long", message);
  }

  const file = new Uint8Array(CHUNK_HEADER_BYTES + riffBytes);
  file.set([...chunkHeader("RIFF", riffBytes), ...header]);
  const write = sampleWriter(viewOf(file.subarray(CHUNK_HEADER_BYTES + header.length)), encoding);
  channels.forEach((samples, channel) => {
    for (let i = 0; i < length; i++) write(i * frame + channel * bytes, samples[i]!);
  });
  return file;
}
