import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { corpusPath, testWith } from "../../../../../testing/environment.js";
import { detectLabelFormat, parseLabels } from "../../index.js";
import { readLabels } from "../../node.js";

const box = { time: [1.5, 2], frequency: [500, 4300], value: "owl" };
const span = { ...box, frequency: null };
const codes = ({ problems }) => problems.map(({ code }) => code);

test.each([
  [
    "recording_id,species_id,songtype_id,t_min,f_min,t_max,f_max\nab,14,1,1.5,500,2,4300",
    { ...box, value: "14", recording: "ab" },
  ],
  ['"","start.time","end.time","min.frq","max.frq","name"\n"1",1.5,2,0.5,4.3,"owl"', box],
  [
    "sound.files,channel,selec,start,end,bottom.freq,top.freq,sp\na.wav,1,1,1.5,2,0.5,4.3,owl",
    { ...box, recording: "a.wav", channel: 0 },
  ],
  ["Start (s),End (s),Scientific name,Common name,Confidence\n1.5,2,Strix,owl,0.9", span],
  ["Start (s),End (s),Scientific name;Common name,Confidence\n1.5,2,Strix,owl,0.9", span],
  ["START,END,EXTENT START,EXTENT END,LABEL\n1.5,2,500,4300,owl", box],
  ["1.5,2,500,4300,owl", box],
  ["onset\toffset\tevent_label\n1.5\t2\towl", span],
  ["start,duration,label\n1.5,0.5,owl", span],
  ["onset_ms,offset_ms,Low (kHz),High (kHz),label\n1500,2000,0.5,4.3,owl", box],
  ["time_min,time_max,label\n1.5,2,owl", span],
  ["Start (min),End (min),label\n1.5,2,owl", { time: [90, 120] }],
  ["start,end,label\n00:01.5,1:01:02.25,owl", { time: [1.5, 3662.25] }],
  ["start,end,channel,label\n1.5,2,left,owl", { ...span, extra: { channel: "left" } }],
])("%j", (text, region) => {
  expect(parseLabels(text)).toMatchObject({ format: "csv", regions: [region] });
});

test("a last row of sums is no region", () => {
  const labels = parseLabels("label,start,end\nowl,1,2\nbat,3,4\nTotal,4,6");
  expect(labels.regions.map(({ value }) => value)).toEqual(["owl", "bat"]);
  expect(labels.problems.at(-1)).toMatchObject({ code: "total-row-skipped", line: 4 });
});

test("frames are samples until there is a rate", () => {
  const text = "startframe,endframe,label\n150,200,owl";
  expect(parseLabels(text)).toMatchObject({ timeUnit: "samples", regions: [{ time: [150, 200] }] });
  expect(parseLabels(text, { sampleRate: 100 }).regions).toMatchObject([span]);
});

test("kHz is announced, and the caller can decide", () => {
  const text = "start,end,low_freq,high_freq,label\n1,9,15,28,fin whale";
  expect(parseLabels(text)).toMatchObject({
    regions: [{ frequency: [15000, 28000] }],
    problems: [{ code: "kilohertz" }],
  });
  expect(parseLabels(text, { frequencyUnit: "Hz" })).toMatchObject({
    regions: [{ frequency: [15, 28] }],
    problems: [],
  });
  expect(codes(parseLabels(text.replaceAll("_freq", "_hz")))).toEqual([]);
});

test("columns are mapped by name or position", () => {
  const columns = { start: "a", end: "b (ms)", low: "c", high: "d", value: "e" };
  expect(parseLabels("e,a,b (ms),c,d\nowl,1.5,2000,500,4300", { columns }).regions).toMatchObject([
    box,
  ]);
  const positions = { start: 2, end: 4, low: 3, high: 5, value: 1 };
  expect(parseLabels("owl,1.5,500,2,4300", { columns: positions }).regions).toMatchObject([box]);
  expect(() => parseLabels("a,b\n1,2", { columns: { start: "a", end: "x" } })).toThrow(
    /no column "x"/,
  );
  expect(() => parseLabels("a,b\n1,2", { columns: { begin: "a" } })).toThrow(/no option "begin"/);
});

test.each([
  ["time,x\n0,0.5\n0.1,0.7", "a.csv"],
  ["0,0.5\n0.1,0.7", "a.csv"],
  ["0;0,5\n0,1;0,7", undefined],
  ["0\t0.5\n0.1\t0.7", "a.tsv"],
  ["0\t0.5\n0.1\t-0.7", "a.txt"],
  ["0,1,2,3,4\n1,2,3,4,5", "a.csv"],
])("the signal %j in %s is no label file", (text, name) => {
  expect(detectLabelFormat(text, { name })).toBeUndefined();
});

test("BirdNET's Raven table has common names, and its constant band is announced", () => {
  const labels = parseLabels(
    "Begin Time (s)\tEnd Time (s)\tLow Freq (Hz)\tHigh Freq (Hz)\tSpecies Code\tCommon Name\tConfidence\n0\t3\t0\t15000\ttawowl1\tTawny Owl\t0.9",
  );
  expect(labels.regions).toMatchObject([{ value: "Tawny Owl", extra: { Confidence: "0.9" } }]);
  expect(codes(labels)).toContain("constant-band");
});

testWith("corpus")("real CSV tables read as recorded for them", async () => {
  const { labels } = JSON.parse(readFileSync(corpusPath("expected.json"), "utf8"));
  const entries = Object.entries(labels).filter(([, { format }]) => format === "csv");
  expect(entries).toHaveLength(4);
  for (const [name, { first, labelCounts, ...expected }] of entries) {
    const { format, regions, labelColumn } = await readLabels(corpusPath(name));
    expect([format, regions.length, labelColumn], name).toEqual([
      "csv",
      expected.regions,
      expected.labelColumn,
    ]);
    for (const [label, amount] of Object.entries(labelCounts))
      expect(
        regions.filter(({ value }) => value === label),
        name,
      ).toHaveLength(amount);
    expect(regions[0], name).toMatchObject({
      time: [first.start, first.end],
      frequency: [first.low, first.high],
      value: first.label,
    });
  }
});
