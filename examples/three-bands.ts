// Three pulses of different bandwidths: from a labeled set to its table, and on to bounding boxes.
import { labelSpectrogramOptions, sampleTimes, sinc } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import { timeFrequencyMask } from "@tfm/mask";
import { plotMask } from "@tfm/render";
import { saveFigure } from "./output.js";

const sampleRate = 1000;
const samples = sampleTimes(1000, sampleRate).map((t) => {
  if (t > 0.1 && t < 0.2) return 3 * sinc(600 * (t - 0.15));
  if (t > 0.5 && t < 0.6) return Math.cos(2 * Math.PI * 400 * t) * sinc(40 * (t - 0.55));
  if (t > 0.8 && t < 0.9) return Math.cos(2 * Math.PI * 200 * t) * sinc(100 * (t - 0.85));
  return 0;
});

const options = labelSpectrogramOptions("leakage", {
  leakage: 0.8,
  overlap: 0,
  timeResolution: 0.1,
  minimumThreshold: -50,
});

const definition = signalLabelDefinition("Band", {
  labelType: "roiTimeFrequency",
  labelDataType: "categorical",
  categories: ["narrowBand", "wideBand", "ultraWideBand"],
  timeFrequencyOptions: options,
});
const set = labeledSignalSet(samples, definition, { sampleRate });
set.setLabelValue(0, "Band", [
  { time: [0.5, 0.6], frequency: [380, 420], value: "narrowBand" },
  { time: [0.8, 0.9], frequency: [150, 250], value: "wideBand" },
  { time: [0.1, 0.2], frequency: [0, 300], value: "ultraWideBand" },
]);

const table = set.getLabelValues(0, "Band");
const tfMask = timeFrequencyMask(table, options, {
  sampleRate,
  maskFormat: "boundingbox",
  categories: definition.categories,
});

for (const { value, rows, columns } of tfMask.getMask(samples).mask.boxes) {
  console.log(`${value}: rows ${rows.join(" to ")}, columns ${columns.join(" to ")}`);
}
await saveFigure("three-bands", plotMask(tfMask, samples));
