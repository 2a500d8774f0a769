// From runs of columns to the blocks of samples that a spectrogram type takes.
import { TfmError } from "@tfm/core";
import type { Axes } from "./axes.js";
import { firstNonFinite, nonFiniteError } from "./non-finite.js";
import type { Step } from "./pass.js";
import { type FloatArray, floatsLike, type Interval, type Signal } from "./signal.js";
import type { Analysis, Block } from "./spectrogram-type.js";

/** Smaller blocks are copied into the map in pieces too short for the memory's full speed. */
const BLOCK_PIXELS = 2 ** 19;
const BLOCK_SAMPLES = 2 ** 20;

export interface Blocks {
  stepOf(columns: Interval): Step;
  /** In steps of a size that suits the cache. */
  stepsOver(columns: Interval): Step[];
  blockOf(step: Step, samples: Signal): Block;
}

/** Four times an odd number: whole SIMD vectors, in rows that do not share cache sets. */
function columnsPerBlock({ hop, frequencyEdges }: Axes): number {
  const most = Math.min(
    Math.max(BLOCK_PIXELS / frequencyEdges.length, 28),
    BLOCK_SAMPLES / hop,
    2048,
  );
  return hop > 4 * BLOCK_SAMPLES ? 1 : 4 + 8 * Math.max(0, Math.floor((most - 4) / 8));
}

function padded(samples: FloatArray, before: number, length: number): FloatArray {
  if (samples.length === length) return samples;
  const zeros = floatsLike(samples, length);
  zeros.set(samples, before);
  return zeros;
}

export function blocksOf({ margin = 0 }: Analysis, axes: Axes): Blocks {
  const { hop, segmentLength } = axes;
  const spanOf = ([from, to]: Interval): Interval => [
    from * hop - margin,
    (to - 1) * hop + segmentLength + margin,
  ];
  function stepOf(columns: Interval): Step {
    const [start, end] = spanOf(columns);
    return { columns, samples: [Math.max(start, 0), Math.min(end, axes.signal.length)] };
  }
  return {
    stepOf,
    stepsOver([first, last]) {
      const steps: Step[] = [];
      for (let from = first, size = columnsPerBlock(axes); from < last; from += size)
        steps.push(stepOf([from, Math.min(from + size, last)]));
      return steps;
    },
    blockOf({ columns, samples }, { real, imag }) {
      const [start, end] = spanOf(columns);
      return {
        real: padded(real, samples[0] - start, end - start),
        imag: imag && padded(imag, samples[0] - start, end - start),
        start,
        hop,
        columns: columns[1] - columns[0],
        firstColumn: columns[0],
        totalColumns: axes.columns,
      };
    },
  };
}

/** Throws unless a type gave a value for each pixel of a block. */
export function checkCount(values: FloatArray, analysis: Analysis, block: Block): FloatArray {
  const rows = analysis.frequencyEdges.length - 1;
  if (values.length === rows * block.columns) return values;
  const message = `The spectrogram type gave ${values.length} values for ${rows} rows and ${block.columns} columns. Tell its author.`;
  throw new TfmError("plugin-error", message);
}

export function checkedPower(analysis: Analysis, block: Block): FloatArray {
  const isBad = (values?: FloatArray) => values !== undefined && firstNonFinite(values) >= 0;
  // A type with the short cut has promised to notice bad samples itself.
  if (analysis.decibels) return checkCount(analysis.power(block), analysis, block);
  if (isBad(block.real) || isBad(block.imag)) throw nonFiniteError(block);
  const power = analysis.power(block);
  if (isBad(power)) throw nonFiniteError(block);
  return checkCount(power, analysis, block);
}
