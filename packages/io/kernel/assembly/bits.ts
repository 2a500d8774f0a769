// Big-endian bit fields. Places are in bits from the start of the memory.

/** How many bits `peek` is sure to give, in whole bytes. */
const PEEKED: u32 = 56;

let position: u32 = 0;
let end: u32 = 0;

export function startBits(from: u32, to: u32): void {
  position = from;
  end = to;
}

/** Where the next field starts, or 0 if the last ran past the end. */
export function endOfBits(): u32 {
  return position > end ? 0 : position;
}

/** The bits from `at` on, at the top of a word. */
function peek(at: u32): u64 {
  return inline.always(bswap(load<u64>(at >> 3))) << (at & 7);
}

/** Up to 31 bits. Past the end they are zeros. */
export function signed(width: u32): i32 {
  if (width === 0 || position > end) return 0;
  const value = (peek(position) as i64) >> (64 - width);
  position += width;
  return value as i32;
}

export function unsigned(width: u32): u32 {
  return signed(width) & ((1 << width) - 1);
}

/** The number of zeros before the next one. */
export function unary(): u32 {
  const start = position;
  while (position <= end && peek(position) >> 8 === 0) position += PEEKED;
  if (position <= end) position += clz(peek(position)) as u32;
  return position++ - start;
}

/** The last bit is the sign. */
function unfold(folded: u32): i32 {
  return (folded >> 1) ^ -(folded & 1);
}

/** A code of `length` bits at the top of `word`, read as one number, has a 1 for its quotient. */
function shortCode(word: u64, zeros: u32, length: u32, width: u32): i32 {
  return unfold(((word >> (64 - length)) as u32) + ((zeros - 1) << width));
}

/** Reads codes in pairs for as long as they are short, and gives where it stopped writing. */
function shortPairs(to: usize, last: usize, width: u32): usize {
  let at = position;
  for (const limit = end; to + 8 <= last && at <= limit; to += 8) {
    const first = inline.always(peek(at));
    const firstZeros = clz(first) as u32;
    const firstLength = firstZeros + width + 1;
    const second = first << firstLength;
    const secondZeros = clz(second) as u32;
    const secondLength = secondZeros + width + 1;
    if (firstLength + secondLength > PEEKED) break;
    at += firstLength + secondLength;
    store<i32>(to, inline.always(shortCode(first, firstZeros, firstLength, width)));
    store<i32>(to, inline.always(shortCode(second, secondZeros, secondLength, width)), 4);
  }
  position = at;
  return to;
}

/** Fills [to, last) with Rice codes: a unary quotient, `width` low bits, and the sign last. */
export function rice(to: usize, last: usize, width: u32): void {
  for (; (to = shortPairs(to, last, width)) < last; to += 4) {
    const quotient = unary();
    store<i32>(to, unfold((quotient << width) | unsigned(width)));
  }
}
