import { viewOf } from "./scratch.js";

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, byte) => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

/** The checksum of a PNG chunk. */
export function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]!) & 255]! ^ (crc >>> 8);
  return ~crc >>> 0;
}

const ADLER_MODULUS = 65521;
/** So many bytes keep both sums below 2³⁰. */
const ADLER_STRETCH = 2048;

/** The checksum of a zlib stream. */
export function adler32(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  const { length } = bytes;
  let sum = 1;
  let sumOfSums = 0;
  for (let i = 0; i < length;) {
    const end = Math.min(i + ADLER_STRETCH, length);
    for (; i + 4 <= end; i += 4) {
      // Each product leaves a weighted sum of two bytes in its upper half.
      const word = view.getInt32(i, true);
      const even = word & 0xff00ff;
      const odd = (word >>> 8) & 0xff00ff;
      const weighted = (Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) >>> 16;
      sumOfSums = (sumOfSums + (sum << 2) + weighted) | 0;
      sum = (sum + (Math.imul(even + odd, 0x10001) >>> 16)) | 0;
    }
    for (; i < end; i++) {
      sum += bytes[i]!;
      sumOfSums += sum;
    }
    sum %= ADLER_MODULUS;
    sumOfSums %= ADLER_MODULUS;
  }
  return ((sumOfSums << 16) | sum) >>> 0;
}
