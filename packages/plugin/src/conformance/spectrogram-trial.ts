import { planSpectrogram, type SpectrogramPlan, type SpectrogramType, type TFMap } from "@tfm/dsp";
import { ensure } from "./check.js";

export const RATE = 16000;
const LENGTH = 48000;

/** Plans a type for the signals of the checks. `changes` go over the author's options. */
export type Planner = (changes?: object, complex?: boolean) => SpectrogramPlan;

export function plannerOf(type: SpectrogramType, options: object, isBuiltIn: boolean): Planner {
  const registry = { spectrogramTypes: isBuiltIn ? [] : [type] };
  return (changes = {}, complex = false) =>
    planSpectrogram(
      { ...options, ...changes, type: type.name },
      { length: LENGTH, sampleRate: RATE, complex },
      { registry },
    );
}

export const signalOf = (sample: (n: number) => number) =>
  Float32Array.from({ length: LENGTH }, (_, n) => sample(n));
export const noise = () => signalOf((n) => Math.sin(n * n));
export const tone = (hertz: number, wave = Math.sin) =>
  signalOf((n) => wave((2 * Math.PI * hertz * n) / RATE));

export function peakOf({ data, shape }: TFMap, column?: number) {
  let best = column ?? 0;
  for (let i = best; i < data.length; i += column === undefined ? 1 : shape[1])
    if (data[i]! > data[best]!) best = i;
  return { row: Math.floor(best / shape[1]), column: best % shape[1] };
}

export function ensureEdges(edges: Float64Array, lowest: number): void {
  ensure(
    edges.length > 1 && edges.every((edge, i) => i === 0 || edge > edges[i - 1]!),
    "frequencyEdges do not ascend",
  );
  ensure(
    edges[0]! >= lowest * (1 + 1e-9) && edges.at(-1)! <= (RATE / 2) * (1 + 1e-9),
    `frequencyEdges leave the band of ${lowest} to ${RATE / 2} Hz`,
  );
}
