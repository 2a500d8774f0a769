// Counts the labels of six generated recordings, which stay in their files until they are read.
import { join } from "node:path";
import { writeFiles } from "@tfm/core/node";
import { signalDatastore } from "@tfm/datastore/node";
import { sampleTimes } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import { encodeMat } from "./encode-mat.js";
import { outputFolder } from "./output.js";

const folder = join(outputFolder, "six-signals");
for (const [n, amplitude] of [1, 0.25, 0.8, 1, 1.5, 0.5].entries()) {
  const y = sampleTimes(8192, 8192).map((t) => amplitude * Math.sin(2 * Math.PI * 128 * t));
  await writeFiles({ [join(folder, `signal${n}.mat`)]: encodeMat({ y, Fs: [8192] }) });
}

const files = await signalDatastore(folder, { sampleRateVariableName: "Fs" });
const set = labeledSignalSet(files, [
  signalLabelDefinition("Voice", { defaultValue: false }),
  signalLabelDefinition("Region", {
    labelType: "roi",
    labelDataType: "categorical",
    categories: ["ROI", "other"],
  }),
  signalLabelDefinition("Maximum", { labelType: "point", labelDataType: "numeric" }),
]);

set.setLabelValue(1, "Voice", true);
set.setLabelValue(4, "Voice", true);
for (let member = 0; member < set.numMembers; member++) {
  set.setLabelValue(
    member,
    "Region",
    [0, 0.25, 0.5, 0.75].map((start) => ({ time: [start, start + 0.1], value: "ROI" })),
  );
  const { signals, sampleRate = 1 } = await set.readSignal(member);
  const samples = [...(signals[0]?.real ?? [])];
  const value = Math.max(...samples);
  set.setLabelValue(member, "Maximum", { location: samples.indexOf(value) / sampleRate, value });
}

for (const label of ["Voice", "Region", "Maximum"]) {
  for (const { value, count, percent, members } of set.countLabelValues(label)) {
    console.log(
      `${label} ${String(value)}: ${count} (${percent.toFixed(3)} %), members: ${members}`,
    );
  }
}
