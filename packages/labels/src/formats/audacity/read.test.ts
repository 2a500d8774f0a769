import { expect, test } from "vitest";
import { detectLabelFormat, parseLabels } from "../../index.js";

test("labels with and without frequencies mix", () => {
  expect(parseLabels("1\t2\ta\n\\\t500\t900\n3\t4\tb\n5\t5\n").regions).toEqual([
    { time: [1, 2], frequency: [500, 900], value: "a", line: 1 },
    { time: [3, 4], frequency: null, value: "b", line: 3 },
    { time: [5, 5], frequency: null, value: null, line: 4 },
  ]);
});

test("decimal commas", () => {
  expect(parseLabels("1,5\t2,25\towl").regions).toMatchObject([
    { time: [1.5, 2.25], value: "owl" },
  ]);
});

test.each([
  ["-1.000000\t-1.000000", null],
  ["-1\t900", [0, 900]],
  ["500\t-1", [500, Infinity]],
])("an undefined frequency in %j leaves that side open", (band, expected) => {
  expect(parseLabels(`1\t2\ta\n\\\t${band}`).regions[0].frequency).toEqual(expected);
});

test("text stays as typed, stray quotes included", () => {
  const labels = ['"chip', "NA", '5"', '"a" or "b"', "a, b; c", "7"];
  const { regions } = parseLabels(labels.map((label) => `1\t2\t${label}`).join("\n"));
  expect(regions.map(({ value }) => value)).toEqual(labels);
});

test("a score after the text is kept", () => {
  expect(parseLabels("0\t3\towl\t0.81").regions[0].extra).toEqual({ "Column 4": "0.81" });
});

test("an empty file is a track without labels", () => {
  expect(parseLabels("", { name: "a.txt" })).toMatchObject({
    regions: [],
    problems: [{ code: "empty-label-file" }],
  });
});

test("frequencies never attach to the wrong label", () => {
  const text =
    "\\\t1\t2\n1\t2\ta\nx\t4\tb\n\\\t5\t9\n5\t6\tc\n\\\t5\tx\n7\t8\td\n\\\t5\t9\n\\\t6\t7";
  const { regions, problems } = parseLabels(text, { badRows: "collect" });
  expect(regions.map(({ value, frequency }) => [value, frequency])).toEqual([
    ["a", null],
    ["d", [5, 9]],
  ]);
  expect(problems.map(({ line }) => line)).toEqual([1, 3, 6, 9]);
});

test("a broken first label is an error, not a title", () => {
  expect(() => parseLabels("1.5 2.5 owl\n3\t4\tbat")).toThrow(/^line 1: The start time/);
});

test.each([
  "start\tend\tlabel\n1\t2\towl",
  "1\t2\t500\t900\towl",
  "1,2,500,900,owl",
  "Notes\non owls",
])("%j is not taken for Audacity labels", (text) =>
  expect(detectLabelFormat(text)?.name).not.toBe("audacity"),
);
