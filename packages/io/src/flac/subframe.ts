// RFC 9639, section 9.2. Samples are held as doubles, which are exact for the 33 bits of a side
// channel and for the 53 bits that a prediction can reach.
import type { BitReader } from "./bit-reader.js";

const FIXED_PREDICTORS = [[], [1], [2, -1], [3, -3, 1], [4, -6, 4, -1]];

function readResidual(bits: BitReader, samples: Float64Array, order: number): boolean {
  const method = bits.unsigned(2);
  const partitionSize = samples.length / 2 ** bits.unsigned(4);
  if (method > 1 || !Number.isInteger(partitionSize) || partitionSize < order) return false;
  const escape = method === 0 ? 15 : 31;
  for (let from = order, to = partitionSize; to <= samples.length; from = to, to += partitionSize) {
    const parameter = bits.unsigned(4 + method);
    if (parameter === escape) readVerbatim(bits, samples.subarray(from, to), bits.unsigned(5));
    else bits.rice(samples, from, to, parameter);
  }
  return true;
}

function readVerbatim(bits: BitReader, samples: Float64Array, width: number): void {
  for (let i = 0; i < samples.length; i++) samples[i] = bits.signed(width);
}

function addPrediction(samples: Float64Array, weights: Float64Array, shift: number): void {
  const order = weights.length;
  const scale = 2 ** -shift;
  for (let i = order; i < samples.length; i++) {
    let sum = 0;
    // Oldest first, so that only the last term waits for the sample before.
    for (let lag = order - 1; lag >= 0; lag--) sum += weights[lag]! * samples[i - 1 - lag]!;
    samples[i] = samples[i]! + Math.floor(sum * scale);
  }
}

function readPredicted(bits: BitReader, samples: Float64Array, type: number, width: number) {
  const fixed = FIXED_PREDICTORS[type - 8];
  if (!fixed && type < 32) return false;
  const weights = fixed ? Float64Array.from(fixed) : new Float64Array(type - 31);
  readVerbatim(bits, samples.subarray(0, weights.length), width);
  let shift = 0;
  if (!fixed) {
    const precision = bits.unsigned(4) + 1;
    shift = bits.signed(5);
    if (precision === 16 || shift < 0) return false;
    readVerbatim(bits, weights, precision);
  }
  if (!readResidual(bits, samples, weights.length)) return false;
  addPrediction(samples, weights, shift);
  return true;
}

/** One channel of a frame, as integers of `depth` bits. Undefined if it is not valid. */
export function readSubframe(
  bits: BitReader,
  length: number,
  depth: number,
): Float64Array | undefined {
  const type = bits.unsigned(7);
  const wastedBits = bits.unsigned(1) === 1 ? bits.unary() + 1 : 0;
  const width = depth - wastedBits;
  if (type >= 64 || width < 1) return undefined;
  const samples = new Float64Array(length);
  if (type === 0) samples.fill(bits.signed(width));
  else if (type === 1) readVerbatim(bits, samples, width);
  else if (!readPredicted(bits, samples, type, width)) return undefined;
  if (bits.isOverrun) return undefined;
  const gain = 2 ** wastedBits;
  if (gain > 1) for (let i = 0; i < length; i++) samples[i] = samples[i]! * gain;
  return samples;
}
