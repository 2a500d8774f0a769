/** Reads big-endian bit fields. Past the end it reads zeros, and `isOverrun` becomes true. */
export class BitReader {
  readonly #bytes: Uint8Array;
  /** In bits. */
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isOverrun(): boolean {
    return this.#position > this.#bytes.length * 8;
  }

  /** The bytes that have been read from, the last perhaps in part. */
  get byteCount(): number {
    return (this.#position + 7) >>> 3;
  }

  /** The next 25 bits or more, at the top of a 32-bit word. */
  #peek(): number {
    const bytes = this.#bytes;
    const at = this.#position >>> 3;
    const word =
      (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
    return word << (this.#position & 7);
  }

  /** Up to 48 bits. */
  unsigned(width: number): number {
    if (width > 24) return this.unsigned(width - 24) * 2 ** 24 + this.unsigned(24);
    const value = (this.#peek() >>> 8) >>> (24 - width);
    this.#position += width;
    return value;
  }

  signed(width: number): number {
    if (width > 24) return this.signed(width - 24) * 2 ** 24 + this.unsigned(24);
    const value = width === 0 ? 0 : this.#peek() >> (32 - width);
    this.#position += width;
    return value;
  }

  /** The number of zeros before the next one. */
  unary(): number {
    let total = 0;
    while (!this.isOverrun) {
      const zeros = Math.min(Math.clz32(this.#peek()), 24);
      total += zeros;
      this.#position += zeros;
      if (zeros < 24) break;
    }
    this.#position++;
    return total;
  }

  /** Fills [from, to) with Rice codes: a unary quotient, `width` low bits, and the sign last. */
  rice(target: Float64Array, from: number, to: number, width: number): void {
    for (let i = from; i < to; i++) {
      const word = this.#peek();
      const zeros = Math.clz32(word);
      let folded: number;
      if (zeros + width < 25) {
        folded = (zeros << width) | (((word << zeros) & 0x7fffffff) >>> (31 - width));
        this.#position += zeros + 1 + width;
      } else {
        folded = (this.unary() << width) | this.unsigned(width);
      }
      target[i] = (folded >>> 1) ^ -(folded & 1);
    }
  }
}
