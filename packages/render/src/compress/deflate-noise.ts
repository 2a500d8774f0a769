// A zlib stream (RFC 1950 and 1951) for spectrograms, whose only repeats are runs of one byte.
// Counting and packing bytes in two tight loops is faster than zlib's own run-length mode.
import { BitWriter } from "./bit-writer.js";
import { adler32 } from "./checksums.js";
import { huffmanCodes, LENGTH_MASK, LONGEST_CODE, reversed } from "./huffman.js";
import { scratchBytes, viewOf } from "./scratch.js";

const ZLIB_HEADER = 0x0178;
const DYNAMIC_BLOCK = 2;
const END_OF_BLOCK = 256;
const SYMBOLS = 286;
const SHORTEST_RUN = 3;
const LONGEST_RUN = 258;
/** Words of literals, or runs, to a block. Each block has codes that suit its frequencies. */
const BLOCK_STEPS = 1 << 14;
/** More than a block's header takes, with the stream's own header and checksum. */
const HEADER_BYTES = 192;

/** Bytes from `start` to `end`, which are literals except in `runs`. */
interface Block {
  readonly start: number;
  readonly end: number;
  /** The start and end of each stretch that repeats the byte before it, one after another. */
  readonly runs: readonly number[];
}

/** Looks a word at a time, so it finds every run of 7 equal bytes and some of 4. */
function blockFrom(bytes: Uint8Array, start: number): Block {
  const view = viewOf(bytes);
  const { length } = bytes;
  const runs = [];
  let i = start;
  for (let step = 0, literals = start; step < BLOCK_STEPS && i + 4 <= length; step++) {
    const word = view.getInt32(i, true);
    if (word !== ((word << 8) | (word >>> 24))) {
      i += 4;
      continue;
    }
    const byte = word & 255;
    let first = i + 1;
    while (first > literals && first > 1 && bytes[first - 2] === byte) first--;
    const limit = Math.min(first + LONGEST_RUN, length);
    while (i + 4 <= limit && view.getInt32(i, true) === word) i += 4;
    while (i < limit && bytes[i] === byte) i++;
    runs.push(first, i);
    literals = i;
  }
  return { start, end: i + 4 > length ? length : i, runs };
}

/** How many bits follow the symbol of a run. Each four symbols span twice the lengths of the last. */
const extraBitsOf = (run: number): number =>
  run === LONGEST_RUN ? 0 : Math.max(29 - Math.clz32(run - SHORTEST_RUN), 0);

function symbolOf(run: number): number {
  if (run === LONGEST_RUN) return SYMBOLS - 1;
  const extraBits = extraBitsOf(run);
  return END_OF_BLOCK + 1 + 4 * extraBits + ((run - SHORTEST_RUN) >> extraBits);
}

function countLiterals(counts: Int32Array, bytes: Uint8Array, start: number, end: number): void {
  let i = start;
  for (; i + 4 <= end; i += 4) {
    counts[bytes[i]!]!++;
    counts[bytes[i + 1]!]!++;
    counts[bytes[i + 2]!]!++;
    counts[bytes[i + 3]!]!++;
  }
  for (; i < end; i++) counts[bytes[i]!]!++;
}

function countSymbols(bytes: Uint8Array, { start, end, runs }: Block): Int32Array {
  const counts = new Int32Array(SYMBOLS);
  for (let i = 0; i < runs.length; i += 2) {
    countLiterals(counts, bytes, start, runs[i]!);
    start = runs[i + 1]!;
    counts[symbolOf(start - runs[i]!)]!++;
  }
  countLiterals(counts, bytes, start, end);
  counts[END_OF_BLOCK] = 1;
  return counts;
}

function writeHeader(writer: BitWriter, codes: Int32Array, isLast: boolean): void {
  writer.write(Number(isLast), 1);
  writer.write(DYNAMIC_BLOCK, 2);
  // There are codes for all symbols, for two distances, and for all 19 ways to give a length.
  writer.write(SYMBOLS - 257, 5);
  writer.write(2 - 1, 5);
  writer.write(19 - 4, 4);
  // The three ways that repeat a length go unused, and the lengths 0 to 15 take 4 bits each.
  for (let way = 0; way < 19; way++) writer.write(way < 3 ? 0 : 4, 3);
  for (const code of codes) writer.write(reversed(code & LENGTH_MASK, 4), 4);
  for (let distance = 0; distance < 2; distance++) writer.write(reversed(1, 4), 4);
}

function writeBlock(writer: BitWriter, bytes: Uint8Array, block: Block): void {
  const codes = huffmanCodes(countSymbols(bytes, block));
  const { end, runs } = block;
  writeHeader(writer, codes, end === bytes.length);
  let { start } = block;
  for (let i = 0; i < runs.length; i += 2) {
    writer.writeCodes(codes, bytes, start, runs[i]!);
    start = runs[i + 1]!;
    const run = start - runs[i]!;
    const extraBits = extraBitsOf(run);
    writer.writeCode(codes[symbolOf(run)]!);
    // One more bit, a zero, is the code for a distance of one byte.
    writer.write((run - SHORTEST_RUN) & ((1 << extraBits) - 1), extraBits + 1);
  }
  writer.writeCodes(codes, bytes, start, end);
  writer.writeCode(codes[END_OF_BLOCK]!);
}

const outputOf = scratchBytes();

/** One or more bytes, compressed alike on every runtime. The result lasts until the next call. */
export function deflateNoise(bytes: Uint8Array): Uint8Array {
  const mostBytes =
    Math.ceil((bytes.length * LONGEST_CODE) / 8) +
    Math.ceil(bytes.length / BLOCK_STEPS) * HEADER_BYTES;
  const writer = new BitWriter(outputOf(mostBytes));
  writer.write(ZLIB_HEADER, 16);
  for (let start = 0; start < bytes.length;) {
    const block = blockFrom(bytes, start);
    writeBlock(writer, bytes, block);
    start = block.end;
  }
  return writer.finish(adler32(bytes));
}
