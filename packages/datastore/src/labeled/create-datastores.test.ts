import { labelSpectrogramOptions } from "@tfm/dsp";
import { labeledSignalSet, signalLabelDefinition } from "@tfm/labels";
import fc from "fast-check";
import { expect, test } from "vitest";
import { createDatastores } from "../index.js";

const sampleRate = 1000;
/** Columns of 0.1 s, and rows 10 Hz apart. */
const timeFrequencyOptions = labelSpectrogramOptions("stft", { windowLength: 100, overlap: 0 });
const boxes = (name, options) =>
  signalLabelDefinition(name, { labelType: "roiTimeFrequency", timeFrequencyOptions, ...options });
const failure = (code) => expect.objectContaining({ code });

/** One second, with a tone at a row's frequency during one column. */
const beep = (column, row) =>
  Float64Array.from({ length: 1000 }, (_, n) =>
    Math.floor(n / 100) === column ? Math.sin((2 * Math.PI * row * n) / 100) : 0,
  );
const around = (column, row, value) => ({
  time: [column / 10, (column + 1) / 10],
  frequency: [row * 10 - 5, row * 10 + 5],
  value,
});
const loudest = (data) => data.indexOf(data.reduce((a, b) => Math.max(a, b)));

test("after any shuffle and partition, each mask's one pixel is its picture's loudest", async () => {
  const cells = fc.array(fc.tuple(fc.nat(9), fc.integer({ min: 3, max: 47 })), {
    minLength: 2,
    maxLength: 6,
  });
  const property = fc.asyncProperty(
    cells,
    fc.nat(),
    fc.nat(1),
    fc.boolean(),
    async (places, seed, part, asImage) => {
      const set = labeledSignalSet(
        places.map((place) => beep(...place)),
        boxes("N", { labelDataType: "numeric" }),
        { sampleRate },
      );
      places.forEach((place, member) =>
        set.setLabelValue(member, "N", around(...place, -member - 1)),
      );
      const options = asImage
        ? { colormap: "gray", dbRange: [-20, 0] }
        : { timeFrequencyMapFormat: "map" };
      const { signals, labels } = createDatastores(set, ["N"], options);
      const xywh = createDatastores(set, ["N"], {
        ...options,
        timeFrequencyLabelFormat: "xywh",
      }).labels;
      const [first, ...rest] = [signals, labels, xywh].map((store) =>
        store.shuffle(seed).partition(2, part),
      );
      const store = first.combine(...rest);
      for (let index = 0; index < Math.max(1, store.length); index++) {
        const {
          data: [picture, mask, list],
          info: [{ member }],
        } = await store.readAt(index);
        const [column, row] = places[member];
        const y = asImage ? 50 - row : row;
        expect(loudest(picture.data) / (asImage ? 3 : 1)).toBe(y * 10 + column);
        expect([...mask.data.keys()].filter((i) => mask.data[i])).toEqual([y * 10 + column]);
        expect(mask.values).toEqual(places.map((_, i) => i - places.length));
        expect(mask.values[mask.data[y * 10 + column] - 1]).toBe(-member - 1);
        expect(list.boxes[0].box).toEqual([column, y, 1, 1]);
        expect(mask.grid).toEqual(picture.grid);
      }
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("without options they give signals and rows, as the set was", async () => {
  const sublabels = [signalLabelDefinition("Sure")];
  const set = labeledSignalSet(
    [[1, 2]],
    [boxes("Call", { sublabels }), signalLabelDefinition("__proto__", { defaultValue: true })],
    { sampleRate },
  );
  const row = { ...around(0, 1, true), sublabels: { Sure: false } };
  set.setLabelValue(0, "Call", row);
  const { signals, labels } = createDatastores(set, ["Call", "__proto__"]);
  set.resetLabelValues();
  set.removeMembers(0);
  expect(await signals.read()).toEqual({
    data: [{ real: Float64Array.of(1, 2), sampleRate }],
    info: { member: 0, name: "Member{1}", sampleRate },
  });
  expect(Object.entries(await labels.preview())).toEqual([
    ["Call", [row]],
    ["__proto__", true],
  ]);
  expect(() => createDatastores(set, ["Sure"])).toThrow(/parent, "Call"/);
});

test("no file is opened until it is read, and a mask reads no sample", async () => {
  const calls = [];
  const read = async (start, end, channel) =>
    calls.push(`read ${channel}`) && { real: beep(2, 20).slice(start, end), sampleRate };
  const source = { name: "a", length: 1000, channels: 2, complex: false, sampleRate, read };
  const set = labeledSignalSet(
    [{ path: "/a", open: async () => calls.push("open") && [source] }],
    boxes("Call", { memberChannel: 1 }),
  );
  const { signals, labels } = createDatastores(set, ["Call"], { timeFrequencyImageSize: [8, 6] });
  expect(calls).toEqual([]);
  expect((await labels.preview()).shape).toEqual([8, 6]);
  expect(calls).toEqual(["open"]);
  expect((await signals.preview()).shape).toEqual([8, 6, 3]);
  expect(calls).toEqual(["open", "open", "read 1"]);
});

test("every row is drawn or reported", async () => {
  const set = labeledSignalSet([beep(0, 5)], boxes("Call"), { sampleRate });
  set.setLabelValue(0, "Call", [
    { ...around(1, 5, true), channel: 1, line: 1 },
    { ...around(2, 5, null), line: 2 },
    { ...around(3, 5, false), line: 3 },
    { ...around(3, 5, true), line: 4 },
    { ...around(30, 5, true), line: 5 },
    { time: [0.51, 0.52], value: true, line: 6 },
  ]);
  const fates = async (options) => {
    const { report, regions } = (await createDatastores(set, ["Call"], options).labels.read()).info;
    const { total, drawn, ...lists } = report;
    const lines = Object.entries(lists).map(([kind, list]) => [
      kind,
      list.map(({ region }) => regions[region].line),
    ]);
    return { total, drawn, ...Object.fromEntries(lines) };
  };
  const always = { total: 6, filtered: [1, 2], outside: [5], clipped: [] };
  expect(await fates({ pixelType: "perpixel" })).toEqual({
    ...always,
    drawn: 1,
    hidden: [3],
    tooSmall: [6],
  });
  expect(
    await fates({ timeFrequencyMaskPriority: false, timeFrequencyIncludePartialBins: true }),
  ).toEqual({ ...always, drawn: 2, hidden: [4], tooSmall: [] });
});

test("several labels come by name, and a plugin's format by its registry", async () => {
  const categorical = { labelDataType: "categorical", categories: ["z", "a"] };
  const set = labeledSignalSet(
    [beep(0, 5)],
    [boxes("A", categorical), boxes("B"), signalLabelDefinition("C")],
    { sampleRate },
  );
  set.setLabelValue(0, "A", [around(1, 5, "a"), around(2, 5, null)]);
  const { data, info } = await createDatastores(set, ["A", "B", "C"], {
    pixelType: "binary",
  }).labels.read();
  expect(data).toMatchObject({
    A: { values: ["z", "a", "(no label)"], shape: [3, 51, 10] },
    B: { shape: [2, 51, 10] },
    C: null,
  });
  expect(info.labels.A.report.drawn).toBe(2);
  const registry = {
    maskFormats: [{ name: "count", description: "", make: ({ regions }) => regions.length }],
  };
  expect(
    await createDatastores(set, ["A"], {
      timeFrequencyLabelFormat: "count",
      registry,
    }).labels.preview(),
  ).toBe(2);
});

test.each([
  ["unknown-label", ["Cal"], {}],
  ["unknown-label", "Cal", {}],
  ["unknown-option", ["Call"], { imageSize: [2, 2] }],
  ["invalid-option", ["Call"], { timeFrequencyImageSize: [0, 2] }],
  ["invalid-option", ["Call"], { colormap: "jet" }],
  ["invalid-option", ["Call"], { colormap: "gray", timeFrequencyMapFormat: "map" }],
  ["invalid-option", ["Call"], { timeFrequencyMaskPriority: "loudest" }],
  ["invalid-label-type", ["Flag"], { pixelType: "binary" }],
  ["invalid-label-type", ["Table"], { pixelType: "binary" }],
  ["definition-conflict", ["Call", "Other"], { pixelType: "binary" }],
])("bad input is refused before any read (%s, %#)", (code, names, options) => {
  const other = boxes("Other", { timeFrequencyOptions: labelSpectrogramOptions() });
  const set = labeledSignalSet(
    [[1]],
    [
      boxes("Call"),
      other,
      boxes("Table", { labelDataType: "table" }),
      signalLabelDefinition("Flag"),
    ],
  );
  expect(() => createDatastores(set, names, options)).toThrow(failure(code));
});

test("a failure at reading names the member", async () => {
  const set = labeledSignalSet([beep(0, 5)], boxes("Call", { memberChannel: 1 }), {
    memberNames: ["dawn"],
  });
  await expect(
    createDatastores(set, ["Call"], { pixelType: "binary" }).signals.read(),
  ).rejects.toThrow(/dawn/);
});

test("a mask format that reads the map gets the member's", async () => {
  const set = labeledSignalSet([beep(0, 5)], [boxes("A")], { sampleRate });
  const format = { name: "map", description: "", needsMap: true, make: ({ map }) => map };
  const { signals, labels } = createDatastores(set, ["A"], { timeFrequencyLabelFormat: format });
  expect((await labels.read()).data).toEqual((await signals.read()).data);
});
