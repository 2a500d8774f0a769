// The resolutions and the size of a map that MATLAB's pages publish. None of them needs an FFT.
import { getTFMapSize, labelSpectrogramOptions, planSpectrogram } from "@tfm/dsp";

// Without a timeResolution, it follows from the signal's length.
const cases = [
  { sampleRate: 14000, length: 28001, leakage: 32, timeResolution: 0.05 },
  { sampleRate: 1000, length: 1000, leakage: 0.8, timeResolution: 0.1 },
  { sampleRate: 10000, length: 20001, leakage: 5, timeResolution: 0.0256 },
  { sampleRate: 1000, length: 2001, leakage: 6, timeResolution: 0.1 },
  { sampleRate: 14000, length: 28001, leakage: 20 },
  { sampleRate: 1023, length: 2046, leakage: 20 },
];
for (const { sampleRate, length, leakage, timeResolution } of cases) {
  const options = labelSpectrogramOptions("leakage", { leakage, timeResolution });
  const plan = planSpectrogram(options, length, { sampleRate });
  const milliseconds = 1000 * plan.timeResolution;
  console.log(`${milliseconds.toFixed(4)} ms, ${plan.frequencyResolution.toFixed(4)} Hz`);
}

const options = labelSpectrogramOptions("leakage", { leakage: 32, overlap: 99 });
const size = getTFMapSize(options, new Float32Array(28001), { sampleRate: 14000 });
console.log(`size: ${size.join(" × ")}`);
