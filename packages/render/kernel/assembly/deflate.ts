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
/** Vectors of literals, or runs, to a block. Each block has codes that suit its frequencies. */
const BLOCK_STEPS = 1 << 13;
/** In bytes. Of a stretch of literals this long, a sample tells the frequencies well enough. */
const LONG_STRETCH: usize = 1 << 10;
const SAMPLE_STEP: usize = 5;
/** The header's code for 11 to 138 symbols that are not used. */
const ROW_OF_ZEROS = 15;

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

/** How far from `at` the first of four words lies whose bytes are all the same, or else 16. */
function placeOfEvenWord(at: usize): usize {
  const words = v128.load(at);
  const turned = v128.or(i32x4.shl(words, 8), i32x4.shr_u(words, 24));
  return 4 * ctz(i32x4.bitmask(i32x4.eq(words, turned)) | 16);
}

/** Notes a block's runs and gives its end. Going by words finds all of 7 bytes, and some of 4. */
function findRuns(from: usize, end: usize, origin: usize): usize {
  runs = 0;
  let earliest = max(from, origin + 1);
  for (let step = 0; step < BLOCK_STEPS && from + 4 <= end; step++) {
    const place = inline.always(placeOfEvenWord(from));
    if (place === 16) {
      from += 16;
      continue;
    }
    from += place;
    if (from + 4 > end) break;
    const byte = load<u8>(from);
    let start = from + 1;
    while (start > earliest && load<u8>(start - 2) === byte) start--;
    from = endOfRun(from, min(start + LONGEST_RUN, end), byte);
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

/** True if it took only a sample. */
function countLiterals(from: usize, end: usize): bool {
  if (end - from < LONG_STRETCH) {
    countBytes(from, end);
    return false;
  }
  for (; from < end; from += SAMPLE_STEP) count(load<u8>(from), SAMPLE_STEP as u32);
  return true;
}

function countBlock(from: usize, end: usize): void {
  clearCounts();
  let isSampled = false;
  for (let run = 0; run < runs; run++) {
    if (countLiterals(from, get(RUN_STARTS, run))) isSampled = true;
    count(symbolOf(get(RUN_LENGTHS, run)));
    from = get(RUN_STARTS, run) + get(RUN_LENGTHS, run);
  }
  // A byte that the sample missed needs a code too.
  if (countLiterals(from, end) || isSampled) for (let byte = 0; byte < 256; byte++) count(byte);
  count(END_OF_BLOCK);
}

/** How many symbols in a row, from this one on, have no code. */
function unusedFrom(symbol: i32): i32 {
  let unused = 0;
  while (unused < 138 && symbol + unused < SYMBOLS && get(LENGTHS, symbol + unused) === 0) unused++;
  return unused;
}

function writeHeader(isLast: bool): void {
  writeBits(isLast ? 1 : 0, 1);
  writeBits(DYNAMIC_BLOCK, 2);
  // There are codes for all symbols, for two distances, and for 18 of the ways to give a length.
  writeBits(SYMBOLS - 257, 5);
  writeBits(2 - 1, 5);
  writeBits(18 - 4, 4);
  // The first two ways go unused. The lengths 0 to 14 take 4 bits each, and so does a row of zeros.
  for (let way = 0; way < 18; way++) writeBits(way < 2 ? 0 : 4, 3);
  for (let symbol = 0; symbol < SYMBOLS;) {
    const unused = unusedFrom(symbol);
    if (unused >= 11) {
      writeBits(ROW_OF_ZEROS | ((unused - 11) << 4), 4 + 7);
      symbol += unused;
    } else writeBits(reversed(get(LENGTHS, symbol++), 4), 4);
  }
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
