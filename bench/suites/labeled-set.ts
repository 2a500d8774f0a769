// Builds and counts a set at two sizes, one call a region, beside the same rows in plain arrays.
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import { measure, milliseconds } from "../measure.js";

const REGIONS_PER_MEMBER = 10;
const categories = ["owl", "frog", "bat"];
const call = signalLabelDefinition("Call", {
  labelType: "roiTimeFrequency",
  labelDataType: "categorical",
  categories,
});
const rowAt = (i: number) =>
  ({ time: [i, i + 0.5], frequency: [100, 200], value: categories[i % 3]! }) as const;

function withSet(members: number) {
  const set = labeledSignalSet(
    Array.from({ length: members }, () => new Float32Array(4)),
    call,
    { sampleRate: 8000 },
  );
  for (const name of set.getMemberNames()) {
    for (let i = 0; i < REGIONS_PER_MEMBER; i++) set.setLabelValue(name, "Call", rowAt(i));
  }
  return set.countLabelValues("Call");
}

function withArrays(members: number) {
  const all = Array.from({ length: members }, () => ({
    samples: new Float32Array(4),
    rows: Array.from({ length: REGIONS_PER_MEMBER }, (_, i) => rowAt(i)),
  }));
  const counts = new Map<string, number>();
  for (const { rows } of all)
    for (const { value } of rows) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

const times = [];
for (const members of [10_000, 100_000]) {
  const [ours, plain] = [
    await measure(3, () => withSet(members)),
    await measure(3, () => withArrays(members)),
  ];
  console.log(
    `  ${members} members, ${members * REGIONS_PER_MEMBER} regions: ${milliseconds(ours)}, ${(ours.best / plain.best).toFixed(1)} times unchecked arrays`,
  );
  times.push(ours.best);
}
console.log(`  ten times the size takes ${(times[1]! / times[0]!).toFixed(1)} times as long`);
