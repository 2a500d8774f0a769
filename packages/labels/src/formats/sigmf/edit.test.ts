import { expect, test } from "vitest";
import { add, edited, SIGMF } from "../../fixtures/editing.js";

test("the edited text has a new annotation in order, laid out as the others", () => {
  const expected = JSON.parse(SIGMF);
  expected.annotations.splice(1, 0, {
    "core:sample_start": 4100,
    "core:sample_count": 4000,
    "core:label": "b",
  });
  expect(edited(SIGMF, add([0.5, 1], null, "b"))).toBe(JSON.stringify(expected, null, 2));
});

test("the edited text has a first annotation", () => {
  for (const rest of ["", ',"annotations":[]']) {
    const text = edited(`{"global":{"core:sample_rate":10}${rest}}`, add([1, 2], null, null));
    expect(JSON.parse(text).annotations).toEqual([
      { "core:sample_start": 10, "core:sample_count": 10 },
    ]);
  }
});
