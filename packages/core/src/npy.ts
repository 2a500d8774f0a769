import { refuseMisspelt } from "./loose-options.js";

const DESCRIPTORS = [
  [Uint8Array, "|u1"],
  [Uint16Array, "<u2"],
  [Uint32Array, "<u4"],
  [Int32Array, "<i4"],
  [Float32Array, "<f4"],
  [Float64Array, "<f8"],
] as const;

const MAGIC_AND_VERSION = "\x93NUMPY\x01\x00";
const ALIGNMENT = 64;

/**
 * A row-major array as a NumPy file, in two parts (header and data), so that nothing is copied.
 * With `complex`, floats alternate between real and imaginary parts.
 */
export function encodeNpy(
  data: Uint8Array | Uint16Array | Uint32Array | Int32Array | Float32Array | Float64Array,
  shape: readonly number[],
  options: { readonly complex?: boolean } = {},
): readonly Uint8Array[] {
  refuseMisspelt("encodeNpy", ["complex"], options);
  const { complex = false } = options;
  const descriptor = complex
    ? `<c${2 * data.BYTES_PER_ELEMENT}`
    : DESCRIPTORS.find(([type]) => data instanceof type)![1];
  const tuple = shape.length === 1 ? `${shape[0]!},` : shape.join(", ");
  const fields = `{'descr': '${descriptor}', 'fortran_order': False, 'shape': (${tuple}), }`;
  const start = MAGIC_AND_VERSION.length + 2;
  const length = Math.ceil((start + fields.length + 1) / ALIGNMENT) * ALIGNMENT - start;
  const text = `${MAGIC_AND_VERSION}${String.fromCharCode(length & 255, length >> 8)}${fields.padEnd(length - 1)}\n`;
  return [
    Uint8Array.from(text, (character) => character.charCodeAt(0)),
    new Uint8Array(data.buffer, data.byteOffset, data.byteLength),
  ];
}
