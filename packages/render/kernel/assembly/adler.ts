const MODULUS: u32 = 65521;
/** So many bytes keep both sums below 2³². */
const STRETCH: usize = 4096;

function total(lanes: v128): u32 {
  const pairs = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(pairs, 0) + i32x4.extract_lane(pairs, 1);
}

/** The checksum of a zlib stream. */
export function adler32(from: usize, end: usize): u32 {
  let sum: u32 = 1;
  let sumOfSums: u32 = 0;
  while (from < end) {
    const stop = min(from + STRETCH, end);
    let sums = i32x4(sum, 0, 0, 0);
    let sumsOfSums = i32x4(sumOfSums, 0, 0, 0);
    for (; from + 8 <= stop; from += 8) {
      const bytes = v128.load8x8_u(from);
      const weighted = i32x4.dot_i16x8_s(bytes, i16x8(8, 7, 6, 5, 4, 3, 2, 1));
      sumsOfSums = i32x4.add(sumsOfSums, i32x4.add(i32x4.shl(sums, 3), weighted));
      sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(bytes));
    }
    sum = total(sums);
    sumOfSums = total(sumsOfSums);
    for (; from < stop; from++) {
      sum += load<u8>(from);
      sumOfSums += sum;
    }
    sum %= MODULUS;
    sumOfSums %= MODULUS;
  }
  return (sumOfSums << 16) | sum;
}
