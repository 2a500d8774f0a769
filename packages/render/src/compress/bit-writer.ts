import { LENGTH_BITS, LENGTH_MASK } from "./huffman.js";
import { viewOf } from "./scratch.js";

/** Packs bits, lowest first. It stores whole words, so `bytes` needs four bytes to spare. */
export class BitWriter {
  private readonly view: DataView;
  private offset = 0;
  /** The fewer than 8 bits that do not yet fill the byte at `offset`. */
  private waiting = 0;
  private waitingCount = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.view = viewOf(bytes);
  }

  /** Up to 24 bits. */
  write(bits: number, count: number): void {
    const word = this.waiting | (bits << this.waitingCount);
    const filled = this.waitingCount + count;
    this.view.setInt32(this.offset, word, true);
    this.offset += filled >> 3;
    this.waiting = word >> (filled & ~7);
    this.waitingCount = filled & 7;
  }

  writeCode(code: number): void {
    this.write(code >> LENGTH_BITS, code & LENGTH_MASK);
  }

  /** `writeCode` for each byte from `start` to `end`: two a step, with the state in registers. */
  writeCodes(codes: Int32Array, symbols: Uint8Array, start: number, end: number): void {
    const { view } = this;
    let { offset, waiting, waitingCount } = this;
    let i = start;
    for (; i + 1 < end; i += 2) {
      const first = codes[symbols[i]!]!;
      const second = codes[symbols[i + 1]!]!;
      const pair = (first >> LENGTH_BITS) | ((second >> LENGTH_BITS) << (first & LENGTH_MASK));
      const word = waiting | (pair << waitingCount);
      const filled = (waitingCount + (first & LENGTH_MASK) + (second & LENGTH_MASK)) | 0;
      view.setInt32(offset, word, true);
      offset = (offset + (filled >> 3)) | 0;
      waiting = word >> (filled & ~7);
      waitingCount = filled & 7;
    }
    this.offset = offset;
    this.waiting = waiting;
    this.waitingCount = waitingCount;
    if (i < end) this.writeCode(codes[symbols[i]!]!);
  }

  /** All that was written, padded to a whole byte and followed by a big-endian checksum. */
  finish(checksum: number): Uint8Array {
    const end = this.offset + Math.sign(this.waitingCount);
    this.view.setUint32(end, checksum);
    return this.bytes.subarray(0, end + 4);
  }
}
