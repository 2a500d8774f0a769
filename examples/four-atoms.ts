// Four faint tone bursts in a labeled set, read as a 512 × 768 image with its mask and its boxes.
import { join } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { createDatastores } from "@tfm/datastore";
import { labelSpectrogramOptions } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import { encodePng } from "@tfm/render";
import { atomLimits, atomSignal, sampleRate } from "./atoms.js";
import { outputFolder } from "./output.js";

const atoms = [
  { center: 0.2, frequency: 2000 },
  { center: 0.5, frequency: 6000 },
  { center: 1, frequency: 2000 },
  { center: 1.75, frequency: 5000 },
];
const definition = signalLabelDefinition("Atom", {
  labelType: "roiTimeFrequency",
  timeFrequencyOptions: labelSpectrogramOptions("leakage", {
    leakage: 32,
    timeResolution: 0.05,
    overlap: 99,
  }),
});
const set = labeledSignalSet(Float32Array.from(atomSignal(atoms, 0.01)), definition, {
  sampleRate,
});
set.setLabelValue(
  0,
  "Atom",
  atoms.map((atom) => ({ ...atomLimits(atom), value: true })),
);

const { signals: images, labels: masks } = createDatastores(set, "Atom", {
  timeFrequencyImageSize: [512, 768],
  colormap: "gray",
  dbRange: [-80, 0],
});
const { labels: boxLists } = createDatastores(set, "Atom", {
  timeFrequencyImageSize: [512, 768],
  timeFrequencyLabelFormat: "xywh",
});

for await (const [image, mask, { boxes }] of images.combine(masks, boxLists)) {
  console.log(`image: ${image.shape.join(" × ")}, mask: ${mask.shape.join(" × ")}`);
  for (const { value, box } of boxes) console.log(`${value}: ${box.join(" ")}`);

  // Image and mask share their pixels, so one can tint the other: here its blue goes to 255.
  const tinted = image.data.map((level, i) =>
    i % 3 === 2 && mask.data[(i - 2) / 3] ? 255 : level,
  );
  await writeFiles({
    [join(outputFolder, "four-atoms.png")]: encodePng({ ...image, data: tinted }),
  });
}
