// RFC 9639, section 9.2, for samples of up to 31 bits.
import { endOfBits, rice, signed, startBits, unary, unsigned } from "./bits";
import { addPrediction, HIGHEST_ORDER, WEIGHTS } from "./prediction";

/** Four weights for each of the orders 0 to 4. */
const FIXED_WEIGHTS = memory.data<i8>([
  0, 0, 0, 0, 1, 0, 0, 0, 2, -1, 0, 0, 3, -3, 1, 0, 4, -6, 4, -1,
]);

function readVerbatim(to: usize, end: usize, width: u32): void {
  for (; to < end; to += 4) store<i32>(to, signed(width));
}

function readResidual(samples: usize, length: u32, order: u32): bool {
  const method = unsigned(2);
  const partitionOrder = unsigned(4);
  const size = length >> partitionOrder;
  if (method > 1 || size << partitionOrder !== length || size < order) return false;
  const escape: u32 = method === 0 ? 15 : 31;
  for (let from = order, to = size; to <= length; from = to, to += size) {
    const parameter = unsigned(4 + method);
    if (parameter === escape) readVerbatim(samples + 4 * from, samples + 4 * to, unsigned(5));
    else rice(samples + 4 * from, samples + 4 * to, parameter);
  }
  return true;
}

function readPredicted(samples: usize, length: u32, type: u32, width: u32): bool {
  const isFixed = type >= 8 && type <= 12;
  if (!isFixed && type < 32) return false;
  const order = type - (isFixed ? 8 : 31);
  if (order > length) return false;
  readVerbatim(samples, samples + 4 * order, width);
  const precision = isFixed ? 0 : unsigned(4) + 1;
  const shift = isFixed ? 0 : signed(5);
  if (precision === 16 || shift < 0) return false;
  memory.fill(WEIGHTS, 0, 8 * HIGHEST_ORDER);
  for (let lag: u32 = 0; lag < order; lag++) {
    const weight: i32 = isFixed ? load<i8>(FIXED_WEIGHTS + 4 * order + lag) : signed(precision);
    store<i64>(WEIGHTS + 8 * lag, weight);
  }
  if (!readResidual(samples, length, order)) return false;
  addPrediction(samples + 4 * order, samples + 4 * length, order, shift);
  return true;
}

/**
 * Writes one channel of a frame as `length` integers of `depth` bits. `from` and `to` bound its
 * input, in bits. Gives the bit at which it ends, or 0 if it is not valid.
 */
export function readSubframe(samples: usize, length: u32, depth: u32, from: u32, to: u32): u32 {
  startBits(from, to);
  const type = unsigned(7);
  const wastedBits = unsigned(1) === 1 ? unary() + 1 : 0;
  if (type >= 64 || wastedBits >= depth) return 0;
  const width = depth - wastedBits;
  const end = samples + 4 * length;
  if (type === 0) {
    const constant = i32x4.splat(signed(width));
    for (let at = samples; at < end; at += 16) v128.store(at, constant);
  } else if (type === 1) readVerbatim(samples, end, width);
  else if (!readPredicted(samples, length, type, width)) return 0;
  for (let at = samples; wastedBits > 0 && at < end; at += 16)
    v128.store(at, i32x4.shl(v128.load(at), wastedBits));
  return endOfBits();
}
