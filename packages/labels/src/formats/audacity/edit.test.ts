import { expect, test } from "vitest";
import { add, edited, expectRefusal } from "../../fixtures/editing.js";

test("an edit starts an empty track", () => {
  expect(edited("", add([1, 2], [3, Infinity], "a"))).toBe("1\t2\ta\n\\\t3\t-1\n");
});

test("refuses a channel", () => {
  expectRefusal("cannot hold the channel", "1\t2\ta\n", add([1, 2], null, "a", { channel: 1 }));
});
