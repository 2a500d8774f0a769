import fc from "fast-check";
import { expect, test } from "vitest";
import { linearTicks } from "./ticks.js";

const roomOf = (length) => ({ length, spacing: () => 56 });

test("a short axis around one round value gets two ticks", () => {
  expect(linearTicks([1.61, 2.39], roomOf(200))).toEqual([1.8, 2.2]);
});

test("an axis of three spacings has a scale, and its ticks keep their distance", () => {
  const thousandths = (min, max) => fc.integer({ min, max }).map((value) => value / 1000);
  const lengths = fc.integer({ min: 3 * 56, max: 900 });
  fc.assert(
    fc.property(thousandths(-1e5, 1e5), thousandths(1, 1e4), lengths, (low, span, length) => {
      const ticks = linearTicks([low, low + span], roomOf(length));
      const places = ticks.map((tick) => ((tick - low) / span) * length);
      expect(places.length).toBeGreaterThan(1);
      expect(places[0]).toBeGreaterThan(-0.01);
      expect(places.at(-1)).toBeLessThan(length + 0.01);
      expect(places[1] - places[0]).toBeGreaterThan(55.99);
    }),
    { numRuns: 1000 },
  );
});
