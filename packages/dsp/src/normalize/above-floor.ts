import { checkCount, checkedPower } from "../blocks.js";
import { LOWEST_DECIBELS } from "../decibels.js";
import type { Analysis, Block } from "../spectrogram-type.js";

/** The same analysis, with each row's power divided by its `floor`. Silence stays at the lowest level. */
export function aboveFloor(analysis: Analysis, floor: Float64Array): Analysis {
  function power(block: Block) {
    const values = checkedPower(analysis, block);
    for (let row = 0, at = 0; row < floor.length; row++) {
      const gain = 1 / floor[row]!;
      for (const end = at + block.columns; at < end; at++) values[at]! *= gain;
    }
    return values;
  }

  function decibels(block: Block, least: number) {
    const values = checkCount(analysis.decibels!(block, LOWEST_DECIBELS), analysis, block);
    for (let row = 0, at = 0; row < floor.length; row++) {
      const level = 10 * Math.log10(floor[row]!);
      for (const end = at + block.columns; at < end; at++) {
        const above = values[at]! - level;
        values[at] = above > least && values[at]! > LOWEST_DECIBELS ? above : least;
      }
    }
    return values;
  }

  const { segmentLength, margin, frequencyEdges, frequencyResolution } = analysis;
  const layout = { segmentLength, margin, frequencyEdges, frequencyResolution };
  return { ...layout, power, ...(analysis.decibels && { decibels }) };
}
