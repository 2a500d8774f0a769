const POLYNOMIAL = 0x8005;
/** Table k holds the checksum of each byte with k zero bytes after it. */
const TABLES = memory.data(8 * 256 * 2, 16);

function lookUp(table: i32, byte: u32): u32 {
  return load<u16>(TABLES + (table << 9) + (byte << 1));
}

for (let byte = 0; byte < 256; byte++) {
  let value = byte << 8;
  for (let table = 0; table < 8; table++) {
    for (let bit = 0; bit < 8; bit++) value = (value << 1) ^ (value & 0x8000 ? POLYNOMIAL : 0);
    store<u16>(TABLES + (table << 9) + (byte << 1), value);
  }
}

/** FLAC's checksum of a frame, eight bytes to a step. */
export function crc16(from: usize, end: usize): u32 {
  let value: u32 = 0;
  for (; from + 8 <= end; from += 8) {
    const first = load<u32>(from);
    const second = load<u32>(from, 4);
    value =
      lookUp(0, second >> 24) ^
      lookUp(1, (second >> 16) & 255) ^
      lookUp(2, (second >> 8) & 255) ^
      lookUp(3, second & 255) ^
      lookUp(4, first >> 24) ^
      lookUp(5, (first >> 16) & 255) ^
      lookUp(6, ((first >> 8) ^ value) & 255) ^
      lookUp(7, (first ^ (value >> 8)) & 255);
  }
  for (; from < end; from++)
    value = ((value & 255) << 8) ^ lookUp(0, (value >> 8) ^ load<u8>(from));
  return value;
}
