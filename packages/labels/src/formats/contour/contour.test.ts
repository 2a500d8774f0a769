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

const POINTS = "id,time,frequency,label\n1,0.1,4000,owl\n1,0.15,4200,owl\n1,0.2,4500,owl\n";

test("a row of sums is no contour", () => {
  expect(parseLabels(`${POINTS}Total,0.45,12700,\n`)).toMatchObject({
    regions: [{ time: [0.1, 0.2] }],
    problems: [{ code: "total-row-skipped", line: 5 }],
  });
});

test("an id that is split by its class's spelling is said", () => {
  expect(parseLabels(POINTS).problems).toEqual([]);
  expect(parseLabels(`${POINTS}1,0.25,4600,Owl\n`).problems).toContainEqual(
    expect.objectContaining({ code: "id-of-two-classes", line: 5 }),
  );
});
