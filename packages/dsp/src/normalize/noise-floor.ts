// Each row's noise power. It uses no labels, so that a model meets the same levels on new recordings.
import { shuffledOrder } from "@tfm/core/internal";
import type { Axes } from "../axes.js";
import { blocksOf, checkedPower } from "../blocks.js";
import { LOWEST_DECIBELS } from "../decibels.js";
import type { Pass } from "../pass.js";
import type { Interval, Signal } from "../signal.js";
import type { Analysis } from "../spectrogram-type.js";

const MOST_EXCERPTS = 128;
/** Segments in an excerpt: enough for a steady mean, and few enough to fit between two calls. */
const LONGEST_EXCERPT = 8;
/** A short signal has shorter excerpts, so that it has this many. */
const FEWEST_EXCERPTS = 16;
/** The share of a row's excerpts that must hold only noise. */
const QUIET_SHARE = 0.05;
const SEED = 0;
const LEAST_POWER = 10 ** (LOWEST_DECIBELS / 10);
/** For a recording that is silent between its sounds: about the noise of 16 bits, in one row. */
const ASSUMED_NOISE = 1e-12;

/** One in each of equal stretches, at a seeded place so that no rhythm is met in step. */
function chooseExcerpts(columns: number, length: number): Interval[] {
  const count = Math.min(MOST_EXCERPTS, Math.floor(columns / length));
  const stretch = columns / count;
  return shuffledOrder(SEED, count).map((rank, i) => {
    const from = Math.floor(i * stretch + ((stretch - length) * rank) / count);
    return [from, from + length];
  });
}

/** Whether the samples stand still for `length` in a row, as in padding, a dropout or a squelch. */
function hasSilence({ real, imag }: Signal, length: number): boolean {
  for (let i = 1, run = 1; i < real.length; i++) {
    run = real[i] === real[i - 1] && imag?.[i] === imag?.[i - 1] ? run + 1 : 1;
    if (run >= length) return true;
  }
  return false;
}

/** The mean of the quietest cluster: from the lowest values, it takes in all below `reach` times its mean. */
function quietMean(ascending: Float64Array, reach: number): number {
  let taken = Math.min(Math.max(Math.ceil(QUIET_SHARE * ascending.length), 3), ascending.length);
  let sum = 0;
  for (let i = 0; i < taken; i++) sum += ascending[i]!;
  while (taken < ascending.length && ascending[taken]! <= (reach * sum) / taken)
    sum += ascending[taken++]!;
  return sum / taken;
}

/** Gives the linear power of each row's noise, lowest frequency first. */
export function noiseFloorPass(analysis: Analysis, mapAxes: Axes): Pass<Float64Array> {
  // Segments that share half their samples are all but independent, whatever the map's overlap.
  const { segmentLength, signal } = mapAxes;
  const hop = Math.ceil(segmentLength / 2);
  const columns = Math.max(1, Math.floor((signal.length - segmentLength) / hop) + 1);
  const blocks = blocksOf(analysis, { ...mapAxes, hop, columns });
  const length = Math.min(Math.max(Math.floor(columns / FEWEST_EXCERPTS), 1), LONGEST_EXCERPT);
  const rows = analysis.frequencyEdges.length - 1;
  const sounding: Float64Array[] = [];
  const partlySilent: Float64Array[] = [];

  return {
    steps: chooseExcerpts(columns, length).map((excerpt) => blocks.stepOf(excerpt)),
    skipsDamage: true,
    add(step, samples) {
      const power = checkedPower(analysis, blocks.blockOf(step, samples));
      const means = new Float64Array(rows);
      for (let row = 0, at = 0; row < rows; row++) {
        let sum = 0;
        for (const end = at + length; at < end; at++) sum += power[at]!;
        means[row] = sum / length;
      }
      (hasSilence(samples, Math.max(hop, 16)) ? partlySilent : sounding).push(means);
    },
    finish() {
      const [excerpts, least] =
        sounding.length > 0 ? [sounding, LEAST_POWER] : [partlySilent, ASSUMED_NOISE];
      // Three standard deviations of the mean of that many segments of noise.
      const reach = 1 + 3 / Math.sqrt(length);
      const levels = new Float64Array(excerpts.length);
      return Float64Array.from({ length: rows }, (_, row) => {
        for (let i = 0; i < levels.length; i++) levels[i] = excerpts[i]![row]!;
        return Math.max(quietMean(levels.sort(), reach) || 0, least);
      });
    },
  };
}
