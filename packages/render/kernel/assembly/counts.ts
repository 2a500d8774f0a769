/** Bytes, the end of a block, and the lengths of runs. */
export const SYMBOLS = 286;

export function get(table: usize, index: u32): u32 {
  return load<u32>(table + (index << 2));
}

export function set(table: usize, index: u32, value: u32): void {
  store<u32>(table + (index << 2), value);
}

/** How often each symbol occurs. */
export const COUNTS = memory.data(4 * SYMBOLS, 16);

export function clearCounts(): void {
  memory.fill(COUNTS, 0, 4 * SYMBOLS);
}

export function count(symbol: u32, times: u32 = 1): void {
  set(COUNTS, symbol, get(COUNTS, symbol) + times);
}

export function countBytes(from: usize, end: usize): void {
  for (; from + 4 <= end; from += 4) {
    count(load<u8>(from));
    count(load<u8>(from, 1));
    count(load<u8>(from, 2));
    count(load<u8>(from, 3));
  }
  for (; from < end; from++) count(load<u8>(from));
}
