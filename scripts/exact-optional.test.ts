import { expect, test } from "vitest";
import { withExplicitUndefined } from "./exact-optional.js";

test.each([
  ["{ a?: 1; b: 2 }", "{ a?: 1 | undefined; b: 2 }"],
  ["{ a?: { b?: 1 } }", "{ a?: { b?: 1 | undefined } | undefined }"],
  ["{ a?: () => void }", "{ a?: (() => void) | undefined }"],
  ["{ a?: B extends 1 ? 2 : 3 }", "{ a?: (B extends 1 ? 2 : 3) | undefined }"],
  ["{ [K in B]?: 1 }", "{ [K in B]?: 1 | undefined }"],
  ["{ [K in B]-?: 1 }", "{ [K in B]-?: 1 }"],
  ["{ a?: 1 | undefined; b(c?: 1): void }", "{ a?: 1 | undefined; b(c?: 1): void }"],
])("%s", (given, expected) => {
  expect(withExplicitUndefined(`type A = ${given};`)).toBe(`type A = ${expected};`);
});
