import { COUNTS, get, set, SYMBOLS } from "./counts";

/** Deflate allows 15 bits. At 14, four codes and the 7 bits that wait for them fit in 64. */
const LONGEST_CODE: u32 = 14;

/** For each symbol, its code's length in the lowest byte. Above that are its bits, the first to be sent lowest. */
export const CODES = memory.data(4 * SYMBOLS, 16);
/** 0 for a symbol that is not used. */
export const LENGTHS = memory.data(4 * SYMBOLS, 16);

/** The symbols in use, rarest first. They are the tree's first nodes, and its root is the last. */
const LEAVES = memory.data(4 * SYMBOLS, 16);
const WEIGHTS = memory.data(8 * SYMBOLS, 16);
const PARENTS = memory.data(8 * SYMBOLS, 16);
const DEPTHS = memory.data(8 * SYMBOLS, 16);

function sortLeaves(): i32 {
  let leaves = 0;
  for (let symbol = 0; symbol < SYMBOLS; symbol++) {
    const times = get(COUNTS, symbol);
    if (times === 0) continue;
    let place = leaves++;
    for (; place > 0 && get(COUNTS, get(LEAVES, place - 1)) > times; place--) {
      set(LEAVES, place, get(LEAVES, place - 1));
    }
    set(LEAVES, place, symbol);
  }
  return leaves;
}

/** Fills DEPTHS for a tree whose leaves weigh at least `least`, and gives the greatest. */
function growTree(leaves: i32, least: u32): u32 {
  for (let leaf = 0; leaf < leaves; leaf++) {
    set(WEIGHTS, leaf, max(get(COUNTS, get(LEAVES, leaf)), least));
  }
  // Joined nodes arise in ascending order too, so the lightest heads one of two queues.
  const root = 2 * leaves - 2;
  for (let leaf = 0, joined = leaves, node = leaves; node <= root; node++) {
    let weight: u32 = 0;
    for (let child = 0; child < 2; child++) {
      const isLeaf =
        leaf < leaves && (joined === node || get(WEIGHTS, leaf) <= get(WEIGHTS, joined));
      const lightest = isLeaf ? leaf++ : joined++;
      set(PARENTS, lightest, node);
      weight += get(WEIGHTS, lightest);
    }
    set(WEIGHTS, node, weight);
  }
  set(DEPTHS, root, 0);
  for (let node = root - 1; node >= 0; node--) {
    set(DEPTHS, node, get(DEPTHS, get(PARENTS, node)) + 1);
  }
  return get(DEPTHS, 0);
}

/** The lowest `length` bits of `code`, last first. */
export function reversed(code: u32, length: u32): u32 {
  let bits: u32 = 0;
  for (let bit: u32 = 0; bit < length; bit++) bits = (bits << 1) | ((code >> bit) & 1);
  return bits;
}

/** Makes deflate's canonical codes from COUNTS, where at least two symbols occur. */
export function chooseCodes(): void {
  const leaves = sortLeaves();
  // Overrating the rarest symbols makes the tree shallower.
  let least: u32 = 1;
  while (growTree(leaves, least) > LONGEST_CODE) least *= 2;

  memory.fill(LENGTHS, 0, 4 * SYMBOLS);
  for (let leaf = 0; leaf < leaves; leaf++) set(LENGTHS, get(LEAVES, leaf), get(DEPTHS, leaf));
  for (let length: u32 = 1, code: u32 = 0; length <= LONGEST_CODE; length++, code <<= 1) {
    for (let symbol = 0; symbol < SYMBOLS; symbol++) {
      if (get(LENGTHS, symbol) === length)
        set(CODES, symbol, (reversed(code++, length) << 8) | length);
    }
  }
}
