// 60 s of 48 kHz to a row-major dB map, beside scipy: window 1024, hop 256, one thread.
import { hasSimd, labelSpectrogramOptions } from "@tfm/dsp";
import FFT from "fft.js";
import { measure, milliseconds, runPeer, timingOf } from "../measure.js";
import { mapMaker, MEMORIES, RATE, real as samples } from "../minute-of-noise.js";

const [WINDOW, HOP, RUNS] = [1024, 256, 21];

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
    peer: ["hann", "1024"],
    options: labelSpectrogramOptions("stft", { window: "hann", windowLength: WINDOW, overlap: 75 }),
  },
  {
    peer: ["kaiser", "2046"],
    options: labelSpectrogramOptions("leakage", { timeResolution: WINDOW / RATE, overlap: 75 }),
  },
];

// By medians: the best run of a new map is one that happened to get used memory from the allocator.
console.log(`  SIMD kernel: ${hasSimd()}; ratios of the medians of ${RUNS}`);
for (const { peer, options } of cases) {
  const { version, times } = runPeer("spectrogram.py", ...peer, String(RUNS)) as {
    version: string;
    times: number[];
  };
  const scipy = timingOf(times);
  console.log(`  ${options.type}: scipy ${version} ${milliseconds(scipy)}`);
  for (const memory of MEMORIES) {
    const ours = await measure(RUNS, mapMaker(options, false, memory));
    const ratio = (scipy.median / ours.median).toFixed(2);
    console.log(`    tfm into ${memory} memory ${milliseconds(ours)}: times its speed ${ratio}`);
  }
}
console.log(`  stft as a plain loop over fft.js: ${milliseconds(await measure(RUNS, plainFftJs))}`);
