import { expect, test } from "vitest";
import { parseLabels } from "../../index.js";

const core = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([key, value]) => [`core:${key}`, value]));

function metadata(annotations, global = { sample_rate: 100 }, starts = []) {
  const captures = starts.map((start) => core({ sample_start: start, frequency: 1e9 }));
  const root = {
    global: core({ datatype: "cf32_le", ...global }),
    captures,
    annotations: annotations.map(core),
  };
  return JSON.stringify(root, null, 2);
}

const SPAN = { sample_start: 50, sample_count: 25 };
const times = (text) => parseLabels(text).regions.map(({ time }) => time);

test("only a start and a count give the whole band", () => {
  expect(parseLabels(metadata([SPAN])).regions).toMatchObject([
    { time: [0.5, 0.75], frequency: null, value: null },
  ]);
});

test("frequencies stay absolute, and other keys are kept", () => {
  const annotation = {
    ...SPAN,
    freq_lower_edge: 1e9 - 5,
    freq_upper_edge: 1e9 + 5,
    label: " LTE ",
    comment: "weak",
  };
  const [region] = parseLabels(metadata([annotation], undefined, [0])).regions;
  expect(region).toMatchObject({ frequency: [1e9 - 5, 1e9 + 5], value: "LTE" });
  expect(region.extra).toEqual({ "core:comment": "weak" });
});

test.each(["\n", "\r\n", "\r"])(
  "the line is that of the annotation's brace, with %j",
  (lineEnd) => {
    const lines = [
      '{"global": {"core:x": "annotations", "annotations": [1, 2]},',
      ' "annotations": [{"core:sample_start": 0, "core:label": "}, \\"{\\\\", "x": [[1], {}]},',
      "",
      '  {"core:sample_start": 1}, {',
      '"core:sample_start": 2}], "other": [3]}',
    ];
    expect(parseLabels(lines.join(lineEnd)).regions.map(({ line }) => line)).toEqual([2, 4, 4]);
  },
);

test("indices count from core:offset", () => {
  expect(times(metadata([SPAN], { sample_rate: 100, offset: 40 }))).toEqual([[0.1, 0.35]]);
  const early = parseLabels(metadata([SPAN], { sample_rate: 100, offset: 60 }));
  expect(early.problems).toMatchObject([{ code: "before-offset" }]);
});

test("without a count, an annotation runs to the end of its capture", () => {
  const annotations = [{ sample_start: 1050 }, { sample_start: 1200 }];
  for (const starts of [
    [1000, 1200],
    [200, 0],
  ]) {
    const text = metadata(annotations, { sample_rate: 100, offset: 1000 }, starts);
    expect(times(text)).toEqual([
      [0.5, 2],
      [2, Infinity],
    ]);
  }
});

test("without a rate, times are samples unless one is given", () => {
  expect(parseLabels(metadata([SPAN], {}))).toMatchObject({
    timeUnit: "samples",
    regions: [{ time: [50, 75] }],
  });
  expect(parseLabels(metadata([SPAN], {}), { sampleRate: 25 })).toMatchObject({
    timeUnit: "s",
    regions: [{ time: [2, 3] }],
  });
  expect(() => parseLabels(metadata([SPAN]), { sampleRate: 25 })).toThrow(/is 100 Hz, but 25/);
});

test("a comment stands in for a label, and a key can be chosen", () => {
  const text = metadata([
    { ...SPAN, label: "a", comment: "b" },
    { ...SPAN, comment: "c" },
  ]);
  const values = (options) => parseLabels(text, options).regions.map(({ value }) => value);
  expect(values()).toEqual(["a", "c"]);
  expect(parseLabels(text).problems).toMatchObject([{ code: "label-column" }]);
  expect(values({ labelColumn: "comment" })).toEqual(["b", "c"]);
  expect(values({ labelColumn: "core:label" })).toEqual(["a", null]);
  expect(() => values({ labelColumn: "constructor" })).toThrow(/no label column/);
});

test.each([
  [{ ...SPAN, freq_lower_edge: 1 }, /^line 8: .* no core:freq_upper_edge/],
  [{ sample_count: 1 }, /^line 8: core:sample_start is missing/],
  [{ sample_start: "soon" }, /^line 8: core:sample_start is "soon"/],
])("the annotation %j is refused", (annotation, message) => {
  expect(() => parseLabels(metadata([annotation]))).toThrow(message);
});

test.each([
  ['{"global": {},\n"annotations": [{},\n]}', /:3: .*"]" follows ","/],
  ['{"global": {\n"a": NaN}}', /:2: .*"NaN" is not a value/],
  ['{"global": {}\n"annotations": []}', /:2: .*not expected/],
  ['{"global": {\n"a": [1', /:2: .*ends too soon/],
  [`{"global":\n${"[".repeat(1e5)}`, /:2: .*more than 64 deep/],
])("broken JSON %# is refused with its line", (text, message) => {
  expect(() => parseLabels(text, { name: "a.sigmf-meta" })).toThrow(message);
});
