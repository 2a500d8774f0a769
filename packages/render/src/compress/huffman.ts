/** Deflate allows 15 bits. At 12, two codes and the 7 bits that wait for them fit a 32-bit word. */
export const LONGEST_CODE = 12;

/** A code is its bits, first to be sent lowest, above 4 bits of its length. */
export const LENGTH_BITS = 4;
export const LENGTH_MASK = (1 << LENGTH_BITS) - 1;

/** Up to 512 symbols sort by their count when they share a number with it. */
const SYMBOL_BITS = 9;
const SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;

/** Each leaf's depth in a Huffman tree of two or more ascending weights. */
function depthsOf(leaves: readonly number[]): number[] {
  const count = leaves.length;
  const weights = [...leaves];
  const parents = new Array<number>(2 * count - 1).fill(0);
  // Joined nodes arise in ascending order too, so the lightest heads one of two queues.
  for (let leaf = 0, joined = count, node = count; node < parents.length; node++) {
    let weight = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf = leaf < count && (joined === node || weights[leaf]! <= weights[joined]!);
      const lightest = isLeaf ? leaf++ : joined++;
      parents[lightest] = node;
      weight += weights[lightest]!;
    }
    weights.push(weight);
  }
  const depths = weights.fill(0);
  for (let node = parents.length - 2; node >= 0; node--) depths[node] = depths[parents[node]!]! + 1;
  return depths.slice(0, count);
}

/** The lowest `length` bits of `code`, last first. */
export function reversed(code: number, length: number): number {
  let bits = 0;
  for (let bit = 0; bit < length; bit++) bits = (bits << 1) | ((code >> bit) & 1);
  return bits;
}

/** Deflate's canonical code for each symbol, or 0 if unused. Two or more counts, each below 2²². */
export function huffmanCodes(counts: Int32Array): Int32Array {
  const keys = counts.map((count, symbol) => (count << SYMBOL_BITS) | symbol).sort();
  const used = keys.subarray(keys.findIndex((key) => key > SYMBOL_MASK));
  let weights: number[] = [];
  for (const key of used) weights.push(key >> SYMBOL_BITS);

  // Overrating the rarest symbols makes the tree shallower.
  let least = 1 + (weights.reduce((sum, weight) => sum + weight) >> LONGEST_CODE);
  let depths: number[];
  do {
    weights = weights.map((weight) => Math.max(weight, least));
    depths = depthsOf(weights);
    least *= 2;
  } while (depths.some((depth) => depth > LONGEST_CODE));

  const codes = new Int32Array(counts.length);
  const nextOfLength = new Array<number>(LONGEST_CODE + 1).fill(0);
  depths.forEach((depth, rank) => {
    codes[used[rank]! & SYMBOL_MASK] = depth;
    // Codes of one length count up from where all shorter ones end.
    for (let longer = depth + 1; longer <= LONGEST_CODE; longer++) {
      nextOfLength[longer]! += 1 << (longer - depth);
    }
  });
  return codes.map((length) => (reversed(nextOfLength[length]!++, length) << LENGTH_BITS) | length);
}
