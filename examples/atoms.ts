// The signal of the atom examples: Gaussian tone bursts over a warbling oscillator.
import { chirp, type Interval, sampleTimes, toneBurst, vco } from "@tfm/dsp";

export const sampleRate = 14000;

export interface Atom {
  /** In seconds. */
  readonly center: number;
  /** In Hz. */
  readonly frequency: number;
}

export function atomSignal(atoms: readonly Atom[], amplitude: number): Float64Array {
  const times = sampleTimes(28001, sampleRate);
  const control = times.map(
    (t) => chirp(t + 0.1, { frequency: [0, 3], duration: 2 }) * Math.exp(-2 * (t - 1) ** 2),
  );
  const oscillator = vco(control, [0.1 * sampleRate, 0.4 * sampleRate], sampleRate);
  return oscillator.map((sample, n) =>
    atoms.reduce(
      (sum, atom) => sum + amplitude * toneBurst(n / sampleRate, { ...atom, sigma: 0.01 }),
      sample,
    ),
  );
}

export function atomLimits({ center, frequency }: Atom): { time: Interval; frequency: Interval } {
  return { time: [center - 0.055, center + 0.055], frequency: [frequency - 200, frequency + 200] };
}
