import { expect, test } from "vitest";
import { fixture } from "../../fixtures/editing.js";
import { detectLabelFormat, formatLabels, parseLabels } from "../../index.js";

test("a contour ends where there is no sound, and its region is its bounds", () => {
  expect(parseLabels(fixture("contour.csv")).regions).toMatchObject([
    {
      time: [1, 1.004],
      frequency: [6000, 6400],
      shape: {
        contour: [
          [1, 6000],
          [1.002, 6100],
          [1.004, 6400],
        ],
      },
    },
    { time: [1.008, 1.01], frequency: [8800, 9000], line: 6 },
  ]);
});

test("a slow log of a frequency is a signal", () => {
  expect(detectLabelFormat("time,frequency\n0,50.01\n1,49.98\n2,50")).toBeUndefined();
});

test("writing a contour as its box is said", () => {
  const { problems } = formatLabels(parseLabels(fixture("contour.csv")), { format: "csv" });
  expect(problems).toMatchObject([{ severity: "warning", code: "shapes-lost" }]);
});
