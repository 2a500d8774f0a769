import type { Interval, SignalSource } from "@tfm/dsp";
import type { SoundRequest } from "../messages.js";

/** The most that is played at once, in seconds as heard. */
const LONGEST_SOUND = 60;
const MOST_SAMPLES = 2 ** 23;
/** The rates that Web Audio takes. */
const [LOWEST_RATE, HIGHEST_RATE] = [3000, 384000];
/** The sections of a sixth-order Butterworth filter. */
const QUALITIES = [0.5176, 0.7071, 1.9319];

/** In place. `cutoff` is in cycles a sample. */
function lowPass(samples: Float32Array, cutoff: number): void {
  if (cutoff >= 0.49) return;
  const k = Math.tan(Math.PI * cutoff);
  for (const quality of QUALITIES) {
    const scale = 1 / (1 + k / quality + k * k);
    const [b, a1, a2] = [k * k * scale, 2 * (k * k - 1) * scale, (1 - k / quality + k * k) * scale];
    for (let n = 0, s1 = 0, s2 = 0; n < samples.length; n++) {
      const x = samples[n]!;
      const y = (samples[n] = b * x + s1);
      s1 = 2 * b * x - a1 * y + s2;
      s2 = b * x - a2 * y;
    }
  }
}

/** The `band` alone, moved so that its centre is at `to`. Frequencies are in cycles a sample. */
function isolate(
  real: ArrayLike<number>,
  imag: ArrayLike<number> | undefined,
  [low, high]: Interval,
  to: number,
): Float32Array {
  const [re, im] = [new Float32Array(real.length), new Float32Array(real.length)];
  for (let n = 0; n < real.length; n++) {
    const angle = Math.PI * (low + high) * n;
    re[n] = real[n]! * Math.cos(angle) + (imag?.[n] ?? 0) * Math.sin(angle);
    im[n] = (imag?.[n] ?? 0) * Math.cos(angle) - real[n]! * Math.sin(angle);
  }
  for (const part of [re, im]) lowPass(part, (high - low) / 2);
  return re.map(
    (value, n) => value * Math.cos(2 * Math.PI * to * n) - im[n]! * Math.sin(2 * Math.PI * to * n),
  );
}

/** A span at full loudness. A radio band is moved down to start at 0 Hz. */
export async function soundOf(
  source: SignalSource,
  channel: number,
  { time, band, slowdown }: SoundRequest,
) {
  const { sampleRate: rate = 8000, centerFrequency = 0, complex, length } = source;
  const perUnit = source.sampleRate ?? 1;
  const sampleRate = Math.min(Math.max(rate / slowdown, LOWEST_RATE), HIGHEST_RATE);
  const start = Math.min(Math.max(Math.round(time[0] * perUnit), 0), length - 1);
  const end = Math.max(
    start + 1,
    Math.min(
      Math.round(time[1] * perUnit),
      length,
      start + MOST_SAMPLES,
      start + Math.round(LONGEST_SOUND * sampleRate),
    ),
  );
  const { real, imag } = await source.read(start, end, channel);
  const toCycles = (frequency: number) =>
    Math.min(
      Math.max(
        (frequency - centerFrequency) / (source.sampleRate ?? 2 * Math.PI),
        complex ? -0.5 : 0,
      ),
      0.5,
    );
  const [low, high] = [toCycles(band?.[0] ?? -Infinity), toCycles(band?.[1] ?? Infinity)];
  const samples =
    band || complex
      ? isolate(real, imag, [low, high], complex ? (high - low) / 2 : (low + high) / 2)
      : Float32Array.from(real);
  const peak = samples.reduce((most, sample) => Math.max(most, Math.abs(sample) || 0), 1e-9);
  return {
    samples: samples.map((sample) => (0.5 * sample) / peak || 0),
    sampleRate,
    time: [start / perUnit, end / perUnit] as const,
  };
}
