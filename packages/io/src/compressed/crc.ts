/** Makes a cyclic redundancy check of `width` bits, most significant first and starting from 0. */
export function crc(
  width: number,
  polynomial: number,
): (bytes: Uint8Array, before?: number) => number {
  const spare = 32 - width;
  const table = Int32Array.from({ length: 256 }, (_, byte) => {
    let value = byte << 24;
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value < 0 ? polynomial << spare : 0);
    return value;
  });
  return (bytes, before = 0) => {
    let value = before << spare;
    for (let i = 0; i < bytes.length; i++)
      value = (value << 8) ^ table[(value >>> 24) ^ bytes[i]!]!;
    return value >>> spare;
  };
}
