import { cpSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { TfmError } from "@tfm/core";
import { encodeWav } from "@tfm/io";
import { labeledSignalSet, parseLabels, signalLabelDefinition as define } from "@tfm/labels";
import schema from "@tfm/labels/labeled-set.schema.json";
import { openLabeledRecording } from "@tfm/project/node";
import { Ajv } from "ajv";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { runPython, scratchFolder, testWith } from "../../../../testing/environment.js";
import { loadLabeledSet, saveLabeledSet, signalDatastore } from "../node.js";

const fitsSchema = new Ajv({ strictTypes: false }).compile(schema);
const kept = fileURLToPath(new URL("fixtures/version-1", import.meta.url));

const everything = (set) => ({
  ...Object.fromEntries(
    [
      "description",
      "timeInformation",
      "sampleRate",
      "sampleTime",
      "timeValues",
      "labels",
      "source",
    ].map((key) => [key, set[key]]),
  ),
  names: set.getMemberNames(),
  definitions: set.getLabelDefinitions(),
});

async function reloaded(set, folder = scratchFolder()) {
  const path = join(folder, "a.tfm.json");
  await saveLabeledSet(path, set);
  expect(fitsSchema(JSON.parse(readFileSync(path, "utf8"))) || fitsSchema.errors).toBe(true);
  return loadLabeledSet(path);
}

function richSet() {
  const set = labeledSignalSet(
    [
      [Float32Array.of(1, NaN, 3), Float64Array.of(0.1)],
      { real: Float64Array.of(1, 2), imag: Float64Array.of(3, 4), centerFrequency: 1e6 },
    ],
    [
      define("Site", {
        labelDataType: "categorical",
        categories: ["wood", "marsh"],
        defaultValue: "wood",
        sublabels: [define("Notes", { labelDataType: "table" })],
      }),
      define("Call", {
        labelType: "roiTimeFrequency",
        labelDataType: "numeric",
        timeFrequencyOptions: { type: "stft", window: [1, 2, 1] },
        sublabels: [define("Peak", { labelType: "point", labelDataType: "string" })],
      }),
    ],
    { sampleRate: [8000, 100], memberNames: ["../dawn", "__proto__"], description: "Two\nlines" },
  );
  set.setLabelValue(0, ["Site", "Notes"], [{ $number: "NaN", wind: -Infinity }]);
  set.setLabelValue(0, "Call", [
    { time: [0, Infinity], value: NaN, extra: { Quality: "low" } },
    { time: [0, 1], frequency: [10, 20], value: [-0, 2] },
  ]);
  set.setLabelValue(0, ["Call", "Peak"], { location: 0.5, value: "é\n" }, { labelRowIndex: 1 });
  return set;
}

describe("save then load loses nothing", () => {
  const times = [0.5, 0.6, 0.9];
  test.each([
    ["odd values and names", richSet()],
    ["an empty set", labeledSignalSet()],
    ["an empty set with a rate", labeledSignalSet([], [], { sampleRate: 5 })],
    [
      "no time information",
      labeledSignalSet([
        [1, 2],
        [1, 2],
      ]),
    ],
    ["a sample time for each", labeledSignalSet([[1], [2]], [], { sampleTime: [1 / 3, 0.1] })],
    [
      "shared time values",
      labeledSignalSet(
        [
          [1, 2, 3],
          [4, 5, 6],
        ],
        [],
        { timeValues: times },
      ),
    ],
    [
      "time values for each",
      labeledSignalSet(
        [
          [1, 2, 3],
          [4, 5],
        ],
        [],
        { timeValues: [times, [1, 2]] },
      ),
    ],
    [
      "time tables",
      labeledSignalSet([
        { times, columns: { x: [1, 2, 3], y: [4, 5, 6] } },
        { real: [1], sampleRate: 9, startTime: 2 },
      ]),
    ],
  ])("%s", async (_, set) => expect(everything(await reloaded(set))).toEqual(everything(set)));

  test("the kept sample of version 1 opens whole", async () => {
    if (process.env.WRITE_SAMPLE) await saveLabeledSet(join(kept, "set.tfm.json"), richSet());
    expect(everything(await loadLabeledSet(join(kept, "set.tfm.json")))).toEqual(
      everything(richSet()),
    );
  });
});

test("random edits, with saves and loads between, match a plain model", async () => {
  const definitions = [
    define("Score", { labelDataType: "numeric", defaultValue: 7 }),
    define("Call", {
      labelType: "roi",
      labelDataType: "string",
      sublabels: [define("Peak", { labelType: "point", labelDataType: "numeric" })],
    }),
  ];
  const blank = (name) => ({ name, Score: 7, Call: [] });
  const present = (item) => item ?? expect.unreachable();
  // Each edit as [on the set, on the model]. Where the model throws, the set must, and stay as it was.
  const edits = {
    score: [
      (set, { m, x }) => set.setLabelValue(m, "Score", x),
      (model, { m, x }) => (model[m].Score = x),
    ],
    append: [
      (set, { m, r, s }) => set.setLabelValue(m, "Call", { time: [r, 9], value: s }),
      (model, { m, r, s }) =>
        model[m].Call.push({ time: [r, 9], value: s, sublabels: { Peak: [] } }),
    ],
    appendBad: [
      (set, { m, s }) =>
        set.setLabelValue(m, "Call", [
          { time: [0, 1], value: s },
          { time: [2, 1], value: s },
        ]),
      () => present(),
    ],
    replace: [
      (set, { m, r, s }) =>
        set.setLabelValue(m, "Call", { time: [1, 2], value: s }, { labelRowIndex: r }),
      (model, { m, r, s }) => Object.assign(model[m].Call[r], { time: [1, 2], value: s }),
    ],
    peak: [
      (set, { m, r, x }) =>
        set.setLabelValue(m, ["Call", "Peak"], { location: 1, value: x }, { labelRowIndex: r }),
      (model, { m, r, x }) => model[m].Call[r].sublabels.Peak.push({ location: 1, value: x }),
    ],
    removePeak: [
      (set, { m, r }) =>
        set.removePointValue(m, ["Call", "Peak"], { labelRowIndex: r, sublabelRowIndex: 0 }),
      (model, { m, r }) => present(model[m].Call[r].sublabels.Peak.shift()),
    ],
    removeCall: [
      (set, { m, r }) => set.removeRegionValue(m, "Call", { labelRowIndex: r }),
      (model, { m, r }) => present(model[m].Call.splice(r, 1)[0]),
    ],
    reset: [
      (set, { m }) => set.resetLabelValues(m),
      (model, { m }) => (model[m] = blank(model[m].name)),
    ],
    add: [
      (set, { s }) => set.addMembers([[1]], { memberNames: [s] }),
      (model, { s }) =>
        present(model.some(({ name }) => name === s) ? undefined : model.push(blank(s))),
    ],
    remove: [
      (set, { m }) => set.removeMembers(m),
      (model, { m }) => present(model.splice(m, 1)[0]),
    ],
  };
  const anyStep = fc.record({
    edit: fc.constantFrom(...Object.keys(edits), "append", "append", "peak", "save"),
    m: fc.nat(2),
    r: fc.nat(1),
    x: fc.double(),
    s: fc.constantFrom("a", "b", '"\n', "$x"),
  });
  const folder = scratchFolder();
  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { maxLength: 60, size: "max" }), async (steps) => {
      let set = labeledSignalSet([[1], [2], [3]], definitions, { sampleRate: 1 });
      const model = set.getMemberNames().map(blank);
      for (const step of steps) {
        const [before, copy] = [set.labels, set.copy()];
        if (step.edit === "save") set = await reloaded(set, folder);
        else {
          const [onSet, onModel] = edits[step.edit];
          const isValid = await Promise.resolve()
            .then(() => onModel(model, step))
            .then(
              () => true,
              () => false,
            );
          if (isValid) onSet(set, step);
          else expect(() => onSet(set, step)).toThrow(TfmError);
        }
        expect(set.getMemberNames().map((name) => ({ name, ...set.getLabelValues(name) }))).toEqual(
          model,
        );
        expect(copy.labels).toEqual(before);
      }
    }),
    { numRuns: 40 },
  );
});

test("a folder with its recordings can move, and commands find them", async () => {
  const root = scratchFolder();
  const [before, after] = [join(root, "before"), join(root, "after")];
  cpSync(kept, before, { recursive: true });
  writeFileSync(join(before, "x.wav"), encodeWav([Float32Array.of(0.5, 0)], { sampleRate: 10 }));
  const set = labeledSignalSet(
    await signalDatastore(join(before, "x.wav")),
    define("Call", { labelType: "roi" }),
  );
  set.setLabelValue(0, "Call", { time: [0, 0.1], value: true });
  await saveLabeledSet(join(before, "sets/b.tfm.json"), set);
  renameSync(before, after);
  const path = join(after, "sets/b.tfm.json");
  expect((await (await loadLabeledSet(path)).readSignal(0)).signals[0].real[0]).toBe(0.5);
  expect(await openLabeledRecording(path)).toMatchObject({
    source: { sampleRate: 10 },
    regions: [{ time: [0, 0.1], value: true, line: 13 }],
  });
  expect(
    await openLabeledRecording(join(after, "set.tfm.json"), { recording: "__proto__" }),
  ).toMatchObject({
    source: { sampleRate: 100, centerFrequency: 1e6, complex: true },
    regions: [],
  });
});

testWith("python")("Python reads the labels and signals with json and numpy alone", () => {
  const source = `import numpy
saved = json.load(open(given + "/set.tfm.json", encoding="utf-8"))
z = numpy.load(given + "/" + saved["members"][1]["signals"][0]["path"])
print(json.dumps([saved["regions"][1]["frequency"], z.real.tolist(), z.imag.tolist()]))`;
  expect(runPython(source, kept)).toEqual([
    [10, 20],
    [1, 2],
    [3, 4],
  ]);
});

test("what cannot be kept is said", async () => {
  const [path, seen] = [join(scratchFolder(), "a.tfm.json"), []];
  await saveLabeledSet(
    path,
    labeledSignalSet([], define("A", { validationFunction: () => true })),
    { onProblem: (problem) => seen.push(problem.code) },
  );
  expect(seen).toEqual(["validation-function-not-saved"]);
  const windowed = define("A", {
    labelType: "roiTimeFrequency",
    timeFrequencyOptions: { type: "stft", window: () => [] },
  });
  await expect(saveLabeledSet(path, labeledSignalSet([], windowed))).rejects.toThrow("window");
});

test.each([
  [
    '"formatVersion": 1',
    '"formatVersion": 2, "novelty": 1',
    "version 2, and this tfm reads up to version 1",
  ],
  ['"time":[0,1]', '"time":[1,0]', "set.tfm.json:16: A region"],
  ['"member":"../dawn"', '"member":"dusk"', 'set.tfm.json:15: There is no member "dusk"'],
  ['"labelDataType":"numeric"', '"labelDataType":"float"', "set.tfm.json:8: "],
])("an edit of %s is refused with its place", async (from, to, words) => {
  const folder = scratchFolder();
  cpSync(kept, folder, { recursive: true });
  const path = join(folder, "set.tfm.json");
  const text = readFileSync(path, "utf8").replace(from, to);
  writeFileSync(path, text);
  await expect(loadLabeledSet(path)).rejects.toThrow(words);
  expect(() => parseLabels(text, { name: path })).toThrow(words);
});
