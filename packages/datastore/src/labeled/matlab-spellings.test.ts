import { labelSpectrogramOptions } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import { signalMask, timeFrequencyMask } from "@tfm/mask";
import { expect, test } from "vitest";
import { createDatastores, signalDatastore } from "../index.js";
import { signalDatastore as nodeDatastore } from "../node/signal-datastore.js";

const timeFrequencyOptions = labelSpectrogramOptions("stft", { windowLength: 10, overlap: 0 });
const call = signalLabelDefinition("Call", {
  labelType: "roiTimeFrequency",
  labelDataType: "string",
  timeFrequencyOptions,
});

function frogAndOwl() {
  const set = labeledSignalSet([new Float32Array(100), new Float32Array(100)], call, {
    sampleRate: 100,
  });
  set.setLabelValue(0, "Call", { time: [0, 1], frequency: [0, 50], value: "frog" });
  set.setLabelValue(1, "Call", { time: [0, 1], frequency: [0, 50], value: "owl" });
  return set;
}

test("createDatastores takes one name, and values give a class one id in every subset", async () => {
  const set = frogAndOwl();
  expect(await createDatastores(set, "Call").labels.readAll()).toEqual(
    [0, 1].map((member) => set.getLabelValues(member, "Call")),
  );
  for (const values of [["frog", "owl"], { Call: ["frog", "owl"] }]) {
    for (const member of [0, 1]) {
      const mask = await createDatastores(set.subset(member), "Call", { values }).labels.preview();
      expect(new Set(mask.data)).toEqual(new Set([member + 1]));
    }
  }
  expect(() => createDatastores(set, "Call", { values: ["owl"] })).toThrow('Add "frog"');
  expect(() => createDatastores(set, "Call", { values: { Cal: [] } })).toThrow('"Call"?');
});

test("getLabeledSignal gives all members", () => {
  const all = frogAndOwl().getLabeledSignal();
  expect(all.map(({ name, labels }) => [name, labels.Call[0]!.value])).toEqual([
    ["Member{1}", "frog"],
    ["Member{2}", "owl"],
  ]);
});

test("a set needs no definitions", () => {
  const set = labeledSignalSet([1, 2, 3], { sampleRate: 8 });
  expect([set.sampleRate, set.getLabelNames()]).toEqual([8, []]);
  expect(labeledSignalSet([1, 2, 3], null, { sampleTime: 2 }).sampleTime).toBe(2);
});

test("a datastore in memory, or a view of one, is a source", () => {
  const members = [
    [1, 2],
    [3, 4, 5],
  ];
  const options = { sampleRate: [10, 20], memberNames: ["a", "b"] };
  for (const store of [signalDatastore(members, options), nodeDatastore(members, options)]) {
    const set = labeledSignalSet(store.subset([1, 0]));
    expect([set.timeInformation, set.getMemberNames()]).toEqual(["inherent", ["b", "a"]]);
    expect(set.getSignal(0).signals).toEqual([{ real: Float64Array.of(3, 4, 5), sampleRate: 20 }]);
    expect(() => labeledSignalSet(store.transform((data) => data) as never)).toThrow("readAll");
  }
});

test("a time table's variable, and timeValues, can be a matrix", () => {
  const matrix = { data: [1, 10, 2, 20, 3, 30], shape: [3, 2] } as const;
  const { signals } = labeledSignalSet({ times: [5, 6, 7], columns: { x: matrix } }).getSignal(0);
  expect(signals.map(({ name, real, times }) => [name, [...real], [...times!]])).toEqual([
    ["x_1", [1, 2, 3], [5, 6, 7]],
    ["x_2", [10, 20, 30], [5, 6, 7]],
  ]);
  const set = labeledSignalSet(
    [
      [0, 0, 0],
      [0, 0, 0],
    ],
    { timeValues: matrix },
  );
  expect(set.timeValues).toEqual([Float64Array.of(1, 2, 3), Float64Array.of(10, 20, 30)]);
  expect(() => labeledSignalSet([0, 0, 0], { timeValues: matrix })).toThrow("2 items for 1 member");
});

test("masks tell their categories, and MATLAB's defaults", () => {
  const regions = [
    { time: [0, 1], value: "b" },
    { time: [1, 2], value: "a" },
  ] as const;
  const mask = timeFrequencyMask(regions, undefined, {
    selectedCategories: [1],
    freqLocation: undefined,
  });
  expect([mask.categories, mask.selectedCategories, mask.values]).toEqual([["a", "b"], [1], ["b"]]);
  expect(mask.resolvedProperties).toMatchObject({
    maskFormat: "pixel",
    overlapAction: "error",
    maskPriority: "ascending",
    freqLocation: "yaxis",
    includePartialBins: false,
    maxTimeDuration: Infinity,
  });
  expect(signalMask(regions, { maskPriority: "descending" }).resolvedProperties).toMatchObject({
    overlapAction: "prioritizeByList",
    minLength: 1,
    mergeDistance: 0,
  });
});
