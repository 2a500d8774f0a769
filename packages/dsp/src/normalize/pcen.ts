// Per-channel energy normalisation (Wang et al., 2017), with the formula and the scale of librosa.
//
// Its smoother remembers all earlier columns, yet any range must have the values that it has in the
// whole. So columns are grouped in fixed chunks, and the state at a chunk's start is always summed
// in the same way from what each chunk before it left, as far back as rounding can tell.
import type { Axes } from "../axes.js";
import { blocksOf, checkedPower } from "../blocks.js";
import type { Pass } from "../pass.js";
import type { FloatArray, Interval } from "../signal.js";
import type { Analysis, Block } from "../spectrogram-type.js";
import type { PcenOptions } from "./options.js";

/** The usual options suit magnitudes of samples that count as 32-bit integers. */
const SCALE = 2 ** 31;
const EPSILON = 1e-6;
/** The weight below which a chunk is forgotten. */
const NEGLIGIBLE = 1e-10;
const SHORTEST_CHUNK = 32;
const MOST_REMEMBERED = 256;
/** Pictures colour up to a sudden sound this many times the magnitude of steady noise. */
const BRIGHTEST = 16;
/** On the scale above: the magnitude of a bin of noise at −80 dB. */
const USUAL_NOISE = 2e5;

/** By chunk: what it leaves in each row's smoother, had that been empty at its start. */
export type PcenMemory = Map<number, Float64Array>;

/** From silence to a loud onset. */
export function pcenRange({ gain, bias, power }: PcenOptions): Interval {
  const top = (BRIGHTEST * USUAL_NOISE ** (1 - gain) + bias) ** power - bias ** power;
  return [0, Number(top.toPrecision(2))];
}

/** The smoother's weight for a new column, and the columns in a chunk. */
function smoothingOf({ timeConstant }: PcenOptions, { signal, hop }: Axes) {
  const frames = (timeConstant * signal.sampleRate!) / hop;
  const weight = (Math.sqrt(1 + 4 * frames ** 2) - 1) / (2 * frames ** 2);
  const chunk = Math.max(SHORTEST_CHUNK, Math.ceil(frames));
  const fading = (1 - weight) ** chunk;
  const depth = Math.max(1, Math.ceil(Math.log(NEGLIGIBLE) / Math.log(fading)));
  return { weight, chunk, fading, depth };
}

/**
 * An analysis that gives PCEN for blocks that follow one another, and the pass that must come before
 * the first. Before column 0 the smoother rests on the noise `floor`.
 */
export function pcenOf(
  raw: Analysis,
  axes: Axes,
  options: PcenOptions,
  floor: Float64Array,
  shared: PcenMemory,
): { analysis: Analysis; passBefore: (column: number) => Pass<void> } {
  const { gain, bias, power } = options;
  const { weight, chunk, fading, depth } = smoothingOf(options, axes);
  const rows = floor.length;
  // A copy, as another reading may make room in the shared one meanwhile.
  const known = new Map(shared);
  let own = new Float64Array(rows);
  let state = new Float64Array(rows);

  function stateBefore(number: number): Float64Array<ArrayBuffer> {
    const sum = Float64Array.from(floor, (noise) =>
      number > depth ? 0 : SCALE * Math.sqrt(noise),
    );
    for (let earlier = Math.max(0, number - depth); earlier < number; earlier++) {
      const left = known.get(earlier);
      for (let row = 0; row < rows; row++) sum[row] = sum[row]! * fading + (left?.[row] ?? 0);
    }
    return sum;
  }

  function remember(number: number): void {
    known.set(number, own).delete(number - depth);
    shared.set(number, own);
    if (shared.size > MOST_REMEMBERED) shared.delete(shared.keys().next().value!);
  }

  /** Moves the smoother over columns [from, to) of a block, and turns them into PCEN if `isWanted`. */
  function advance(values: FloatArray, width: number, [from, to]: Interval, isWanted: boolean) {
    const offset = bias ** power;
    for (let row = 0; row < rows; row++) {
      let [part, smooth] = [own[row]!, state[row]!];
      for (let at = row * width + from, end = row * width + to; at < end; at++) {
        const magnitude = SCALE * Math.sqrt(Math.max(values[at]!, 0));
        part += weight * (magnitude - part);
        smooth += weight * (magnitude - smooth);
        if (!isWanted) continue;
        const controlled = magnitude * Math.exp(-gain * Math.log(EPSILON + smooth)) + bias;
        values[at] = (power === 0.5 ? Math.sqrt(controlled) : controlled ** power) - offset;
      }
      own[row] = part;
      state[row] = smooth;
    }
  }

  function take(block: Block, isWanted: boolean): FloatArray {
    const values = checkedPower(raw, block);
    for (let from = 0; from < block.columns;) {
      const column = block.firstColumn + from;
      const number = Math.floor(column / chunk);
      if (column % chunk === 0) [own, state] = [new Float64Array(rows), stateBefore(number)];
      const end = (number + 1) * chunk - block.firstColumn;
      advance(values, block.columns, [from, Math.min(end, block.columns)], isWanted);
      if (end <= block.columns) remember(number);
      from = end;
    }
    return values;
  }

  function passBefore(column: number): Pass<void> {
    const number = Math.floor(column / chunk);
    let first = Math.max(0, number - depth);
    while (first < number && known.has(first)) first++;
    const blocks = blocksOf(raw, axes);
    return {
      steps: blocks.stepsOver([first * chunk, column]),
      add: (step, samples) => void take(blocks.blockOf(step, samples), false),
      finish: () => undefined,
    };
  }

  const { segmentLength, margin, frequencyEdges, frequencyResolution } = raw;
  const layout = { segmentLength, margin, frequencyEdges, frequencyResolution };
  const levelRange = pcenRange(options);
  return { analysis: { ...layout, levelRange, power: (block) => take(block, true) }, passBefore };
}
