import type { Block } from "../spectrogram-type.js";
import type { FrameSpec } from "./frames.js";
import { frameTransform } from "./scalar-power.js";

/** In cells. A tone or click right on an edge would otherwise be split by rounding noise. */
const EDGE_BIAS = 1e-3;

const clamp = (value: number, low: number, high: number) => Math.min(Math.max(value, low), high);

/** Samples needed on each side: the segments that can move power in, and one sample more. */
export const reassignmentMargin = (segmentLength: number): number =>
  Math.ceil(1.5 * segmentLength) + 1;

/**
 * Power moved to its centre of energy, for rows that run evenly over the whole band. Time comes
 * from a ramped window, and frequency from the phase gained in one sample. These are exact for a
 * click and for a complex tone whatever the window, which a window's derivative is not.
 */
export function reassignedPower(
  spec: FrameSpec,
  segmentLength: number,
): (block: Block) => Float64Array {
  const { bins, scales, window } = spec;
  const plainAt = frameTransform(spec, window);
  const laterAt = frameTransform(spec, window);
  const rampedAt = frameTransform(
    spec,
    window.map((weight, n) => weight * n),
  );
  const margin = reassignmentMargin(segmentLength);
  const half = segmentLength / 2;
  const lastRow = bins.length - 1;
  const rowAt = (radians: number) =>
    lastRow * (spec.complex ? radians / (2 * Math.PI) + 0.5 : Math.abs(radians) / Math.PI);

  return (block) => {
    const { columns, firstColumn, totalColumns, hop } = block;
    const power = new Float64Array(bins.length * columns);
    const reach = Math.floor(half / hop + 0.5 + EDGE_BIAS);
    const [first, last] = [-firstColumn, totalColumns - 1 - firstColumn];
    for (let from = Math.max(-reach, first); from <= Math.min(columns - 1 + reach, last); from++) {
      for (const start of spec.starts) {
        const offset = margin + from * hop + start;
        const plain = plainAt(block, offset);
        const later = laterAt(block, offset + 1);
        const ramped = rampedAt(block, offset);
        for (let row = 0; row <= lastRow; row++) {
          const at = 2 * bins[row]!;
          const re = plain[at]!;
          const im = plain[at + 1]!;
          const energy = re * re + im * im;
          if (energy === 0) continue;
          const sample = start + (ramped[at]! * re + ramped[at + 1]! * im) / energy;
          const shift = Math.floor(clamp(sample - half, -half, half) / hop + 0.5 + EDGE_BIAS);
          const column = clamp(from + shift, first, last);
          if (column < 0 || column >= columns) continue;
          const radians = Math.atan2(
            later[at + 1]! * re - later[at]! * im,
            later[at]! * re + later[at + 1]! * im,
          );
          power[Math.floor(rowAt(radians) + 0.5 + EDGE_BIAS) * columns + column]! +=
            energy * scales[row]!;
        }
      }
    }
    return power;
  };
}
