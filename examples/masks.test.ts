import { expect, test } from "vitest";
import vectors from "../packages/mask/src/fixtures/mask.json";
import { runExample } from "../testing/examples.js";

const [threeBands, fiveAtoms] = vectors;

test("three bands", () => {
  const { lines, files } = runExample("three-bands");
  expect(lines).toEqual(
    threeBands.wholeBins.map(
      ([x, y, width, height], i) =>
        `${threeBands.regions[i].value}: rows ${y} to ${y + height}, columns ${x} to ${x + width}`,
    ),
  );
  expect(files).toEqual(["three-bands.png"]);
});

test("five atoms", () => {
  const { lines, files } = runExample("five-atoms");
  expect(lines).toEqual([
    ...fiveAtoms.wholeBins.map((box, i) => `${i + 1}: ${box[2] * box[3]} pixels`),
    "pages: 5 × 1024 × 3902",
  ]);
  expect(files).toEqual(["five-atoms-pages.png", "five-atoms.png"]);
});
