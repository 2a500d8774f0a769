import { expect, test } from "vitest";
import { owl, two } from "../../fixtures/writing.js";
import { formatLabels, parseLabels } from "../../index.js";

test("a region without a recording is refused", () => {
  expect(() => formatLabels([owl], { format: "tfm" })).toThrow(/--signal/);
});

test("a set keeps the mark of a whole clip", () => {
  const region = { ...two[0], wholeClip: true };
  expect(parseLabels(formatLabels([region], { format: "tfm" }).text).regions).toMatchObject([
    region,
  ]);
});
