import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseLabels } from "../../index.js";

const SAMPLE = readFileSync(new URL("../../fixtures/svl.svl", import.meta.url), "utf8");
const codes = ({ problems }) => problems.map(({ code }) => code);
const layer = (model, points, id = 0) =>
  `<model id="m${id}" sampleRate="100" dataset="${id}" ${model}/><dataset id="${id}">${points}</dataset>`;
const read = (body, options) => parseLabels(`<sv><data>${body}</data></sv>`, options);

test.each(["\n", "\r\n", "\r"])("boxes are read at the declared rate, with lines: %j", (end) => {
  expect(parseLabels(SAMPLE.replaceAll("\n", end))).toMatchObject({
    format: "svl",
    sampleRate: 4000,
    problems: [],
    regions: [
      { time: [1.5, 2.25], frequency: [500.5, 900], value: "Mésange", line: 7 },
      { time: [3, 4], frequency: [1000, 1500], value: null, line: 8 },
    ],
  });
});

test("the recording's rate wins, with a warning if it differs", () => {
  const file = parseLabels(SAMPLE, { sampleRate: 6000 });
  expect([file.sampleRate, file.regions[0].time]).toEqual([6000, [1, 1.5]]);
  expect(file.problems).toMatchObject([{ code: "sample-rate-mismatch", line: 5 }]);
  expect(parseLabels(SAMPLE, { sampleRate: 4000 }).problems).toEqual([]);
});

test("regions and instants span the band, and a curve is reported", () => {
  const body =
    layer(
      'dimensions="3" subtype="region"',
      '<point frame="50" value="7" duration="25" label="a"/>',
    ) +
    layer('dimensions="1"', "<point frame='200' label='b'></point>", 1) +
    layer('dimensions="2"', '<point frame="0" value="440"/>', 2) +
    '<model id="w" file="take.wav"/><layer name="Beats" model="m1"/>';
  const file = read(body);
  expect(file.regions).toMatchObject([
    { time: [0.5, 0.75], frequency: null, value: "a", extra: { value: "7" } },
    { time: [2, 2], frequency: null, value: "b", extra: { layer: "Beats" } },
  ]);
  expect([file.recording, codes(file)]).toEqual(["take.wav", ["layer-skipped"]]);
  expect(read(body, { labelColumn: "value" }).regions[0].value).toBe("7");
});

test("a box's unit is heeded", () => {
  const box = (units) =>
    read(
      layer(
        `subtype="box" units="${units}"`,
        '<point frame="0" duration="1" value="2" extent="1"/>',
      ),
    );
  expect(box("kHz").regions[0].frequency).toEqual([2000, 3000]);
  expect([box("dB").regions[0].frequency, codes(box("dB"))]).toEqual([null, ["no-frequencies"]]);
});

test("XML's own references are resolved, a file's entities never, and comments hold no points", () => {
  const points =
    '<!-- <point frame="1"/> --><point frame="0" label="&lt;a> &amp;amp; &#233;&#xE9; &big;"/>';
  const text = `<!DOCTYPE sv [<!ENTITY big "x">]><sv>${layer('dimensions="1"', points)}</sv>`;
  expect(parseLabels(text).regions.map(({ value }) => value)).toEqual(["<a> &amp; éé &big;"]);
});

test.each([
  ['frame="12000"', 'frame="12 s"', "invalid-svl", 8],
  [' duration="3000"', "", "invalid-svl", 7],
  ['dataset="0"', 'dataset="9"', "invalid-svl", 7],
  ['sampleRate="4000"', 'sampleRate="0"', "no-sample-rate", 5],
  ["</dataset>", "", "invalid-xml", 10],
  ["</sv>", "", "invalid-xml", 13],
  ["<display>", "<a>".repeat(70), "nested-too-deep", 11],
])("a damaged %s is refused with its line", (from, to, code, line) => {
  expect(() => parseLabels(SAMPLE.replace(from, to))).toThrow(
    expect.objectContaining({ code, line }),
  );
});
