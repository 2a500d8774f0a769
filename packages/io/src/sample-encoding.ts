import type { FloatArray } from "@tfm/dsp";

/** The values of stored numbers, before scaling. Takes little-endian bytes that are aligned. */
type Unpack = (bytes: Uint8Array) => ArrayLike<number>;

/** How one number is stored. It stands for (value - zero) / fullScale. */
export interface SampleEncoding {
  readonly bytes: number;
  readonly zero: number;
  readonly fullScale: number;
  /** The narrowest that holds its values. */
  readonly precision: "single" | "double";
  readonly unpack: Unpack;
}

interface ArrayType {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): ArrayLike<number>;
}

function viewed(Type: ArrayType, fullScale: number, zero = 0): SampleEncoding {
  const bytes = Type.BYTES_PER_ELEMENT;
  const unpack: Unpack = (data) => new Type(data.buffer, data.byteOffset, data.length / bytes);
  const precision = bytes < 4 || Type === Float32Array ? "single" : "double";
  return { bytes, zero, fullScale, precision, unpack };
}

function unpackInt24(bytes: Uint8Array): Int32Array {
  const values = new Int32Array(bytes.length / 3);
  for (let i = 0, at = 0; i < values.length; i++, at += 3) {
    values[i] = ((bytes[at]! << 8) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 24)) >> 8;
  }
  return values;
}

// ITU-T G.711: a sign, a 3-bit exponent and a 4-bit mantissa, here expanded to 16 bits.
function expandMuLaw(byte: number): number {
  const code = ~byte;
  const magnitude = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return code & 128 ? -magnitude : magnitude;
}

function expandALaw(byte: number): number {
  const code = byte ^ 0x55;
  const exponent = (code >> 4) & 7;
  const mantissa = ((code & 15) << 4) + 8;
  const magnitude = exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1);
  return code & 128 ? magnitude : -magnitude;
}

function companded(expand: (byte: number) => number): SampleEncoding {
  const unpack: Unpack = (bytes) => new Int16Array(bytes).map(expand);
  return { bytes: 1, zero: 0, fullScale: 2 ** 15, precision: "single", unpack };
}

export const ENCODINGS = {
  int8: viewed(Int8Array, 2 ** 7),
  int16: viewed(Int16Array, 2 ** 15),
  int24: { bytes: 3, zero: 0, fullScale: 2 ** 23, precision: "single", unpack: unpackInt24 },
  int32: viewed(Int32Array, 2 ** 31),
  uint8: viewed(Uint8Array, 2 ** 7, 2 ** 7),
  uint16: viewed(Uint16Array, 2 ** 15, 2 ** 15),
  uint32: viewed(Uint32Array, 2 ** 31, 2 ** 31),
  float32: viewed(Float32Array, 1),
  float64: viewed(Float64Array, 1),
  muLaw: companded(expandMuLaw),
  aLaw: companded(expandALaw),
} satisfies Record<string, SampleEncoding>;

export function swapBytes(bytes: Uint8Array, width: number): Uint8Array {
  const swapped = new Uint8Array(bytes.length);
  for (let at = 0; at < bytes.length; at += width) {
    for (let i = 0; i < width; i++) swapped[at + i] = bytes[at + width - 1 - i]!;
  }
  return swapped;
}

/** The numbers in `bytes`, unscaled. Where a typed array can view them, nothing is copied. */
export function unpackValues(
  bytes: Uint8Array,
  { bytes: width, unpack }: SampleEncoding,
  bigEndian = false,
): ArrayLike<number> {
  if (bigEndian) return unpack(swapBytes(bytes, width));
  return unpack(bytes.byteOffset % width === 0 ? bytes : new Uint8Array(bytes));
}

/** Fills `target` with every `stride`th value from `first` on, at a full scale of 1. */
export function scaleInto(
  target: FloatArray,
  values: ArrayLike<number>,
  first: number,
  stride: number,
  { zero, fullScale }: SampleEncoding,
): void {
  if (stride === 1 && fullScale === 1) {
    target.set(values);
    return;
  }
  const gain = 1 / fullScale;
  for (let i = 0, at = first; i < target.length; i++, at += stride) {
    target[i] = (values[at]! - zero) * gain;
  }
}
