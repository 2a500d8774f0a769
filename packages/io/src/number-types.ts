import { ENCODINGS, type SampleEncoding } from "./sample-encoding.js";

const UNSCALED = { zero: 0, fullScale: 1 };

function wideInteger(Type: typeof BigInt64Array | typeof BigUint64Array): SampleEncoding {
  const unpack = ({ buffer, byteOffset, length }: Uint8Array) =>
    Float64Array.from(new Type(buffer as ArrayBuffer, byteOffset, length / 8), Number);
  return { ...UNSCALED, bytes: 8, precision: "double", unpack };
}

// IEEE 754 binary16: a sign, a 5-bit exponent and a 10-bit fraction.
function expandHalf(bits: number): number {
  const sign = bits & 0x8000 ? -1 : 1;
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** The numbers of arrays, which stand for themselves: there is no full scale. */
export const NUMBER_TYPES = {
  int8: { ...ENCODINGS.int8, ...UNSCALED },
  int16: { ...ENCODINGS.int16, ...UNSCALED },
  int32: { ...ENCODINGS.int32, ...UNSCALED },
  int64: wideInteger(BigInt64Array),
  uint8: { ...ENCODINGS.uint8, ...UNSCALED },
  uint16: { ...ENCODINGS.uint16, ...UNSCALED },
  uint32: { ...ENCODINGS.uint32, ...UNSCALED },
  uint64: wideInteger(BigUint64Array),
  float16: {
    ...UNSCALED,
    bytes: 2,
    precision: "single",
    unpack: (bytes) => Float32Array.from(ENCODINGS.uint16.unpack(bytes), expandHalf),
  },
  float32: ENCODINGS.float32,
  float64: ENCODINGS.float64,
} satisfies Record<string, SampleEncoding>;

/** The type of such numbers that are `bytes` wide, if there is one. */
export function numberType(
  kind: "int" | "uint" | "float",
  bytes: number,
): SampleEncoding | undefined {
  const types: Partial<Record<string, SampleEncoding>> = NUMBER_TYPES;
  return types[`${kind}${bytes * 8}`];
}
