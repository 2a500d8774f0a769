// Packs bits, lowest first, by storing whole 64-bit words.
import { get } from "./counts";
import { CODES } from "./huffman";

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
  writeBits(get(CODES, symbol) >> 8, get(CODES, symbol) & 255);
}

/** `writeSymbol` for each byte: four to a store, with the state in registers. */
export function writeBytes(from: usize, end: usize): void {
  let to = position;
  let word = waiting;
  let filled = waitingCount;
  for (; from + 4 <= end; from += 4) {
    const a = get(CODES, load<u8>(from));
    const b = get(CODES, load<u8>(from, 1));
    const c = get(CODES, load<u8>(from, 2));
    const d = get(CODES, load<u8>(from, 3));
    // A shift heeds only the lowest bits of its count, which are the length.
    const first: u64 = (a >> 8) | ((b >> 8) << a);
    const second: u64 = (c >> 8) | ((d >> 8) << c);
    word |= (first | (second << (a + b))) << filled;
    filled += (a + b + c + d) & 255;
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
