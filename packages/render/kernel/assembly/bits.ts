// Packs bits, lowest first, by storing whole 64-bit words.
import { get } from "./counts";
import { CODES, LENGTHS } from "./huffman";

let position: usize = 0;
/** The fewer than 8 bits that do not yet fill the byte at `position`. */
let waiting: u64 = 0;
let waitingCount: u32 = 0;

export function startBits(to: usize): void {
  position = to;
  waiting = 0;
  waitingCount = 0;
}

/** Where the bits end, padded to a whole byte. */
export function endOfBits(): usize {
  return waitingCount > 0 ? position + 1 : position;
}

export function writeBits(bits: u32, count: u32): void {
  waiting |= (bits as u64) << waitingCount;
  waitingCount += count;
  store<u64>(position, waiting);
  position += waitingCount >> 3;
  waiting >>= waitingCount & ~7;
  waitingCount &= 7;
}

export function writeSymbol(symbol: u32): void {
  writeBits(get(CODES, symbol), get(LENGTHS, symbol));
}

/** `writeSymbol` for each byte: four to a store, with the state in registers. */
export function writeBytes(from: usize, end: usize): void {
  let to = position;
  let word = waiting;
  let filled = waitingCount;
  for (; from + 4 <= end; from += 4) {
    const a: u32 = load<u8>(from);
    const b: u32 = load<u8>(from, 1);
    const c: u32 = load<u8>(from, 2);
    const d: u32 = load<u8>(from, 3);
    word |= ((get(CODES, a) | (get(CODES, b) << get(LENGTHS, a))) as u64) << filled;
    filled += get(LENGTHS, a) + get(LENGTHS, b);
    word |= ((get(CODES, c) | (get(CODES, d) << get(LENGTHS, c))) as u64) << filled;
    filled += get(LENGTHS, c) + get(LENGTHS, d);
    store<u64>(to, word);
    to += filled >> 3;
    word >>= filled & ~7;
    filled &= 7;
  }
  position = to;
  waiting = word;
  waitingCount = filled;
  for (; from < end; from++) writeSymbol(load<u8>(from));
}
