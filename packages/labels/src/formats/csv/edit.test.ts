import { expect, test } from "vitest";
import { add, change, edited, expectRefusal } from "../../fixtures/editing.js";

test("an edit has a duration follow", () => {
  const text = edited("start,end,duration\n1,2,1\n", change(0, { time: [1, 4] }));
  expect(text).toBe("start,end,duration\n1,4,3\n");
});

test("an edit leaves a recording's duration", () => {
  const text = edited("start,end,duration\n1,2,60\n", change(0, { time: [1, 4] }));
  expect(text).toBe("start,end,duration\n1,4,60\n");
});

test("an edit counts whole samples", () => {
  const text = edited("start_sample,end_sample\n1,2\n", change(0, { time: [1, 4.4] }));
  expect(text).toBe("start_sample,end_sample\n1,4\n");
});

test("an edit keeps a row of sums last", () => {
  const text = edited("start,end\n1,2\nTotal,2\n", add([3, 4], null, null));
  expect(text).toBe("start,end\n1,2\n3,4\nTotal,2\n");
});

test.each([
  ["no columns for frequencies", "start,end\n1,2\n", change(0, { frequency: [1, 2] })],
  [
    "how line 3 is read",
    "start,end,low,high\n1,2,3,4\n1,2,3,4\n",
    change(0, { frequency: [1, 9e5] }),
  ],
])("refuses: %s", expectRefusal);
