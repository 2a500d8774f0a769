// 60 s of 48 kHz to a newly allocated, row-major dB map: window 1024, hop 256, one thread.
import { getTFMap, hasSimd, labelSpectrogramOptions } from "@tfm/dsp";
import FFT from "fft.js";
import { atLeast, measure, milliseconds, runPeer, seededRandom, timingOf } from "../measure.js";

const [RATE, WINDOW, HOP, RUNS] = [48000, 1024, 256, 21];
const random = seededRandom();
const samples = Float32Array.from({ length: 60 * RATE }, () => random() - 0.5);

function plainFftJs(): Float32Array {
  const fft = new FFT(WINDOW);
  const hann = Float64Array.from(
    { length: WINDOW },
    (_, n) => Math.sin((Math.PI * n) / WINDOW) ** 2 / (WINDOW / 2),
  );
  const [frame, spectrum] = [new Float64Array(WINDOW), new Float64Array(2 * WINDOW)];
  const [rows, columns] = [WINDOW / 2 + 1, (samples.length - WINDOW) / HOP + 1];
  const map = new Float32Array(rows * columns);
  for (let column = 0; column < columns; column++) {
    for (let n = 0; n < WINDOW; n++) frame[n] = samples[column * HOP + n]! * hann[n]!;
    fft.realTransform(spectrum, frame);
    for (let row = 0; row < rows; row++) {
      map[row * columns + column] =
        10 * Math.log10(2 * (spectrum[2 * row]! ** 2 + spectrum[2 * row + 1]! ** 2) + 1e-20);
    }
  }
  return map;
}

const cases = [
  {
    target: 5,
    peer: ["hann", "1024"],
    options: labelSpectrogramOptions("stft", { window: "hann", windowLength: WINDOW, overlap: 75 }),
  },
  {
    target: 2,
    peer: ["kaiser", "2046"],
    options: labelSpectrogramOptions("leakage", { timeResolution: WINDOW / RATE, overlap: 75 }),
  },
];

console.log(`  SIMD kernel: ${hasSimd()}; best of ${RUNS}`);
for (const { target, peer, options } of cases) {
  const ours = await measure(RUNS, () => getTFMap(options, samples, { sampleRate: RATE }));
  const { version, times } = runPeer("spectrogram.py", ...peer, String(RUNS)) as {
    version: string;
    times: number[];
  };
  const scipy = timingOf(times);
  console.log(
    `  ${options.type}: tfm ${milliseconds(ours)}, scipy ${version} ${milliseconds(scipy)}`,
  );
  console.log(
    `    times scipy's speed: ${atLeast(scipy.best / ours.best, target)}; by medians ${(scipy.median / ours.median).toFixed(2)}`,
  );
  if (options.type !== "stft") continue;
  const plain = await measure(RUNS, plainFftJs);
  console.log(
    `    times plain fft.js's, which took ${milliseconds(plain)}: ${(plain.best / ours.best).toFixed(2)}`,
  );
}
