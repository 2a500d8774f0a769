import type { Interval } from "./signal.js";

/** The time of each sample, in seconds. Map over it to make a signal. */
export function sampleTimes(length: number, sampleRate: number): Float64Array {
  return Float64Array.from({ length }, (_, n) => n / sampleRate);
}

/** sin(πx) / πx. */
export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** At `time`, a cosine that sweeps linearly between two frequencies (Hz) in `duration` seconds. */
export function chirp(
  time: number,
  sweep: { readonly frequency: Interval; readonly duration: number },
): number {
  const [from, to] = sweep.frequency;
  return Math.cos(2 * Math.PI * time * (from + ((to - from) * time) / (2 * sweep.duration)));
}

/** At `time`, a cosine of `frequency` Hz under a Gaussian. `center` and `sigma` are in seconds. */
export function toneBurst(
  time: number,
  burst: { readonly center: number; readonly frequency: number; readonly sigma: number },
): number {
  const offset = time - burst.center;
  return (
    Math.exp(-0.5 * (offset / burst.sigma) ** 2) * Math.cos(2 * Math.PI * burst.frequency * offset)
  );
}

/** An oscillator whose frequency follows `control`: −1 and 1 give the ends of `band`, in Hz. */
export function vco(control: ArrayLike<number>, band: Interval, sampleRate: number): Float64Array {
  const [low, high] = band;
  let cycles = 0;
  return Float64Array.from(control, (level) => {
    cycles = (cycles + (low + ((level + 1) / 2) * (high - low)) / sampleRate) % 1;
    return Math.cos(2 * Math.PI * cycles);
  });
}
