// Five tone bursts with the values 1 to 5: from a labeled set to its table, and from that to a mask,
// as one class index a pixel and as binary pages.
import { labelSpectrogramOptions } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import { timeFrequencyMask } from "@tfm/mask";
import { plotMask } from "@tfm/render";
import { atomLimits, atomSignal, sampleRate } from "./atoms.js";
import { saveFigure } from "./output.js";

const atoms = [
  { center: 0.2, frequency: 2000 },
  { center: 0.5, frequency: 6000 },
  { center: 1, frequency: 2000 },
  { center: 1.3, frequency: 5000 },
  { center: 1.8, frequency: 1000 },
];
const samples = Float32Array.from(atomSignal(atoms, 0.1));
const options = labelSpectrogramOptions("leakage", {
  leakage: 32,
  timeResolution: 0.05,
  overlap: 99,
});

const definition = signalLabelDefinition("Atom", {
  labelType: "roiTimeFrequency",
  labelDataType: "numeric",
  timeFrequencyOptions: options,
});
const set = labeledSignalSet(samples, definition, { sampleRate });
set.setLabelValue(
  0,
  "Atom",
  atoms.map((atom, i) => ({ ...atomLimits(atom), value: i + 1 })),
);

const table = set.getLabelValues(0, "Atom");
const tfMask = timeFrequencyMask(table, options, { sampleRate });

const { mask, map } = tfMask.getMask(samples);
mask.values.forEach((value, i) => {
  console.log(`${value}: ${mask.data.filter((classIndex) => classIndex === i + 1).length} pixels`);
});
console.log(
  `pages: ${tfMask.drawMask(samples.length, { pixelType: "binary" }).mask.shape.join(" × ")}`,
);

await saveFigure("five-atoms", plotMask(tfMask, map));
await saveFigure("five-atoms-pages", plotMask(tfMask, map, { pixelType: "binary" }));
