// A zlib stream (RFC 1950 and 1951) for spectrograms and masks. The only repeats that it looks for
// are runs of one byte, as noise has no others.
import { adler32 } from "./adler";
import { endOfBits, startBits, writeBits, writeBytes, writeSymbol } from "./bits";
import { clearCounts, count, countBytes, get, set, SYMBOLS } from "./counts";
import { chooseCodes, LENGTHS, reversed } from "./huffman";

const ZLIB_HEADER = 0x0178;
const DYNAMIC_BLOCK = 2;
const END_OF_BLOCK = 256;
const SHORTEST_RUN: u32 = 3;
const LONGEST_RUN: u32 = 258;
/** Words of literals, or runs, to a block. Each block has codes that suit its frequencies. */
const BLOCK_STEPS = 1 << 14;

/** The block's stretches that repeat the byte before them. */
const RUN_STARTS = memory.data(4 * BLOCK_STEPS, 16);
const RUN_LENGTHS = memory.data(4 * BLOCK_STEPS, 16);
let runs = 0;

/** The first address from `from` on that does not hold `byte`, or else `limit`. */
function endOfRun(from: usize, limit: usize, byte: u8): usize {
  for (; from < limit; from += 16) {
    const others = i8x16.bitmask(i8x16.ne(v128.load(from), i8x16.splat(byte)));
    if (others !== 0) return min(from + ctz(others), limit);
  }
  return limit;
}

/** Notes a block's runs and gives its end. Going by words finds all of 7 bytes, and some of 4. */
function findRuns(from: usize, end: usize, origin: usize): usize {
  runs = 0;
  let earliest = max(from, origin + 1);
  for (let step = 0; step < BLOCK_STEPS && from + 4 <= end; step++) {
    const word = load<u32>(from);
    if (word !== rotl(word, 8)) {
      from += 4;
      continue;
    }
    let start = from + 1;
    while (start > earliest && load<u8>(start - 2) === (word as u8)) start--;
    from = endOfRun(from, min(start + LONGEST_RUN, end), word as u8);
    earliest = from;
    set(RUN_STARTS, runs, start as u32);
    set(RUN_LENGTHS, runs++, (from - start) as u32);
  }
  return from + 4 > end ? end : from;
}

/** How many bits follow a run's symbol. Each four symbols span twice the lengths of the last. */
function extraBitsOf(length: u32): u32 {
  return length === LONGEST_RUN ? 0 : 29 - clz((length - SHORTEST_RUN) | 4);
}

function symbolOf(length: u32): u32 {
  if (length === LONGEST_RUN) return SYMBOLS - 1;
  const extraBits = extraBitsOf(length);
  return END_OF_BLOCK + 1 + 4 * extraBits + ((length - SHORTEST_RUN) >> extraBits);
}

function countBlock(from: usize, end: usize): void {
  clearCounts();
  for (let run = 0; run < runs; run++) {
    countBytes(from, get(RUN_STARTS, run));
    count(symbolOf(get(RUN_LENGTHS, run)));
    from = get(RUN_STARTS, run) + get(RUN_LENGTHS, run);
  }
  countBytes(from, end);
  count(END_OF_BLOCK);
}

function writeHeader(isLast: bool): void {
  writeBits(isLast ? 1 : 0, 1);
  writeBits(DYNAMIC_BLOCK, 2);
  // There are codes for all symbols, for two distances, and for all 19 ways to give a length.
  writeBits(SYMBOLS - 257, 5);
  writeBits(2 - 1, 5);
  writeBits(19 - 4, 4);
  // The three ways that repeat a length go unused, and the lengths 0 to 15 take 4 bits each.
  for (let way = 0; way < 19; way++) writeBits(way < 3 ? 0 : 4, 3);
  for (let symbol = 0; symbol < SYMBOLS; symbol++) writeBits(reversed(get(LENGTHS, symbol), 4), 4);
  for (let distance = 0; distance < 2; distance++) writeBits(reversed(1, 4), 4);
}

function writeBlock(from: usize, end: usize): void {
  for (let run = 0; run < runs; run++) {
    const length = get(RUN_LENGTHS, run);
    const extraBits = extraBitsOf(length);
    writeBytes(from, get(RUN_STARTS, run));
    writeSymbol(symbolOf(length));
    // One more bit, a zero, is the code for a distance of one byte.
    writeBits((length - SHORTEST_RUN) & ((1 << extraBits) - 1), extraBits + 1);
    from = get(RUN_STARTS, run) + length;
  }
  writeBytes(from, end);
  writeSymbol(END_OF_BLOCK);
}

/** Compresses one or more bytes, and gives the stream's end. It takes at most 2 · length + 256. */
export function deflate(to: usize, from: usize, length: usize): usize {
  const end = from + length;
  startBits(to);
  writeBits(ZLIB_HEADER, 16);
  for (let start = from; start < end;) {
    const stop = findRuns(start, end, from);
    countBlock(start, stop);
    chooseCodes();
    writeHeader(stop === end);
    writeBlock(start, stop);
    start = stop;
  }
  store<u32>(endOfBits(), bswap(adler32(from, end)));
  return endOfBits() + 4;
}
