import { expect, test } from "vitest";
import { owl, two } from "../fixtures/writing.js";
import { formatLabels, writableFormat } from "../index.js";

test.each([
  ["audacity", two, /--recording/],
  ["textgrid", two, /--recording/],
  ["sigmf", two, /--recording/],
  ["raven", { regions: [owl], timeUnit: "samples" }, /--sample-rate/],
  ["csv", [{ ...owl, time: [NaN, 1] }], /two numbers/],
  ["csv", undefined, /list of regions/],
])("%s of %j is refused", (format, regions, message) => {
  expect(() => formatLabels(regions, { format })).toThrow(message);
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
