import { inspect } from "node:util";
import { getTFMap } from "@tfm/dsp";
import { describe, expect, test } from "vitest";
import { labeledSignalSet, signalLabelDefinition as define } from "../index.js";

const peak = define("Peak", { labelType: "point", labelDataType: "numeric" });
const definitions = [
  define("Kind", {
    labelDataType: "categorical",
    categories: ["owl", "frog"],
    defaultValue: "owl",
    sublabels: [define("Sure")],
  }),
  define("Call", { labelType: "roi", defaultValue: true, sublabels: [peak] }),
  define("Even", { labelDataType: "numeric", validationFunction: (value) => value % 2 === 0 }),
];

function twoMembers() {
  const set = labeledSignalSet([[1, 2], [3]], definitions, { sampleRate: 10 });
  set.setLabelValue(0, "Call", [
    { time: [0, 1] },
    { time: [2, 3], value: false, sublabels: { Peak: [{ location: 2.5, value: 9 }] } },
  ]);
  return set;
}
const samplesOf = (set) => set.source.map((signals) => signals.map(({ real }) => [...real]));

describe("sources", () => {
  const matrix = { data: [1, 2, 3, 4], shape: [2, 2] };
  const table = { times: [5, 5.5], columns: { x: [1, 3], y: [2, 4] } };
  test.each([
    [undefined, [], "none"],
    [Float32Array.of(1, 2), [[[1, 2]]], "none"],
    [
      matrix,
      [
        [
          [1, 3],
          [2, 4],
        ],
      ],
      "none",
    ],
    [
      [matrix, [7]],
      [
        [
          [1, 3],
          [2, 4],
        ],
        [[7]],
      ],
      "none",
    ],
    [[[[1], [2, 3]], [[4]]], [[[1], [2, 3]], [[4]]], "none"],
    [
      table,
      [
        [
          [1, 3],
          [2, 4],
        ],
      ],
      "inherent",
    ],
    [
      [[table, table], table],
      [
        [
          [1, 3],
          [2, 4],
          [1, 3],
          [2, 4],
        ],
        [
          [1, 3],
          [2, 4],
        ],
      ],
      "inherent",
    ],
  ])("%j", (source, samples, timeInformation) => {
    const set = labeledSignalSet(source);
    expect([samplesOf(set), set.timeInformation]).toEqual([samples, timeInformation]);
  });

  test("signals carry their time information into a spectrogram", async () => {
    const edgesOf = (options) => [
      ...getTFMap(
        { type: "stft", windowLength: 1 },
        labeledSignalSet([[1, 2, 3]], [], options).getSignal(0).signals[0],
      ).grid.timeEdges,
    ];
    expect(edgesOf({ sampleTime: 0.5 })).toEqual([0, 0.5, 1, 1.5]);
    expect(edgesOf({ timeValues: [10, 12, 14] })).toEqual([10, 12, 14, 16]);
    expect(() => edgesOf({ timeValues: [0, 1, 3] })).toThrow("not evenly spaced");
    expect(await labeledSignalSet(table).openSignal(0, 1)).toMatchObject({
      sampleRate: 2,
      startTime: 5,
      length: 2,
    });
  });

  test.each([
    [table, { sampleRate: 1 }, "leave sampleRate out"],
    [[[1]], { sampleRate: 1, sampleTime: 1 }, "only one"],
    [[[1], [2]], { sampleRate: [1] }, "1 item for 2 members"],
    [[[1, 2]], { timeValues: [1, 1] }, "strictly increasing"],
    [[[1, 2]], { timeValues: [1] }, "1 time for a signal of 2"],
    [[table, [1]], {}, "others do not"],
    [{ data: [1], shape: [2, 2] }, {}, "[samples, signals]"],
    [[[1], [2]], { memberNames: ["a", "a"] }, "unique"],
  ])("%j with %j is refused", (source, options, words) =>
    expect(() => labeledSignalSet(source, [], options)).toThrow(words),
  );
});

describe("values", () => {
  test("are read whole, by label, by row, and without sublabels", () => {
    const set = twoMembers();
    set.setLabelValue(0, ["Kind", "Sure"], true);
    set.setLabelValue(0, "Kind", "frog");
    expect(set.getLabelValues(0, "Kind")).toEqual({ value: "frog", sublabels: { Sure: true } });
    expect(set.getLabelValues(1, { sublabels: false })).toEqual({
      Kind: "owl",
      Call: [],
      Even: null,
    });
    expect(set.getLabelValues(0, "Call", { labelRowIndex: 0, sublabels: false })).toEqual({
      time: [0, 1],
      value: true,
    });
    expect(set.getLabelValues(0, ["Call", "Peak"])).toEqual([[], [{ location: 2.5, value: 9 }]]);
    expect(set.getLabeledSignal("Member{2}")).toMatchObject({
      sampleRate: 10,
      labels: { Call: [] },
    });
  });

  test("reset to their defaults, sublabels too", () => {
    const set = twoMembers();
    set.resetLabelValues(0, ["Call", "Peak"]);
    expect(set.getLabelValues(0, ["Call", "Peak"])).toEqual([[], []]);
    set.setLabelValue(0, ["Kind", "Sure"], true);
    set.resetLabelValues();
    expect(set.labels[0]).toEqual(set.labels[1]);
  });

  test("are counted, with unused categories and in sublabels", () => {
    const set = twoMembers();
    expect(set.countLabelValues("Kind")).toEqual([
      { value: "owl", count: 2, percent: 100, members: 2 },
      { value: "frog", count: 0, percent: 0, members: 0 },
    ]);
    expect(set.countLabelValues("Call")).toEqual(
      [false, true].map((value) => ({ value, count: 1, percent: 50, members: 1 })),
    );
    expect(set.countLabelValues(["Call", "Peak"])).toMatchObject([{ value: 9, count: 1 }]);
  });

  test("cannot be changed from outside", () => {
    const [samples, time] = [Float64Array.of(1), [0, 1]];
    const set = labeledSignalSet([samples], definitions);
    set.setLabelValue(0, "Call", { time });
    samples[0] = time[1] = set.getSignal(0).signals[0].real[0] = set.source[0][0].real[0] = 5;
    expect(() => (set.getLabelValues(0, "Call")[0].time[0] = 5)).toThrow(TypeError);
    expect(() => set.getLabelDefinitions()[0].categories.push("x")).toThrow(TypeError);
    expect([samplesOf(set), set.getLabelValues(0, "Call")[0].time]).toEqual([[[[1]]], [0, 1]]);
  });
});

test.each([
  [(set) => set.setLabelValue(0, "Kind", "owls"), 'Did you mean "owl"'],
  [(set) => set.setLabelValue(0, "Even", 3), "validation function"],
  [(set) => set.setLabelValue(0, "Even", "2"), "takes a number"],
  [(set) => set.setLabelValue(0, "Even"), "not undefined"],
  [(set) => set.setLabelValue(0, "Call", [{ time: [0, 1] }, { time: [NaN, 1] }]), "[NaN, 1]"],
  [(set) => set.setLabelValue(0, "Call", { time: [0, 1], frequency: [1, 2] }), '"frequency"'],
  [(set) => set.setLabelValue(0, "Call", { time: [0, 1] }, { labelRowIndex: 2 }), "has 2 rows"],
  [(set) => set.setLabelValue(0, ["Call", "Peak"], { location: 1 }), "Pick one with labelRowIndex"],
  [(set) => set.setLabelValue(2, "Even", 2), "has 2 members"],
  [(set) => set.removePointValue(0, "Call"), "of type roi"],
  [(set) => set.removeMembers([0, "nobody"]), "no member"],
  [(set) => set.setMemberNames(["a"]), "for 2 members"],
  [(set) => set.setMemberNames("Member{2}", 0), "unique"],
  [(set) => set.addMembers([[1]], { sampleTime: 1 }), "must agree"],
  [
    (set) => set.addLabelDefinitions([define("New"), define("Call")]),
    'Two labels are named "Call"',
  ],
  [(set) => set.addLabelDefinitions(definitions[0], "Call"), "one level deep"],
  [(set) => set.editLabelDefinition("Kind", { name: "X", defaultValue: "bat" }), "no category"],
  [(set) => set.editLabelDefinition("Kind", { labelType: "roi" }), "no option"],
])("failed call %# says why and changes nothing", (call, words) => {
  const set = twoMembers();
  const state = () => [set.labels, set.getMemberNames(), set.getLabelDefinitions()];
  const before = state();
  expect(() => call(set)).toThrow(words);
  expect(state()).toEqual(before);
});

test("definitions can be edited, and members keep their values", () => {
  const set = twoMembers();
  set.editLabelDefinition("Kind", { name: "Taxon", categories: ["bat"], defaultValue: "bat" });
  set.editLabelDefinition(["Call", "Peak"], { name: "Top" });
  set.addMembers([[4]]);
  expect(set.countLabelValues("Taxon").map(({ count }) => count)).toEqual([2, 0, 1]);
  expect(set.getLabelValues(0, ["Call", "Top"], { labelRowIndex: 1 })).toHaveLength(1);
  set.removeLabelDefinition(["Call", "Top"]);
  set.addLabelDefinitions(define("Top", { labelType: "point" }), "Call");
  expect(set.getLabelValues(0, ["Call", "Top"])).toEqual([[], []]);
  expect([
    set.getLabelIndices({ labelType: "attribute" }),
    set.getLabelNames("Call"),
    set.sampleRate,
  ]).toEqual([[0, 2], ["Top"], 10]);
});

test("concatenate renames clashing members, and merge unites definitions", () => {
  const set = twoMembers();
  set.setMemberNames("dawn", 1);
  expect(set.concatenate(set, set).getMemberNames()).toEqual([
    "Member{1}",
    "dawn",
    "Member{3}",
    "dawn (2)",
    "Member{5}",
    "dawn (3)",
  ]);
  const other = labeledSignalSet([[5]], define("Wet", { defaultValue: false }), { sampleRate: 20 });
  expect(() => set.concatenate(other)).toThrow("merge unites");
  expect(() => set.merge(other)).toThrow("renameMembers");
  expect(() => set.merge(labeledSignalSet([], define("Even")))).toThrow("labelDataType");
  const merged = set.merge(other, { renameMembers: true });
  merged.resetLabelValues(0);
  expect([merged.sampleRate, merged.labels[2].Wet, set.labels[0].Call.length]).toEqual([
    [10, 10, 20],
    false,
    2,
  ]);
  expect(samplesOf(merged.subset([2, "dawn"]))).toEqual([[[5]], [[3]]]);
});

test("prints readably", () => {
  expect(inspect(twoMembers())).toMatch(
    /2 members \(time: sampleRate 10 Hz\)[^]* {4}Peak: point, numeric[^]*Member\{1\} +"owl" +2 regions +-/,
  );
  expect(twoMembers().labelDefinitionsSummary()).toMatch(
    /Kind +attribute +categorical +"owl", "frog" +"owl" +Sure/,
  );
});
