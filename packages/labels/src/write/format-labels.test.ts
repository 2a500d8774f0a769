import { expect, test } from "vitest";
import { formatLabels, parseLabels, writableFormat } from "../index.js";

const owl = { time: [1, 2], frequency: [500, 900], value: "owl" };
const open = { ...owl, time: [1, Infinity] };
const two = ["a.wav", "b.wav"].map((recording) => ({ ...owl, recording }));

test("a Raven table has the usual columns, and counts selections and channels from 1", () => {
  const labels = {
    regions: [{ time: [1, 2], value: "owl", extra: { Score: 0.9 } }],
    labelColumn: "Species",
  };
  expect(formatLabels(labels, { format: "raven", sampleRate: 8000 }).text).toBe(
    "Selection\tView\tChannel\tBegin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies\tScore\n" +
      "1\tSpectrogram 1\t1\t1\t2\t0\t4000\towl\t0.9\n",
  );
});

test.each([
  ["audacity", [owl], {}, []],
  [
    "audacity",
    [{ ...owl, channel: 1, extra: { Score: 1 } }],
    {},
    ["columns-lost", "channels-lost"],
  ],
  ["audacity", [open], { duration: 5 }, ["open-end-closed"]],
  ["audacity", [{ ...owl, frequency: [-1, 5] }], {}, ["negative-frequency"]],
  ["raven", [{ ...owl, frequency: null }], {}, ["no-frequencies"]],
  ["raven", [{ ...owl, value: "NA" }], {}, ["value-reads-as-missing"]],
  ["raven", two, {}, ["times-per-recording"]],
  ["csv", [open], {}, []],
  ["csv", [{ ...owl, value: " owl" }], {}, ["text-trimmed"]],
  ["csv", [{ ...owl, extra: { Species: "x" } }], {}, ["label-column-needed"]],
  ["csv", [{ ...owl, extra: { file: "x" } }], {}, ["column-renamed"]],
  ["csv", [owl, { ...owl, wholeClip: true }], {}, ["whole-clips-lost"]],
  ["sigmf", [owl], { sampleRate: 2.5 }, ["metadata-only", "rounded-to-samples"]],
  ["textgrid", [owl, owl], {}, ["frequencies-lost", "overlaps-on-tiers"]],
])("%s of %j with %j says %j", (format, regions, options, codes) => {
  expect(formatLabels(regions, { format, ...options }).problems.map(({ code }) => code)).toEqual(
    codes,
  );
});

test.each([
  ["audacity", two, /--recording/],
  ["textgrid", two, /--recording/],
  ["sigmf", two, /--recording/],
  ["sigmf", [owl], /--sample-rate/],
  ["raven", [open], /--signal/],
  ["raven", { regions: [owl], timeUnit: "samples" }, /--sample-rate/],
  ["tfm", [owl], /--signal/],
  ["textgrid", [{ ...owl, time: [2, 1], line: 7 }], /^line 7: .*ends before/],
  ["csv", [{ ...owl, time: [NaN, 1] }], /two numbers/],
  ["csv", undefined, /list of regions/],
])("%s of %j is refused", (format, regions, message) => {
  expect(() => formatLabels(regions, { format })).toThrow(message);
});

test("SigMF keeps the global and captures of its base, and counts from its offset", () => {
  const kept = {
    global: { "core:datatype": "ci8", "core:sample_rate": 2000, "core:offset": 100 },
    captures: [{ "core:sample_start": 100, "core:frequency": 600 }],
  };
  const base = JSON.stringify({ ...kept, annotations: [{ "core:sample_start": 100 }] });
  const { text, problems } = formatLabels([owl], { format: "sigmf", base });
  expect(JSON.parse(text)).toEqual({
    ...kept,
    annotations: [
      expect.objectContaining({ "core:sample_start": 2100, "core:sample_count": 2000 }),
    ],
  });
  expect(problems).toMatchObject([{ code: "annotations-replaced" }]);
  expect(() => formatLabels([owl], { format: "sigmf", base, sampleRate: 8 })).toThrow(/2000 Hz/);
});

test("a CSV table keeps open ends", () => {
  const region = { ...open, frequency: [5, Infinity] };
  expect(parseLabels(formatLabels([region], { format: "csv" }).text).regions).toMatchObject([
    region,
  ]);
});

test("the longest extension tells the format", () => {
  const names = ["a.txt", "a.Table.2.selections.txt", "a.TSV", "a.textgrid", "a.tfm.json"];
  expect(names.map((name) => writableFormat({ name }).name)).toEqual([
    "audacity",
    "raven",
    "csv",
    "textgrid",
    "tfm",
  ]);
});

test("a set keeps the mark of a whole clip", () => {
  const region = { ...two[0], wholeClip: true };
  expect(parseLabels(formatLabels([region], { format: "tfm" }).text).regions).toMatchObject([
    region,
  ]);
});
