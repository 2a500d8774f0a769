import { expect, test } from "vitest";
import { add, change, edited, expectRefusal, GRID, remove } from "../../fixtures/editing.js";

test("the edited text has a tier's intervals numbered, and is as before once the new one is removed", () => {
  const text = edited(GRID, add([0.5, 1], null, "x"));
  expect(text.match(/(?<=intervals \[|intervals: size = )\d/g).join("")).toBe("512345");
  expect(edited(text, remove(0))).toBe(GRID);
});

test.each([
  ["runs from 0 to 4", GRID, change(1, { time: [3, 5] })],
  ["no frequencies", GRID, change(0, { frequency: [1, 2] })],
])("refuses: %s", expectRefusal);
