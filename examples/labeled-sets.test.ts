import { expect, test } from "vitest";
import { runExample } from "../testing/examples.js";

test("whale songs", () => {
  const { lines } = runExample("whale-songs");
  expect(lines).toContain('  Member{2}  "blue"     3 regions    1 region');
  expect(lines.slice(-4)).toEqual([
    "Third peak of the second song: 11.437 s, 0.15",
    ...["6.1 to 7.7", "11.4 to 13.1", "16.5 to 18.1"].map(
      (span) => `Moan of the first song: ${span} s`,
    ),
  ]);
});

test("counting", () => {
  expect(runExample("count-labels").lines).toEqual([
    "Voice false: 4 (66.667 %), members: 4",
    "Voice true: 2 (33.333 %), members: 2",
    "Region ROI: 24 (100.000 %), members: 6",
    "Region other: 0 (0.000 %), members: 0",
    ...[0.25, 0.5, 0.8].map((value) => `Maximum ${value}: 1 (16.667 %), members: 1`),
    "Maximum 1: 2 (33.333 %), members: 2",
    "Maximum 1.5: 1 (16.667 %), members: 1",
  ]);
});
