// The input of the spectrogram and stft benchmarks: 60 s of uniform noise at 48 kHz.
import {
  type FloatArray,
  getTFMap,
  planSpectrogram,
  type SignalSource,
  type SpectrogramOptions,
} from "@tfm/dsp";
import { seededRandom } from "./measure.js";

export const RATE = 48000;
/** A map gets memory of its own, or takes over the last one's, as an export's tiles do. */
export const MEMORIES = ["new", "reused"] as const;
export type Memory = (typeof MEMORIES)[number];

const random = seededRandom();
const noise = () => Float32Array.from({ length: 60 * RATE }, () => random() - 0.5);
export const real = noise();
const imag = noise();

/** A function that plans and computes the noise's row-major dB map. */
export function mapMaker(
  options: SpectrogramOptions,
  complex: boolean,
  memory: Memory,
): () => FloatArray | Promise<FloatArray> {
  const slice = (start: number, end: number) => ({
    real: real.subarray(start, end),
    imag: complex ? imag.subarray(start, end) : undefined,
  });
  if (memory === "new") {
    return () => getTFMap(options, slice(0, real.length), { sampleRate: RATE }).data;
  }
  const source: SignalSource = {
    name: "noise",
    length: real.length,
    channels: 1,
    complex,
    sampleRate: RATE,
    read: (start, end) => Promise.resolve(slice(start, end)),
  };
  let reuse: FloatArray | undefined;
  return async () => {
    const map = await planSpectrogram(options, source).readMap(source, {}, { reuse });
    return (reuse = map.data);
  };
}
